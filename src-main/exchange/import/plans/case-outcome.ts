// Reads how and when the cases of a plan were run.
import { t } from '@shared/language/translate';
import type { CaseStatus } from '@shared/package/package-view';
import { rankIn } from '@shared/text/header-patterns';
import { quote } from '@shared/text/wording';
import type { ImportOptions } from '../plan';
import type { Outcome } from '../values';
import type { CaseRows } from './case-rows';
import { ambiguousDate, readDates } from './dates';
import type { Layout } from './layout';
import { cellAt } from './plan-cells';
import { placeOf, type Row } from './sheet';
import { isTicked } from './status-columns';
import { roleOfLabel } from './vocabulary';
import { NOT_RESULT_HEADERS } from './words/result-headers';

/** Returns the worst result in these rows, from the status column or any other column that holds results. */
export function outcomeOf(rows: readonly Row[], layout: Layout): Outcome {
  const words = rows.map((row) => resultText(row, layout));
  const statuses = new Set(words.map((word) => layout.statusOf(word)));
  const original = words.find((word) => layout.statusOf(word) === undefined);
  for (const status of ['fail', 'blocked'] as const)
    if (statuses.has(status) || isInOtherColumn(status, rows, layout)) return { status, original };
  if (!statuses.has('pass')) return { status: null, original };
  const doubt = original ?? unknownWordInOtherColumn(rows, layout);
  return { status: doubt === undefined ? 'pass' : null, original: doubt };
}

/** Another round or browser may have failed under a word that is not known, such as "Crashed". */
function unknownWordInOtherColumn(
  rows: readonly Row[],
  { roles, names, statusOf }: Layout,
): string | undefined {
  const isRound = (name: string): boolean =>
    rankIn(NOT_RESULT_HEADERS, name) < 0 && roleOfLabel(name) !== 'actual';
  return roles.otherStatusColumns
    .filter((index) => isRound(names[index] ?? ''))
    .flatMap((index) => rows.map((row) => cellAt(row, index)))
    .find((word) => statusOf(word) === undefined);
}

/** The text of a row's status cell, or else the names of the columns in which it has a tick. */
export function resultText(row: Row, { roles, names }: Layout): string {
  const ticked = roles.tickColumns.filter((column) => isTicked(cellAt(row, column)));
  return cellAt(row, roles.columnOf.status) || ticked.map((column) => names[column]).join(' / ');
}

/** Looks for a result outside the status column, and adds a note if it is there. */
function isInOtherColumn(status: CaseStatus, rows: readonly Row[], layout: Layout): boolean {
  const { otherStatusColumns, tickColumns } = layout.roles;
  for (const index of [...otherStatusColumns, ...tickColumns]) {
    const column = layout.names[index] ?? '';
    const wordIn = (row: Row): string =>
      tickColumns.includes(index) ? (isTicked(cellAt(row, index)) ? column : '') : cellAt(row, index);
    const row = rows.find((each) => layout.statusOf(wordIn(each)) === status);
    if (!row) continue;
    const note = t('{place}: {column} says {word}, and the worse result counts.', {
      place: placeOf(layout, row),
      column: quote(column),
      word: quote(cellAt(row, index)),
    });
    if (!layout.notes.slice(-rows.length).includes(note)) layout.notes.push(note);
    return true;
  }
  return false;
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
  // An ambiguous date stops the import only if the column surely holds the dates of the tests.
  if (!dateOrder && roles.guessed.has('date') && ambiguousDate(cells)) {
    notes.push(
      t('The dates in {column} are kept as text, since either the day or the month may come first.', {
        column: quote(names[columnIndex] ?? ''),
      }),
    );
    return null;
  }
  const times = readDates(cells, dateOrder);
  if (!times)
    notes.push(
      t('Not every cell of {column} is a date, so that column is kept as text.', {
        column: quote(names[columnIndex] ?? ''),
      }),
    );
  return times;
}
