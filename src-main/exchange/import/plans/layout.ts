import { t } from '@shared/language/translate';
import { groupBy } from '@shared/lists/group-by';
import { COLUMN_ROLES, type ColumnChoice, type PlanTable, type StatusWord } from '@shared/package/exchange';
import { statusLabel } from '@shared/package/package-view';
import { quote, shorten } from '@shared/text/wording';
import { columnNames, findHeader } from './header';
import { assignRoles, type Roles } from './roles';
import { RowFindings } from './row-findings';
import type { Sheet } from './sheet';
import { lettersUnder, spellingOf, type StatusReader, statusReader } from './statuses';
import { tableRows } from './table-rows';
import { withStepsColumn } from './steps-in-titles';
import { matchHeader } from './vocabulary';

const MAX_STATUS_WORDS = 100;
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
  /** The number of the header's last row, or null if the sheet has none. */
  headerLine: number | null;
  statusOf: StatusReader;
  notes: string[];
  remarks: string[];
}

export function detectLayout(
  sheet: Sheet,
  choices: readonly ColumnChoice[],
  statusWords: readonly StatusWord[] = [],
): Layout {
  const found = findHeader(
    sheet.rows,
    choices.map(([, name]) => name),
  );
  const findings = new RowFindings(sheet);
  const { header, rows } = withStepsColumn(found.cells, tableRows(sheet, found, findings));
  const count = rows.reduce(
    (most, { cells }) => Math.max(most, cells.findLastIndex(Boolean) + 1),
    header.length,
  );
  const names = columnNames(header, count);
  const letters = header.flatMap((name, column) => {
    const words = matchHeader(name).has('status') ? lettersUnder(name) : [];
    return words.filter(([letter]) =>
      rows.some(({ cells }) => spellingOf(cells[column] ?? '') === spellingOf(letter)),
    );
  });
  const statusOf = statusReader([...letters, ...statusWords]);
  const guesses = letters
    .filter(([letter]) => !statusWords.some(([word]) => spellingOf(word) === spellingOf(letter)))
    .map(([letter, status]) =>
      t('{word} is taken to mean {status}.', { word: quote(letter), status: quote(statusLabel(status)) }),
    );
  const roles = assignRoles({ header, names, rows, statusOf }, choices);
  const hasLogo = sheet.rows.slice(0, found.end + 1).some(({ pictures }) => pictures?.length);
  return {
    ...sheet,
    rows,
    header,
    headerLine: sheet.rows[found.end]?.line ?? null,
    names,
    known: found.known,
    roles,
    statusOf,
    notes: [...findings.notes(), ...roles.notes, ...guesses],
    remarks: [...findings.remarks(), ...(hasLogo ? [t('Skipped the pictures above the header.')] : [])],
  };
}

/** Whether a sheet has titles, or else steps or expected results after which its cases can be named. */
export function canNameCases({ roles: { columnOf } }: Layout): boolean {
  return (columnOf.title ?? columnOf.action ?? columnOf.expected) !== undefined;
}

/** Lists the different texts in the columns of results: the unknown ones first, and then the most frequent. */
export function statusWordsOf(layouts: readonly Layout[]): NonNullable<PlanTable['statusWords']> {
  const cells = layouts.flatMap(({ rows, statusOf, roles: { columnOf, otherStatusColumns } }) =>
    [columnOf.status ?? -1, ...otherStatusColumns].flatMap((column) =>
      rows.flatMap(({ cells: { [column]: word }, isHidden }) =>
        word && !isHidden ? { word, status: statusOf(word) } : [],
      ),
    ),
  );
  return [...groupBy(cells, ({ word }) => spellingOf(word)).values()]
    .flatMap((same) =>
      same.slice(0, 1).map(({ word, status }) => ({
        word,
        count: same.length,
        status: status ?? null,
        isKnown: status !== undefined,
      })),
    )
    .sort((a, b) => Number(a.isKnown) - Number(b.isKnown) || b.count - a.count)
    .slice(0, MAX_STATUS_WORDS);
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
