// Works out what each row of a case says about how the case went.
import { t } from '@shared/language/translate';
import type { CaseStatus } from '@shared/package/package-view';
import { statusOfSteps, type Step } from '@shared/package/steps';
import { keyOf } from '@shared/text/header-patterns';
import { titleFor } from '../import/edits';
import type { PlannedCase } from '../import/plan';
import { roleOfLabel } from '../import/plans/vocabulary';
import { isSameText, WORDING } from '../import/revision/align-steps';
import type { ReportCase } from '../report/report';

/** A cell that one or more of a case's rows share, and the indexes of the steps in those rows. */
export interface CellSteps {
  steps: number[];
}

export function stepsOfCase({ items }: ReportCase): Step[] {
  return items.flatMap(({ item }) => item.step ?? []);
}

/** Whether the package's steps are those of the plan, so that a step's number finds its row. */
export function haveSameSteps({ steps: planned = [] }: PlannedCase, steps: readonly Step[]): boolean {
  return (
    planned.length === steps.length &&
    planned.every(({ action }, index) => keyOf(action) === keyOf(steps[index]?.action ?? ''))
  );
}

/** Whether the plan names or describes a case differently than the package, so that the result may not apply. */
export function isReworded({ title, steps: planned = [] }: PlannedCase, reportCase: ReportCase): boolean {
  if (!isSameText(titleFor(title).toLowerCase(), reportCase.title.toLowerCase())) return true;
  const steps = stepsOfCase(reportCase);
  if (planned.length === 0 || steps.length === 0) return false;
  return (
    planned.length !== steps.length ||
    planned.some((step, index) => WORDING.some((part) => !isSameText(step[part], steps[index]?.[part] ?? '')))
  );
}

/**
 * Returns the status for each cell of a case that has one cell per step. `steps` is null if they do not match the
 * rows. Together, the cells give the case's own status, except that a step's failure or block is never hidden.
 */
export function statusesOfCells(
  cells: readonly CellSteps[],
  status: CaseStatus,
  steps: readonly Step[] | null,
): CaseStatus[] {
  const isFromSteps = steps !== null && statusOfSteps(steps) === status;
  return cells.map((cell, index) => {
    const own = statusOfSteps(cell.steps.flatMap((at) => steps?.[at] ?? []));
    if (isFromSteps) return index === 0 && cell.steps.length === 0 ? status : own;
    const overall = index === 0 || status === 'pass' ? status : null;
    return overall !== 'fail' && (own === 'fail' || own === 'blocked') ? own : overall;
  });
}

/** Returns the actual result for each cell. What belongs to no cell goes into the first. */
export function actualsOfCells(
  cells: readonly CellSteps[],
  reportCase: ReportCase,
  isAligned: boolean,
): string[] {
  const steps = stepsOfCase(reportCase);
  const placed = new Set(isAligned ? cells.flatMap((cell) => cell.steps) : []);
  const unplaced = [...steps.keys()].filter((index) => !placed.has(index));
  return cells.map((cell, at) => {
    const own = isAligned ? cell.steps : [];
    const texts = [describeActuals(steps, own, own.length === 1)];
    if (at === 0)
      texts.push(describeActuals(steps, unplaced, steps.length === 1), actualOfWholeCase(reportCase));
    return texts.filter(Boolean).join('\n');
  });
}

/** Returns the actual results of all of a case's steps and of the case itself. */
export function actualOfCase(reportCase: ReportCase): string {
  return actualsOfCells([{ steps: [] }], reportCase, false).join('');
}

function describeActuals(steps: readonly Step[], indexes: readonly number[], isOnlyStep: boolean): string {
  const described = indexes.filter((index) => steps[index]?.actual);
  // An import gives a cell's actual result to its last step, so that one needs no number.
  const isPlain = isOnlyStep || (described.length === 1 && described[0] === indexes.at(-1));
  return described
    .map((index) => {
      const action = steps[index]?.actual ?? '';
      return isPlain ? action : t('Step {number}: {action}', { number: index + 1, action });
    })
    .join('\n');
}

/** A case without steps has its actual result in the tester's notes, or else in the field that it was imported to. */
function actualOfWholeCase({ items, facts }: ReportCase): string {
  const notes = items.flatMap(({ item }) => (item.caption === 'Actual result' ? (item.text ?? []) : []));
  return notes.join('\n') || (facts.find(([name]) => roleOfLabel(name) === 'actual')?.[1] ?? '');
}
