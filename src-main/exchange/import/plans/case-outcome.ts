// Reads how and when the cases of a plan were run.
import { t } from '@shared/language/translate';
import { quote } from '@shared/text/wording';
import type { ImportOptions } from '../plan';
import type { Outcome } from '../values';
import type { CaseRows } from './case-rows';
import { readDates } from './dates';
import type { Layout } from './layout';
import { cellAt } from './plan-cells';
import { placeOf, type Row } from './sheet';

/** Returns the worst result in these rows, from the status column or any other column that holds results. */
export function outcomeOf(rows: readonly Row[], layout: Layout): Outcome {
  const { columnOf, otherStatusColumns } = layout.roles;
  const words = rows.map((row) => cellAt(row, columnOf.status));
  const statuses = new Set(words.map((word) => layout.statusOf(word)));
  const original = words.find((word) => layout.statusOf(word) === undefined);
  const own = (['fail', 'blocked'] as const).find((status) => statuses.has(status));
  if (own || original !== undefined || !statuses.has('pass')) return { status: own ?? null, original };

  for (const columnIndex of otherStatusColumns) {
    const row = rows.find((each) =>
      ['fail', 'blocked'].includes(layout.statusOf(cellAt(each, columnIndex)) ?? ''),
    );
    if (!row) continue;
    const [word, column] = [cellAt(row, columnIndex), layout.names[columnIndex] ?? ''];
    layout.notes.push(
      t('{place} passed, but {column} says {word}, and that counts.', {
        place: placeOf(layout, row),
        column: quote(column),
        word: quote(word),
      }),
    );
    return { status: layout.statusOf(word) ?? null };
  }
  return { status: 'pass' };
}

/** Returns the time at which each case was run, or null if the plan has no usable column of dates. */
export function timesOf(
  groups: CaseRows[],
  { roles, names, notes, rows: all }: Layout,
  { dateOrder }: ImportOptions,
): (string | undefined)[] | null {
  const columnIndex = roles.columnOf.date;
  if (columnIndex === undefined) return null;
  // Only the first row of a merged cell has its exact time, so the other rows look it up by its text.
  const exactTimes = new Map(all.map(({ cells, times }) => [cells[columnIndex], times?.get(columnIndex)]));
  const cells = groups.map(({ rows }) => {
    const row = rows.find((each) => cellAt(each, columnIndex)) ?? rows[0];
    const shown = cellAt(row, columnIndex);
    return { text: row.times?.get(columnIndex) ?? exactTimes.get(shown) ?? shown, line: row.line };
  });
  const times = readDates(cells, dateOrder);
  if (!times)
    notes.push(
      t('Not every cell of {column} is a date, so that column is kept as text.', {
        column: quote(names[columnIndex] ?? ''),
      }),
    );
  return times;
}
