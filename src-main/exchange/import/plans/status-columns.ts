// Finds the columns that hold results, by their headers and their values.
import { t } from '@shared/language/translate';
import { rankIn } from '@shared/text/header-patterns';
import { quote } from '@shared/text/wording';
import { type Column, distinctCount, shareOf } from './column-values';
import type { Row } from './sheet';
import { isWeakResult, type StatusReader } from './statuses';
import { NOT_RESULT_HEADERS } from './words/result-headers';

const TICK = /^(?:[xv1✓✔✗✘√×☑☒✅❌●○]\ufe0f?|y|yes|true)$/iu;
const NO_TICK = /^(?:[-–0☐□]|n|no|false)?$/i;

export interface StatusColumns {
  main: Column | undefined;
  /** Further columns of results, such as those of other rounds or browsers. */
  others: Column[];
  notes: string[];
}

/** `named` holds those of the `free` columns whose header names a status, best match first. */
export function findStatusColumns(
  free: readonly Column[],
  named: readonly Column[],
  rows: readonly Row[],
  statusOf: StatusReader,
): StatusColumns {
  const resultCount = ({ values }: Column): number => values.filter((value) => statusOf(value)).length;
  const byResults = (columns: Column[]): Column[] => columns.sort((a, b) => resultCount(b) - resultCount(a));
  const hasClearResult = ({ values }: Column): boolean =>
    values.some((value) => statusOf(value) && !isWeakResult(value));
  const isAside = ({ name }: Column): boolean => rankIn(NOT_RESULT_HEADERS, name) >= 0;
  const describesTest = ({ match }: Column): boolean =>
    (['expected', 'data', 'preconditions'] as const).some((kind) => match.has(kind));

  // A short list beside the table, without a header, that has each result once. It feeds a drop-down list.
  const isLegend = (column: Column): boolean =>
    column.name === `Column ${column.index + 1}` &&
    column.values.length > 1 &&
    distinctCount(column) === column.values.length &&
    named.some(({ values }) => values.length > 2 * column.values.length);

  // Under a header that speaks of failure alone, "Yes" is no pass.
  const isInverted = (column: Column): boolean => {
    const said = column.name
      .split(/\P{L}+/u)
      .filter((word) => !isWeakResult(word))
      .map(statusOf);
    return (
      said.includes('fail') && !said.includes('pass') && resultCount(column) > 0 && !hasClearResult(column)
    );
  };

  const usable = free.filter((column) => !describesTest(column) && !isInverted(column));
  const byHeader = [
    ...named.filter((column) => usable.includes(column) && !column.match.has('actual')),
    ...usable.filter(
      (column) =>
        column.match.has('actual') &&
        shareOf(column, statusOf) > 0.5 &&
        (named.length === 0 || hasClearResult(column)),
    ),
  ];
  const byValues = usable.filter(
    (column) =>
      !byHeader.includes(column) &&
      !column.match.has('actual') &&
      shareOf(column, (value) => statusOf(value) !== undefined) >= 0.6 &&
      hasClearResult(column) &&
      !isLegend(column),
  );
  const [bestNamed] = byResults(byHeader.filter((column) => !isAside(column)));
  const [bestUnnamed] = byResults(byValues.filter((column) => !isAside(column)));
  // Unlike a review, an automated run does test the case, so its results count if there are no others.
  const automated = byHeader.find((column) => /automat/i.test(column.name) && hasClearResult(column));
  const main = bestNamed && resultCount(bestNamed) > 0 ? bestNamed : (bestUnnamed ?? bestNamed ?? automated);
  const rest = [...byHeader, ...byValues].filter((column) => column !== main);
  // A plain "False" among the actual results is a value that the system gave, and no failure.
  const others = rest.filter((column) =>
    isAside(column) || column.match.has('actual') ? hasClearResult(column) : resultCount(column) > 0,
  );

  const rivals = rest.filter(
    (column) => others.includes(column) || (!isAside(column) && column.values.length > 0),
  );
  const unread = free.filter(
    (column) =>
      column !== main &&
      !column.match.has('data') &&
      !isAside(column) &&
      !isLegend(column) &&
      mayHoldFailure(column, main, rows, statusOf),
  );
  const kept = [...new Set([...rivals, ...unread])].map(({ name }) => quote(name)).join(', ');
  const notes: string[] = [];
  if (main && kept)
    notes.push(t('The status is taken from {name}, and not from {kept}.', { name: quote(main.name), kept }));
  else if (main && main === bestUnnamed)
    notes.push(t('Judging by its cells, {column} holds the results.', { column: quote(main.name) }));
  else if (kept) notes.push(t('{column} is not taken for the results of the tests.', { column: kept }));
  return { main, others: main ? others : [], notes };
}

/** Whether a column may record a failure that the `main` column of results does not show. */
function mayHoldFailure(
  column: Column,
  main: Column | undefined,
  rows: readonly Row[],
  statusOf: StatusReader,
): boolean {
  const isFailure = (text = ''): boolean => statusOf(text) === 'fail' && !isWeakResult(text);
  const isMissed = ({ cells }: Row): boolean =>
    isFailure(cells[column.index]) && statusOf(cells[main?.index ?? -1] ?? '') !== 'fail';
  if (rows.some(isMissed)) return true;
  if (main?.values.length) return false;
  const statuses = new Set(column.values.map(statusOf));
  const isYesOrNo = statuses.has('pass') && statuses.has('fail') && !statuses.has(undefined);
  return isYesOrNo || (isFailure(column.name) && column.values.length > 0);
}

/** Finds columns such as "Pass" and "Fail", in one of which the tester puts a tick. */
export function findTickColumns(free: readonly Column[], statusOf: StatusReader): Column[] {
  const columns = free.filter(
    ({ name, values }) =>
      statusOf(name) &&
      !isWeakResult(name) &&
      values.every((value) => TICK.test(value) || NO_TICK.test(value) || statusOf(value) === statusOf(name)),
  );
  const statuses = columns.map(({ name }) => statusOf(name));
  return statuses.includes('pass') && statuses.includes('fail') ? columns : [];
}

export function isTicked(cell: string): boolean {
  return !NO_TICK.test(cell);
}
