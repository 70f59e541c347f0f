import type { CaseStatus } from '@shared/package/package-view';
import { numberedLines } from '@shared/package/step-lists';
import { BLANK_STEP, type Step, type StepText } from '@shared/package/steps';
import type { RowSteps } from './case-origin';
import type { PlanBudget } from './plan-budget';
import type { Role, Roles } from './roles';
import type { Row } from './sheet';

const BULLET = /^[ \t]*[-•*–][ \t]*/m;

export interface StepOptions {
  roles: Roles;
  /** True if the test data in the first row belongs to the whole case, and not to that row's step. */
  hasCaseData: boolean;
  /** Returns the status of the step in a row, or null if the plan's statuses apply to whole cases. */
  statusOf: (row: Row) => CaseStatus;
  budget: PlanBudget;
}

/** The steps in the rows of one case. */
export function stepsOfRows(
  rows: readonly Row[],
  { roles: { columnOf }, hasCaseData, statusOf, budget }: StepOptions,
): { steps: Step[]; held: RowSteps[] } {
  const steps: Step[] = [];
  const held: RowSteps[] = [];
  // If a test data cell is merged across several steps, each of those steps gets its text. The exception is
  // `caseData`, the test data that belongs to the case as a whole.
  const caseData = hasCaseData ? rows[0]?.cells[columnOf.data ?? -1] : undefined;
  const mergedData = ({ inherited }: Row): string => {
    const data = inherited?.get(columnOf.data ?? -1) ?? '';
    return data === caseData ? '' : data;
  };
  for (const [index, row] of rows.entries()) {
    const own = (role: Role): string => row.cells[columnOf[role] ?? -1] ?? '';
    // A result cell that is merged across several steps belongs to the last of them.
    const result = (role: Role): string =>
      rows[index + 1]?.inherited?.has(columnOf[role] ?? -1)
        ? ''
        : own(role) || (row.inherited?.get(columnOf[role] ?? -1) ?? '');
    const action = own('action') || (index === 0 ? (row.inherited?.get(columnOf.action ?? -1) ?? '') : '');
    const numbered = actionsIn(action).map(({ number, text }) => ({
      number,
      step: { ...BLANK_STEP, action: text },
    }));
    budget.add('steps', numbered.length);
    held.push({ row, steps: numbered.map(({ step }) => steps.push(step) - 1) });
    const firstByNumber = new Map(numbered.toReversed().map(({ number, step }) => [number, step]));
    const data = index === 0 && hasCaseData ? '' : own('data') || mergedData(row);
    if (steps.length === 0 && [result('expected'), result('actual'), data].some(Boolean))
      steps.push({ ...BLANK_STEP });
    const last = steps.at(-1);
    if (!last) continue;

    for (const key of ['expected', 'actual'] as const) {
      const lines = numbered.length > 1 ? numberedLines(result(key)) : null;
      const isSingle = !lines || (lines.length === 1 && lines[0]?.number === 1);
      if (isSingle) append(last, key, lines?.[0]?.text ?? result(key));
      else for (const { number, text } of lines) append(firstByNumber.get(number) ?? last, key, text);
    }
    append(last, 'data', data);
    const status = statusOf(row);
    // If one cell lists several steps, a pass applies to all of them. Any other status goes to the last step
    // only, because the row does not say which step failed.
    for (const { step } of status === 'pass' ? numbered : numbered.slice(-1)) step.status = status;
  }
  return { steps, held };
}

/**
 * Whether the test data in a case's first row belongs to the whole case. It does if that row has no step, or if
 * no later row has test data of its own.
 */
export function startsWithCaseData([first, ...later]: readonly Row[], { columnOf }: Roles): boolean {
  const has = (row: Row | undefined, role: Role): boolean => Boolean(row?.cells[columnOf[role] ?? -1]);
  return has(first, 'data') && (!has(first, 'action') || !later.some((row) => has(row, 'data')));
}

function actionsIn(cell: string): { number: number; text: string }[] {
  const pieces = cell.search(BULLET) === 0 ? cell.split(BULLET) : [cell];
  return (
    numberedLines(cell) ??
    pieces
      .filter((piece) => piece.trim() !== '')
      .map((piece, index) => ({ number: index + 1, text: piece.trim() }))
  );
}

function append(step: Step, key: StepText, text: string): void {
  if (text !== '') step[key] += step[key] === '' ? text : `\n${text}`;
}
