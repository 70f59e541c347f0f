import { ENGLISH } from '@shared/language/language';
import { say, t } from '@shared/language/translate';
import type { CaseStatus } from '@shared/package/package-view';
import { statusOfSteps } from '@shared/package/steps';
import { quote } from '@shared/text/wording';
import type { ImportOptions } from '../plan';
import type { ReportedCase } from '../report';
import { CaseFields } from './case-fields';
import { originFinder } from './case-origin';
import { outcomeOf, resultText, timesOf } from './case-outcome';
import { type CaseRows, groupRows } from './case-rows';
import { stepsOfRows, withoutSteps } from './case-steps';
import { titleMaker } from './case-titles';
import { isPlaceholder } from './cell-steps';
import { findCheckColumn } from './check-column';
import type { Layout } from './layout';
import type { PlanBudget } from './plan-budget';
import { PlanCells } from './plan-cells';
import { columnNamed } from './roles';
import { RowFindings } from './row-findings';
import { placeOf, type Row } from './sheet';
import { joinWrappedRows } from './wrapped-rows';

/**
 * Returns the cases of one sheet and the fields that its columns define. Adds to `layout.notes` wherever it
 * has to interpret the data.
 */
export function casesOf(
  layout: Layout,
  options: ImportOptions,
  budget: PlanBudget,
): { cases: ReportedCase[]; fields: string[] } {
  const cells = cellsOf(layout, options);
  const findings = new RowFindings(layout);
  const grouped = groupRows(layout, cells, findings);
  const spansRows = grouped.some(({ rows }) => rows.slice(1).some((row) => cells.own(row, 'action')));
  const groups = joinWrappedRows(grouped, cells, findings);
  const hasSteps = cells.has('action') && (spansRows || options.steps === true);
  const hasStepStatuses = spansRows && givesStatusPerStep(groups, layout, cells);
  const times = timesOf(groups, layout, options);
  const fields = new CaseFields(layout, cells, { hasSteps, spansRows, hasTimes: times !== null });
  const originOf = originFinder(layout, hasStepStatuses);
  const makeTitle = titleMaker(cells, layout.names);
  const statusOf = (row: Row): CaseStatus => (hasStepStatuses ? outcomeOf([row], layout).status : null);

  const cases = groups.map(({ rows, title: ownTitle, sections }, index): ReportedCase => {
    const [first] = rows;
    // A heading with just one case below it is that case's title, if the case has no other.
    const isAlone = [index - 1, index + 1].every((at) => groups[at]?.sections.at(-1) !== sections.at(-1));
    const title = ownTitle || (isAlone ? (sections.at(-1) ?? '') : '');
    if (title === '') findings.add('untitled', first);
    const { steps, held, leadingRows, items } = hasSteps
      ? stepsOfRows(rows, { cells, statusOf, budget, findings })
      : withoutSteps(rows);
    const outcome = outcomeOf(rows, layout);
    // If the statuses belong to single steps, compute the case's status from all steps. A pass in one step's
    // row does not mean that the case passed, because other steps may not have run.
    const isOwn = !hasStepStatuses || (leadingRows.length > 0 && statusOf(first) !== null);
    if (outcome.status === 'pass' && !isOwn && steps.length > 0) outcome.status = statusOfSteps(steps);
    const values: [string, string][] = [
      ['Section', sections.join(' / ')],
      ...fields.valuesOf(rows, leadingRows),
    ];
    // Count the field names towards the import's size limit too, because every case stores its own copy of
    // the section heading and the column names.
    for (const [name, value] of values) budget.add('characters', name.length + value.length);
    return {
      title: title || makeTitle(rows) || say(placeOf(layout, first), ENGLISH),
      ...outcome,
      executedAt: times?.[index],
      // Until a case has a result, its tester is only the one who is meant to run it.
      executedBy: outcome.status ? testersOf(rows, cells) : undefined,
      values,
      origin: originOf(held, cells.shown(first, 'id')),
      items,
      steps: steps.length === 1 ? steps.map((step) => ({ ...step, status: outcome.status })) : steps,
    };
  });
  const stepless = groups.filter((_, index) => cases[index]?.steps?.length === 0);
  if (10 * stepless.length <= cases.length) for (const { rows } of stepless) findings.add('noSteps', rows[0]);
  layout.notes.push(...findings.notes());
  layout.remarks.push(...findings.remarks());
  return { cases, fields: fields.names() };
}

/** Reads the sheet by its roles. In a plan without steps, a column of checks takes their place. */
function cellsOf(layout: Layout, { columns = [] }: ImportOptions): PlanCells {
  const { columnOf } = layout.roles;
  const action = findCheckColumn(layout);
  const name = layout.names[action ?? -1];
  if (name === undefined || columns.some(([, header]) => columnNamed([name], header) === 0))
    return new PlanCells(columnOf, layout);
  layout.notes.push(
    t('The checks in {column} are taken for the steps of their group.', { column: quote(name) }),
  );
  return new PlanCells(
    {
      ...columnOf,
      action,
      expected: columnOf.expected === action ? undefined : columnOf.expected,
    },
    layout,
  );
}

function testersOf(rows: readonly Row[], cells: PlanCells): string | undefined {
  const names = rows.map((row) => cells.shown(row, 'tester').replace(/\s+/g, ' '));
  return [...new Set(names.filter((name) => !isPlaceholder(name)))].join(', ') || undefined;
}

function givesStatusPerStep(groups: readonly CaseRows[], layout: Layout, cells: PlanCells): boolean {
  // "Not run" counts too. Below a first step that passed, it says that the case has not passed yet.
  const hasOwnResult = (row: Row): boolean => {
    const text = cells.inherits(row, 'status') ? '' : resultText(row, layout);
    const status = cells.statusOf(text);
    return Boolean(status) || (status === null && /\p{L}/u.test(text));
  };
  return (
    /step/i.test(layout.names[cells.columnOf.status ?? -1] ?? '') ||
    groups.some(({ rows }) => rows.slice(1).some(hasOwnResult))
  );
}
