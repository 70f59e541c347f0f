import type { CaseStatus } from '@shared/package/package-view';
import { BLANK_STEP } from '@shared/package/steps';
import type { PlannedItem, PlannedStep } from '../plan';
import type { RowSteps } from './case-origin';
import { addResults, append, type CellStep, stepsInCell } from './cell-steps';
import type { PlanBudget } from './plan-budget';
import { linksAt, type PlanCells } from './plan-cells';
import type { RowFindings } from './row-findings';
import type { Row } from './sheet';

export interface StepOptions {
  cells: PlanCells;
  /** Returns the status of the step in a row, or null if the plan's statuses apply to whole cases. */
  statusOf: (row: Row) => CaseStatus;
  budget: PlanBudget;
  findings: RowFindings;
}

export interface CaseSteps {
  steps: PlannedStep[];
  held: RowSteps[];
  /** The rows before the first step. Their results and test data belong to the case. */
  leadingRows: Row[];
  /** The pictures that belong to no single step. */
  items: PlannedItem[];
}

/** What a case has if the plan's actions are not imported as steps. */
export function withoutSteps(rows: readonly Row[]): CaseSteps {
  return {
    steps: [],
    held: rows.map((row) => ({ row, steps: [] })),
    leadingRows: [...rows],
    items: rows.flatMap(picturesOf),
  };
}

/** The steps in the rows of one case. */
export function stepsOfRows(
  rows: readonly Row[],
  { cells, statusOf, budget, findings }: StepOptions,
): CaseSteps {
  const steps: (CellStep & Pick<PlannedStep, 'status' | 'items'>)[] = [];
  const found: Omit<CaseSteps, 'steps'> = { held: [], leadingRows: [], items: [] };
  const hasStepRows = rows.filter((row) => cells.own(row, 'action') !== '').length > 1;
  const caseData = rows[0] && startsWithCaseData(rows, cells) ? cells.shown(rows[0], 'data') : undefined;
  // The latest step, if it has a row to itself. The rows without an action below it are about that step.
  let soleStep: (typeof steps)[number] | undefined;

  for (const [index, row] of rows.entries()) {
    const action = index === 0 ? cells.shown(row, 'action') : cells.own(row, 'action');
    const split = stepsInCell(action, hasStepRows);
    if (split.isGuess) findings.add('plainLines', row);
    budget.add('steps', split.steps.length);
    // If a row lists several steps, a pass applies to all of them. Any other status does not say which of
    // them it is about, and so stays with the case.
    const status = statusOf(row);
    const own = split.steps.map((step): (typeof steps)[number] => ({
      ...step,
      status: status === 'pass' || split.steps.length === 1 ? status : null,
      items: [],
    }));
    found.held.push({ row, steps: own.map((step) => steps.push(step) - 1) });
    const last = steps.at(-1);
    if (own.length > 0) soleStep = hasStepRows && own.length === 1 ? last : undefined;
    for (const picture of picturesOf(row)) (soleStep ?? found).items.push(picture);
    if (!last) {
      found.leadingRows.push(row);
      continue;
    }

    const isBadResult = status === 'fail' || (status === 'blocked' && last.status !== 'fail');
    if (own.length === 0 && isBadResult && soleStep) last.status = status;

    for (const part of ['expected', 'actual'] as const) {
      // A result cell that is merged across several steps belongs to the last of them.
      const next = rows[index + 1];
      const result = next && cells.inherits(next, part) ? '' : cells.shown(row, part);
      if (!addResults(own.length > 0 ? own : [last], part, result)) findings.add('resultsOnLastStep', row);
    }
    // Test data that is merged across several steps goes to each of them, unless it is the case's own.
    const isCaseData = (index === 0 || cells.inherits(row, 'data')) && cells.shown(row, 'data') === caseData;
    if (!isCaseData) append(last, 'data', own.length > 0 ? cells.shown(row, 'data') : cells.own(row, 'data'));
    for (const part of ['action', 'expected', 'actual', ...(isCaseData ? [] : ['data' as const])] as const)
      append(last, part, linksAt(row, cells.columnOf[part]).join('\n'));
  }
  return {
    ...found,
    steps: steps.map(({ action, data, expected, actual, status, items }) => ({
      ...BLANK_STEP,
      ...{ action, data, expected, actual, status, items },
    })),
  };
}

/**
 * Whether the test data in a case's first row belongs to the whole case. It does if that row has no step, or if
 * no later row has test data of its own.
 */
export function startsWithCaseData([first, ...later]: readonly Row[], cells: PlanCells): boolean {
  if (!first || cells.shown(first, 'data') === '') return false;
  return cells.own(first, 'action') === '' || later.every((row) => cells.own(row, 'data') === '');
}

function picturesOf({ pictures = [] }: Row): PlannedItem[] {
  return pictures.map(({ filename, content }) => ({ filename, content }));
}
