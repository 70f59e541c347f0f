import { keyOf } from '@shared/text/header-patterns';
import { boundaryFinder, type OpenCase } from './case-boundaries';
import { resemblesId } from './column-values';
import { footerRows, isBlankRow, isExampleRow, resemblesCase } from './filler-rows';
import type { Layout } from './layout';
import type { PlanCells } from './plan-cells';
import type { RowFindings } from './row-findings';
import { Sections } from './sections';
import { type Row, widthOf } from './sheet';

/** The spreadsheet rows that make up one test case. */
export interface CaseRows {
  rows: [Row, ...Row[]];
  /** Empty if the plan gives the case no title. */
  title: string;
  /** The section headings above the case, outermost first. */
  sections: string[];
}

/** Groups the rows of a sheet into cases, and reports the rows that belong to none. */
export function groupRows({ rows, names }: Layout, cells: PlanCells, findings: RowFindings): CaseRows[] {
  const boundaryAt = boundaryFinder(cells, names, rows);
  const footer = footerRows(rows, cells);
  const amongSteps = headingsAmongSteps(rows, cells);
  const sections = new Sections();
  const cases: CaseRows[] = [];
  let open: (OpenCase & { group: CaseRows }) | undefined;

  for (const [index, row] of rows.entries()) {
    const [id, title] = [cells.own(row, 'id'), cells.own(row, 'title')];
    if (widthOf(row) === 0) {
      if (open && !row.isHidden) open.group.rows.push(row);
      continue;
    }
    const boundary = open ? boundaryAt(row, open) : 'new';
    if (row.isHidden || footer.has(row)) {
      if (row.isHidden) findings.add('hidden', row);
      else findings.add(resemblesCase(row, cells) ? 'doubtfulFooter' : 'footer', row);
      if (boundary === 'new') open = undefined;
      continue;
    }
    const heading = amongSteps.has(row)
      ? 'likely'
      : boundary === 'wrapped'
        ? null
        : headingKind(row, rows[index + 1], cells, names.length);
    if (heading) {
      if (heading === 'likely') findings.add('section', row);
      sections.addHeading(row);
      open = undefined;
      continue;
    }

    if (open && boundary !== 'new') {
      if (boundary !== 'continues') findings.add(boundary === 'wrapped' ? 'wrapped' : 'sameTitle', row);
      if (boundary === 'wrapped') open.group.title += ` ${title}`;
      open.group.rows.push(row);
    } else {
      if (open && cells.has('action') && id !== '' && id === cells.own(open.first, 'id'))
        findings.add('sameId', row);
      const group: CaseRows = { rows: [row], title: cells.shown(row, 'title'), sections: sections.path() };
      cases.push(group);
      open = { group, first: row, last: row, titleKey: keyOf(group.title), firstAction: '', stepNumber: 0 };
    }
    open.last = row;
    open.firstAction ||= cells.own(row, 'action');
    open.stepNumber = cells.stepNumbers(row).at(-1) ?? open.stepNumber;
  }
  const kept = withoutFillers(cases, cells, findings);
  reportUnusedPictures(rows, kept, findings);
  return kept;
}

function reportUnusedPictures(rows: readonly Row[], cases: readonly CaseRows[], findings: RowFindings): void {
  const used = new Set(cases.flatMap((each) => each.rows));
  for (const row of rows) if (row.pictures?.length && !used.has(row)) findings.add('lostPictures', row);
}

/** Tells whether a row is a section heading, and how sure that is. */
function headingKind(
  row: Row,
  next: Row | undefined,
  cells: PlanCells,
  columnCount: number,
): 'certain' | 'likely' | null {
  if (row.headingLevel !== undefined) return 'certain';
  if (columnCount <= 2 || row.inherited || row.places || cells.own(row, 'action') !== '') return null;
  const [id, title] = [cells.own(row, 'id'), cells.own(row, 'title')];
  const isAboveCase = next !== undefined && cells.own(next, 'title') !== '';
  const nextId = isAboveCase ? cells.own(next, 'id') : '';
  if (widthOf(row) === 2) return id !== '' && title !== '' && nextId.startsWith(`${id}.`) ? 'certain' : null;
  if (widthOf(row) !== 1) return null;
  if (row.isBanner === true || (id !== '' && !resemblesId(id))) return 'certain';
  if (title !== '') return nextId !== '' && widthOf(next ?? row) > 2 ? 'likely' : null;
  const column = row.cells.findIndex(Boolean);
  const isLeftOfTitle = id === '' && column < (cells.columnOf.title ?? 0);
  return isLeftOfTitle && isAboveCase && !isBlankRow(row, cells) ? 'certain' : null;
}

/**
 * Finds the headings that stand in the column of steps. In a plan that has one numbered row for each case, they
 * are the few rows with nothing else.
 */
function headingsAmongSteps(rows: readonly Row[], cells: PlanCells): Set<Row> {
  const withAction = rows.filter((row) => cells.own(row, 'action') !== '');
  const unnumbered = withAction.filter((row) => !cells.own(row, 'id') && !cells.own(row, 'number'));
  const isAlone = (row: Row): boolean =>
    row.cells.filter((cell) => /\p{L}/u.test(cell)).length === 1 &&
    !row.inherited &&
    !row.places &&
    cells.stepNumbers(row).length === 0;
  if (!unnumbered.every(isAlone) || 3 * unnumbered.length >= withAction.length) return new Set();
  // Below a titled case with one unnumbered step, such a row is more likely its next step.
  const mayContinue = (above: Row | undefined): boolean =>
    cells.has('title') &&
    above !== undefined &&
    cells.own(above, 'action') !== '' &&
    cells.stepNumbers(above).length < 2;
  const lone = new Set(unnumbered);
  return new Set(rows.filter((row, at) => lone.has(row) && !mayContinue(rows[at - 1])));
}

function withoutFillers(cases: CaseRows[], cells: PlanCells, findings: RowFindings): CaseRows[] {
  const hasContent = (row: Row): boolean =>
    (['title', 'action', 'expected', 'status'] as const).some((role) => cells.own(row, role) !== '');
  // A template's example comes first. If others are marked like it, the mark is part of how cases are named.
  const examples = cases.filter(({ rows }) => isExampleRow(rows[0], cells));
  const example =
    cases.length > 1 && examples.length === 1 && examples[0] === cases[0] ? cases[0] : undefined;
  const reasonToSkip = (each: CaseRows): 'example' | 'blank' | 'noCase' | null => {
    if (each === example) return 'example';
    if (each.rows.every((row) => isBlankRow(row, cells) && !row.pictures?.length)) return 'blank';
    return (cells.has('action') || cells.has('expected')) && !each.rows.some(hasContent) ? 'noCase' : null;
  };
  return cases.filter((each) => {
    const reason = reasonToSkip(each);
    if (reason) for (const row of each.rows) findings.add(reason, row);
    return !reason;
  });
}
