import { t } from '@shared/language/translate';
import type { ColumnChoice, ColumnRole } from '@shared/package/exchange';
import { keyOf, rankIn } from '@shared/text/header-patterns';
import { quote } from '@shared/text/wording';
import type { Row } from './sheet';
import { HEADERS, statusOfWord } from './vocabulary';

/**
 * What a column is used for. The user cannot assign `number` or `preconditions`, which only help to tell
 * cases and steps apart.
 */
export type Role = Exclude<ColumnRole, 'field'> | 'number' | 'preconditions';

export interface Roles {
  /** The column index for each assigned role. */
  columnOf: Partial<Record<Role, number>>;
  /**
   * The indexes of other columns that hold results. "Failed" or "blocked" in one of them overrides a pass in
   * the status column.
   */
  otherStatusColumns: number[];
  notes: string[];
}

interface Column {
  index: number;
  name: string;
  values: string[];
}

/**
 * Assigns a role to each column. The user's choices come first, and the rest are inferred from the headers
 * and the values.
 */
export function assignRoles(names: string[], rows: readonly Row[], choices: readonly ColumnChoice[]): Roles {
  const free = new Set(
    names.map((name, index): Column => ({
      index,
      name,
      values: rows.flatMap(({ cells }) => cells[index] || []),
    })),
  );
  const roles: Roles = { columnOf: {}, otherStatusColumns: [], notes: [] };
  const assign = (role: Role | 'field', column: Column | undefined): void => {
    if (!column || (role !== 'field' && role in roles.columnOf)) return;
    free.delete(column);
    if (role !== 'field') roles.columnOf[role] = column.index;
  };
  const named = (words: readonly RegExp[]): Column[] =>
    [...free]
      .filter(({ name }) => rankIn(words, name) >= 0)
      .sort((a, b) => rankIn(words, a.name) - rankIn(words, b.name));
  const filled = (columns: Column[]): Column | undefined => columns.find(({ values }) => values.length > 0);

  for (const [role, header] of choices.toReversed())
    assign(
      role,
      [...free][
        columnNamed(
          [...free].map(({ name }) => name),
          header,
        )
      ],
    );
  const likely = named(HEADERS.likelyTitle);
  const maxDistinct = Math.max(1, ...likely.map(({ values }) => new Set(values).size));
  const titles = named(HEADERS.title);
  assign(
    'title',
    filled(titles) ??
      likely.find(({ values }) => new Set(values).size >= 0.6 * maxDistinct) ??
      titles[0] ??
      likely[0],
  );
  assign('id', filled(named(HEADERS.id)));
  assign(
    'number',
    filled(named(HEADERS.number).filter(({ values }) => values.every((value) => /^\d{1,3}\.?$/.test(value)))),
  );
  assign('action', filled(named(HEADERS.action)));
  assign('expected', filled(named(HEADERS.expected)));
  // The test management tools Xray and Zephyr name the expected-result column "Result", which usually means a
  // status column. Theirs is recognised by holding sentences instead of statuses.
  const prose = named(HEADERS.status).filter((column) => /result/i.test(column.name) && isProse(column));
  if ('action' in roles.columnOf) assign('expected', prose[0]);

  const statusCandidates = [
    ...named(HEADERS.status),
    ...named(HEADERS.actual).filter((column) => resultCount(column) > column.values.length / 2),
  ];
  const [winner, ...others] = [...new Set(statusCandidates)].sort((a, b) => resultCount(b) - resultCount(a));
  if (winner && others.length > 0 && !('status' in roles.columnOf)) {
    roles.otherStatusColumns = others.filter((column) => resultCount(column) > 0).map(({ index }) => index);
    const kept = others.map(({ name }) => quote(name)).join(' and ');
    roles.notes.push(
      t('The status is taken from {name}, and not from {kept}.', { name: quote(winner.name), kept }),
    );
  }
  assign('status', winner);
  // Fall back to an empty column, because a plan that has not been run yet has no actual results.
  assign('actual', filled(named(HEADERS.actual)) ?? named(HEADERS.actual)[0]);
  assign('tester', named(HEADERS.tester)[0]);
  assign('date', named(HEADERS.date)[0]);
  assign('data', filled(named(HEADERS.data)));
  assign('preconditions', named(HEADERS.preconditions)[0]);
  return roles;
}

/** Returns the index of the column with this name, or -1. An exact match is preferred to a normalised one. */
export function columnNamed(names: readonly string[], wanted: string): number {
  const exact = names.indexOf(wanted);
  return exact >= 0 ? exact : names.findIndex((name) => keyOf(name) === keyOf(wanted));
}

function resultCount({ values }: Column): number {
  return values.filter((value) => statusOfWord(value)).length;
}

function isProse({ values }: Column): boolean {
  return values.filter((value) => statusOfWord(value) === undefined).length > values.length / 2;
}
