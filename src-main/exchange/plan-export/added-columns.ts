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
  date: { header: msg('Date'), width: 12 },
  pictures: { header: msg('Pictures'), width: 14 },
};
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
  cell(sheet: string, line: number, kind: ColumnKind): CellPlace {
    const key = `${kind} ${sheet}`;
    const column = this.columns.get(key) ?? this.add(sheet, kind);
    this.columns.set(key, column);
    return { sheet, line, column };
  }

  private add(name: string, kind: ColumnKind): number {
    const sheet = this.workbook.sheet(name);
    const column = (this.lastColumns.get(name) ?? this.lastUsedColumn(name)) + 1;
    this.lastColumns.set(name, column);
    sheet.setWidth(column, COLUMNS[kind].width);
    const origins = this.origins.filter((origin) => origin.sheet === name);
    const tableEnd =
      (this.workbook.rowsOf(name).find(({ line }) => line === origins[0]?.headerLine)?.cells.length ?? 0) - 1;
    const fill = (line: number, text: string): void =>
      sheet.write({ line, column }, text, tableEnd < 0 ? 0 : sheet.styleAt({ line, column: tableEnd }));
    for (const { line } of origins.flatMap(({ rows }) => rows)) fill(line, '');
    for (const line of new Set(origins.flatMap(({ headerLine }) => headerLine ?? [])))
      fill(line, headerOf(kind));
    return column;
  }

  private lastUsedColumn(name: string): number {
    const sheet = this.workbook.sheet(name);
    return this.workbook.rowsOf(name).reduce((most, { line, cells }) => {
      const column = cells.length - 1;
      const end = sheet.lastColumnOf({ line, column });
      return Math.max(most, end < MAX_TABLE_COLUMNS ? end : column);
    }, 0);
  }
}

/** Returns the header in the language of the export, unless an import would not recognise it. */
function headerOf(kind: ColumnKind): string {
  const header = say(COLUMNS[kind].header);
  return kind === 'pictures' || roleOfLabel(header) === kind ? header : say(COLUMNS[kind].header, ENGLISH);
}
