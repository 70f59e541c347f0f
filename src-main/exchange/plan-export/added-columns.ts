import { isDeepStrictEqual } from 'node:util';
import { ENGLISH } from '@shared/language/language';
import { msg } from '@shared/language/message';
import { say } from '@shared/language/translate';
import type { CaseOrigin, CellPlace, ResultCell } from '../import/plans/origin';
import { roleOfLabel } from '../import/plans/vocabulary';
import type { PlanWorkbook } from './plan-workbook';

export type ColumnKind = ResultCell | 'pictures';

/** The widths are in characters. */
const COLUMNS = {
  status: { header: msg('Status'), width: 14 },
  actual: { header: msg('Actual result'), width: 40 },
  tester: { header: msg('Tester'), width: 18 },
  date: { header: msg('Date'), width: 18 },
  pictures: { header: msg('Pictures'), width: 14 },
};
const LABEL_WIDTH = 14;
/** A range that is merged further than this, such as across the whole sheet, is not part of the table. */
const MAX_TABLE_COLUMNS = 1000;

/** Adds the columns that a plan lacks at the right of its sheets, styled like the column before them. */
export class AddedColumns {
  private readonly columns = new Map<string, number>();
  private readonly lastColumns = new Map<string, number>();

  /** `origins` are those of all the plan's cases. */
  constructor(
    private readonly workbook: PlanWorkbook,
    private readonly origins: readonly CaseOrigin[],
  ) {}

  /** Returns a cell of the column of this kind, which is added at the first call. */
  cell({ sheet, headerLine }: CaseOrigin, line: number, kind: ColumnKind): CellPlace {
    const key = `${kind} ${sheet}`;
    const column = this.columns.get(key) ?? this.add(sheet, headerLine, kind);
    this.columns.set(key, column);
    // A form has no header, so each added cell gets a label at its left.
    if (headerLine === null)
      this.workbook.writeText({ sheet, line, column: column - 1 }, `${headerOf(kind)}:`);
    return { sheet, line, column };
  }

  private add(name: string, headerLine: number | null, kind: ColumnKind): number {
    const sheet = this.workbook.sheet(name);
    const last = this.lastColumns.get(name) ?? this.lastUsedColumn(name);
    const column = last + (headerLine === null ? 2 : 1);
    this.lastColumns.set(name, column);
    sheet.setWidth(column, COLUMNS[kind].width);
    const rows = this.workbook.rowsOf(name);
    const header = rows.find(({ line }) => line === headerLine)?.cells;
    if (!header) {
      sheet.setWidth(column - 1, LABEL_WIDTH);
      return column;
    }
    // Results may be coloured by hand, so their column is no model.
    const model = header.findLastIndex((cell) => cell !== '' && roleOfLabel(cell) !== 'status');
    const fill = (line: number, text: string): void =>
      sheet.write({ line, column }, text, sheet.styleAt({ line, column: model }));
    for (const origin of this.origins)
      if (origin.sheet === name) for (const { line } of origin.rows) fill(line, '');
    // Sections may repeat the header.
    for (const { line } of rows.filter(({ cells }) => isDeepStrictEqual(cells, header))) {
      fill(line, headerOf(kind));
      sheet.extendTable({ line, column }, headerOf(kind));
    }
    return column;
  }

  private lastUsedColumn(name: string): number {
    const sheet = this.workbook.sheet(name);
    return this.workbook.rowsOf(name).reduce((most, { line, cells }) => {
      const column = cells.length - 1;
      const end = sheet.lastColumnOf({ line, column });
      return Math.max(most, end < MAX_TABLE_COLUMNS ? end : column);
    }, sheet.lastFormulaColumn());
  }
}

/** Returns the header in the language of the export, unless an import would not recognise it. */
function headerOf(kind: ColumnKind): string {
  const header = say(COLUMNS[kind].header);
  return kind === 'pictures' || roleOfLabel(header) === kind ? header : say(COLUMNS[kind].header, ENGLISH);
}
