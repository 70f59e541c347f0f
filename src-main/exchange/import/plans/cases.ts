import { ENGLISH } from '@shared/language/language';
import { say, t } from '@shared/language/translate';
import { groupBy } from '@shared/lists/group-by';
import type { CaseStatus } from '@shared/package/package-view';
import { statusOfSteps } from '@shared/package/steps';
import { rankIn } from '@shared/text/header-patterns';
import { quote } from '@shared/text/wording';
import type { ImportOptions } from '../plan';
import type { ReportedCase } from '../report';
import type { Outcome } from '../values';
import { originFinder } from './case-origin';
import { type CaseRows, groupRows } from './case-rows';
import { startsWithCaseData, stepsOfRows } from './case-steps';
import { readDates } from './dates';
import type { Layout } from './layout';
import type { PlanBudget } from './plan-budget';
import { placeOf, type Row } from './sheet';
import { HEADERS, statusOfWord } from './vocabulary';

const cellAt = ({ cells, inherited }: Row, columnIndex = -1): string =>
  cells[columnIndex] || (inherited?.get(columnIndex) ?? '');

/**
 * Returns the cases of one sheet and the fields that its columns define. Adds to `layout.notes` wherever it
 * has to interpret the data.
 */
export function casesOf(
  layout: Layout,
  options: ImportOptions,
  budget: PlanBudget,
): { cases: ReportedCase[]; fields: string[] } {
  const { roles, names, header, notes } = layout;
  const { columnOf } = roles;
  const groups = groupRows(layout, names.length, roles, notes);
  const spansRows = groups.some(({ rows }) =>
    rows.slice(1).some(({ cells }) => cells[columnOf.action ?? -1]),
  );
  const hasSteps = columnOf.action !== undefined && (spansRows || options.steps === true);
  const hasStepStatuses =
    spansRows &&
    (/step/i.test(names[columnOf.status ?? -1] ?? '') ||
      groups.some(({ rows }) =>
        rows.slice(1).some(({ cells }) => statusOfWord(cells[columnOf.status ?? -1] ?? '')),
      ));
  const times = timesOf(groups, layout, options);

  const taken = [columnOf.title, columnOf.status, times ? columnOf.date : -1];
  if (spansRows) taken.push(columnOf.number);
  if (hasSteps) taken.push(columnOf.action, columnOf.expected, columnOf.actual);
  if (hasSteps && !groups.some(({ rows }) => startsWithCaseData(rows, roles))) taken.push(columnOf.data);
  const fieldColumns = names.flatMap((name, columnIndex) =>
    taken.includes(columnIndex)
      ? []
      : { name: columnIndex === columnOf.data ? dataFieldName(name) : name, columnIndex },
  );

  const originOf = originFinder(layout, hasStepStatuses);
  const cases = groups.map(({ rows, section }, index): ReportedCase => {
    const [first] = rows;
    const title = cellAt(first, columnOf.title);
    if (title === '')
      notes.push(t('{place} has no title, and is named after its place.', { place: placeOf(layout, first) }));
    const statusOf = (row: Row): CaseStatus => (hasStepStatuses ? outcomeOf([row], layout).status : null);
    const hasCaseData = startsWithCaseData(rows, roles);
    const { steps, held } = hasSteps
      ? stepsOfRows(rows, { roles, hasCaseData, statusOf, budget })
      : { steps: [], held: rows.map((row) => ({ row, steps: [] })) };
    const outcome = outcomeOf(rows, layout);
    // If the statuses belong to single steps, compute the case's status from all steps. A pass in one step's
    // row does not mean that the case passed, because other steps may not have run.
    const isStepRow = ({ cells }: Row): boolean => Boolean(cells[columnOf.action ?? -1]);
    const isOwn =
      !hasStepStatuses || rows.some((row) => !isStepRow(row) && row === first && statusOf(row) !== null);
    if (outcome.status === 'pass' && !isOwn && steps.length > 0) outcome.status = statusOfSteps(steps);
    const values: [string, string][] = [['Section', section]];
    for (const { name, columnIndex } of fieldColumns) {
      // If the case has steps, they already hold the test data of their rows. The case's own field then gets
      // only the first row's test data, and only if that belongs to the whole case (`hasCaseData`).
      const isSharedWithSteps = hasSteps && columnIndex === columnOf.data;
      const caseRows = isSharedWithSteps ? rows.slice(0, hasCaseData ? 1 : 0) : rows;
      const cells = caseRows.map((row) => cellAt(row, columnIndex)).filter(Boolean);
      if (cells.length > 0) values.push([name, distinct(cells).join('\n')]);
    }
    // Count the field names towards the import's size limit too, because every case stores its own copy of
    // the section heading and the column names.
    for (const [name, value] of values) budget.add('characters', name.length + value.length);
    return {
      title: title || say(placeOf(layout, first), ENGLISH),
      ...outcome,
      executedAt: times?.[index],
      values,
      origin: originOf(held, cellAt(first, columnOf.id)),
      items: [],
      steps: steps.map((step) => ({
        ...step,
        status: steps.length === 1 ? outcome.status : step.status,
        items: [],
      })),
    };
  });
  return {
    cases,
    fields: fieldColumns.flatMap(({ name, columnIndex }) => (header[columnIndex] ? name : [])),
  };
}

/**
 * Returns the name of the custom field that holds a case's test data. The column's `header` is used only if
 * it is a known name for test data, because `caseNotes` later finds the field by those names.
 */
function dataFieldName(header: string): string {
  return rankIn(HEADERS.data, header) >= 0 ? header : 'Test data';
}

/** Removes duplicates, ignoring letter case and a final full stop. */
function distinct(cells: string[]): string[] {
  const spellings = groupBy(cells, (cell) => cell.normalize('NFKC').toLowerCase().replace(/\.$/, ''));
  return [...spellings.values()].map(([first = '']) => first);
}

/** Returns the worst result in these rows, from the status column or any other column that holds results. */
function outcomeOf(rows: readonly Row[], layout: Layout): Outcome {
  const { columnOf, otherStatusColumns } = layout.roles;
  const words = rows.map((row) => cellAt(row, columnOf.status));
  const statuses = new Set(words.map(statusOfWord));
  const original = words.find((word) => statusOfWord(word) === undefined);
  const own = (['fail', 'blocked'] as const).find((status) => statuses.has(status));
  if (own || original !== undefined || !statuses.has('pass')) return { status: own ?? null, original };

  for (const columnIndex of otherStatusColumns) {
    const row = rows.find((each) =>
      ['fail', 'blocked'].includes(statusOfWord(cellAt(each, columnIndex)) ?? ''),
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
    return { status: statusOfWord(word) ?? null };
  }
  return { status: 'pass' };
}

function timesOf(
  groups: CaseRows[],
  { roles, names, notes }: Layout,
  { dateOrder }: ImportOptions,
): (string | undefined)[] | null {
  const columnIndex = roles.columnOf.date;
  if (columnIndex === undefined) return null;
  const cells = groups.map(({ rows }) => {
    const row = rows.find((each) => cellAt(each, columnIndex)) ?? rows[0];
    return { text: cellAt(row, columnIndex), line: row.line };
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
