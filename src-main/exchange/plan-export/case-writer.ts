import { groupBy } from '@shared/lists/group-by';
import type { StatusWord } from '@shared/package/exchange';
import { hasBegun } from '@shared/package/package-view';
import { parseTimestamp } from '@shared/text/time';
import type { PlannedCase } from '../import/plan';
import type { CaseOrigin, CellPlace, ResultCell } from '../import/plans/origin';
import type { ReportCase } from '../report/report';
import { isMarked } from '../report/warnings';
import { columnName } from '../report/workbook';
import { AddedColumns } from './added-columns';
import type { PlanWorkbook } from './plan-workbook';
import { actualsOfCells, type CellSteps, haveSameSteps, statusesOfCells, stepsOfCase } from './row-results';
import { StatusStyles } from './status-styles';
import { StatusWords } from './status-words';

type Cell = CellSteps & { place: CellPlace };

/** Writes the results of cases into their rows. */
export class CaseWriter {
  readonly columns: AddedColumns;
  /** The cells that were left alone because they hold a formula, such as `Tests!F7`. */
  readonly formulaCells = new Set<string>();
  /** The cases whose steps have rows of their own, but differ from the package's. */
  readonly misaligned: ReportCase[] = [];
  private readonly statusColumns = new Map<string, { words: StatusWords; styles: StatusStyles }>();
  /** The sheets that have results already, and so show whether they record them for each step. */
  private readonly sheetsWithResults: Set<string | undefined>;

  constructor(
    private readonly workbook: PlanWorkbook,
    plan: readonly PlannedCase[],
    statusWords?: readonly StatusWord[],
  ) {
    const origins = plan.flatMap(({ origin }) => origin ?? []);
    this.columns = new AddedColumns(workbook, origins);
    this.sheetsWithResults = new Set(plan.filter(({ status }) => status).map(({ origin }) => origin?.sheet));
    for (const [sheet, own] of groupBy(origins, (origin) => origin.sheet)) {
      const places = own.flatMap(({ rows }) => rows.flatMap(({ cells }) => cells.status ?? []));
      const words = new StatusWords(workbook, places, statusWords);
      this.statusColumns.set(sheet, { words, styles: new StatusStyles(workbook, places, words) });
    }
  }

  write(planned: PlannedCase, origin: CaseOrigin, reportCase: ReportCase): void {
    const isAligned = haveSameSteps(planned, stepsOfCase(reportCase));
    if (!isAligned && reportCase.stepCount > 0 && origin.rows.length > 1) this.misaligned.push(reportCase);
    const isUnwrittenMark = !this.writeStatus(origin, reportCase, isAligned) && isMarked(reportCase);

    const isChanged = planned.status !== reportCase.status;
    const isRun = hasBegun(reportCase);
    const actualCells = this.cellsOf(origin, 'actual');
    for (const [index, actual] of actualsOfCells(actualCells, reportCase, isAligned).entries()) {
      const mark = isUnwrittenMark && index === 0 ? (reportCase.caveat ?? reportCase.outcome) : '';
      const text = [mark, actual].filter(Boolean).join('\n');
      // The workbook's own text stays if the package has none, unless it describes another result.
      if (text !== '' || isChanged) this.put(actualCells[index]?.place, text);
    }

    const [[tester], [date]] = [this.cellsOf(origin, 'tester'), this.cellsOf(origin, 'date')];
    if (isRun && reportCase.executedBy) this.put(tester?.place, reportCase.executedBy);
    const time = isRun && !reportCase.hasStandInTime ? parseTimestamp(reportCase.executedAt ?? '') : null;
    if (date && time && this.mayWrite(date.place))
      this.workbook.writeDate(date.place, time.wallClock.slice(0, 10));
    else if (isChanged && planned.status !== null) this.put(date?.place, '');
  }

  /** Returns false if the case has no cell that takes its status. */
  private writeStatus(origin: CaseOrigin, reportCase: ReportCase, isAligned: boolean): boolean {
    const { status, isIntact, outcome, caveat } = reportCase;
    const [cells, column] = [this.cellsOf(origin, 'status'), this.statusColumns.get(origin.sheet)];
    if (!column || !cells[0]) return false;
    const { words, styles } = column;
    const isPerStep =
      cells.length > 1 && (origin.hasStepStatuses || !this.sheetsWithResults.has(origin.sheet));
    const statuses = isPerStep
      ? statusesOfCells(cells, status, isAligned ? stepsOfCase(reportCase) : null)
      : [status];
    for (const [index, { place }] of cells.entries()) {
      const wanted = statuses[index] ?? null;
      const present = this.workbook.textAt(place);
      const style = styles.styleFor(place, isMarked(reportCase) ? null : wanted);
      const write = (text: string): void => this.put(place, text, style);
      if (!isIntact || caveat !== null) {
        const mark = isIntact ? `${caveat ?? ''} (${words.wordFor(wanted)})` : outcome;
        write(index === 0 || wanted !== null ? mark : '');
      } else if (wanted !== null) {
        if (words.statusOf(present) !== wanted) write(words.wordFor(wanted));
      } else if (isPerStep && status === null && statuses.some(Boolean)) {
        // Below a first step that passed, empty cells would read as if the whole case had passed.
        write(words.wordFor(null));
      } else if (words.statusOf(present)) write(index === 0 ? words.wordFor(null) : '');
    }
    return !this.workbook.sheet(origin.sheet).hasFormula(cells[0].place);
  }

  /** Returns the different cells of one kind in a case's rows. A plan that lacks such a cell gets one. */
  private cellsOf(origin: CaseOrigin, kind: ResultCell): Cell[] {
    const { rows, headerLine } = origin;
    const isMissing = rows.every(({ cells }) => !cells[kind]);
    const cells = rows.flatMap(({ line, steps, cells: places }, index) => {
      const isAdded = isMissing && (headerLine !== null || index === 0);
      const place = isAdded ? this.columns.cell(origin, line, kind) : places[kind];
      return place
        ? { steps, place: { ...place, ...this.workbook.sheet(place.sheet).visibleCell(place) } }
        : [];
    });
    return [...groupBy(cells, ({ place }) => nameOf(place)).values()].flatMap((same) =>
      same[0] ? { place: same[0].place, steps: same.flatMap(({ steps }) => steps) } : [],
    );
  }

  private put(place: CellPlace | undefined, text: string, style?: number): void {
    if (!place || withoutLayout(this.workbook.textAt(place)) === withoutLayout(text)) return;
    if (this.mayWrite(place)) this.workbook.writeText(place, text, style);
  }

  private mayWrite(place: CellPlace): boolean {
    const hasFormula = this.workbook.sheet(place.sheet).hasFormula(place);
    if (hasFormula) this.formulaCells.add(nameOf(place));
    return !hasFormula;
  }
}

function nameOf({ sheet, line, column }: CellPlace): string {
  return `${sheet}!${columnName(column)}${line}`;
}

/** Removes the spaces, and the numbers at the starts of lines, which an import does not keep. */
function withoutLayout(text: string): string {
  return text.replace(/^ *(?:\p{L}+ \d{1,3}:|\d{1,3}[.)] )/gmu, '').replace(/\s+/g, '');
}
