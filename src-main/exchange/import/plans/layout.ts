import { t } from '@shared/language/translate';
import { COLUMN_ROLES, type ColumnChoice, type PlanTable } from '@shared/package/exchange';
import type { CaseStatus } from '@shared/package/package-view';
import { keyOf } from '@shared/text/header-patterns';
import { quote, shorten } from '@shared/text/wording';
import { columnNames, findHeader } from './header';
import { assignRoles, type Roles } from './roles';
import { placeOf, type Row, type Sheet } from './sheet';
import { statusOfWord } from './vocabulary';

const SAMPLE_ROWS = 20;

/**
 * A sheet of a test plan whose header row has been identified. `rows` holds only the rows below the header.
 */
export interface Layout extends Sheet {
  header: string[];
  /** A unique name for each column. */
  names: string[];
  /** The number of header cells that are recognised column names. */
  known: number;
  roles: Roles;
  /** The row number of the header, or null if the sheet has none. */
  headerLine: number | null;
  /** Reads a status from a cell. Returns undefined if the word is unknown. */
  statusOf: (cell: string) => CaseStatus | undefined;
  notes: string[];
  remarks: string[];
}

export function detectLayout(sheet: Sheet, choices: readonly ColumnChoice[]): Layout {
  const { index, known } = findHeader(sheet.rows);
  const header = sheet.rows[index]?.cells ?? [];
  const keys = header.map(keyOf).join('\0');
  const isRepeat = ({ cells }: Row): boolean =>
    header.length > 1 && cells.length === header.length && cells.map(keyOf).join('\0') === keys;
  const below = sheet.rows.slice(index + 1);
  const rows = below.filter((row) => !isRepeat(row));
  const count = rows.reduce(
    (most, { cells }) => Math.max(most, cells.findLastIndex(Boolean) + 1),
    header.length,
  );
  const names = columnNames(header, count);
  const roles = assignRoles(names, rows, choices);
  const above = sheet.rows.slice(0, Math.max(0, index));
  const remarks = above.some(({ pictures }) => pictures?.length)
    ? [t('Skipped the pictures above the header.')]
    : [];
  const notes = [
    ...above
      .filter(({ cells }) => cells.some(Boolean))
      .map((row) =>
        t('{place} is above the header, and is no case: {list}.', {
          place: placeOf(sheet, row),
          list: quote(row.cells.filter(Boolean).join(' ')),
        }),
      ),
    ...below
      .filter(isRepeat)
      .map((row) => t('{place} repeats the header, and is no case.', { place: placeOf(sheet, row) })),
    ...rows
      .filter(({ cells }) => index >= 0 && cells.slice(header.length).some(Boolean))
      .map((row) =>
        t('{place} has more cells than the header; they are kept in fields named after their columns.', {
          place: placeOf(sheet, row),
        }),
      ),
    ...roles.notes,
  ];
  const headerLine = sheet.rows[index]?.line ?? null;
  return {
    ...sheet,
    rows,
    header,
    headerLine,
    names,
    known,
    roles,
    statusOf: statusOfWord,
    notes,
    remarks,
  };
}

/** Returns the first rows of a sheet as a preview, so that the user can check the column roles. */
export function tableOf({ name, names, rows, roles, header }: Layout, sheets: string[]): PlanTable {
  const used = names.flatMap((_, index) =>
    header[index] || rows.some(({ cells }) => cells[index]) ? index : [],
  );
  return {
    sheet: name,
    sheets,
    columns: used.map((index) => ({
      name: names[index] ?? '',
      role: COLUMN_ROLES.find((role) => role !== 'field' && roles.columnOf[role] === index) ?? 'field',
    })),
    rows: rows
      .slice(0, SAMPLE_ROWS)
      .map(({ cells }) => used.map((index) => shorten(cells[index] ?? '', 120))),
  };
}
