import { randomUUID } from 'node:crypto';
import { t } from '@shared/language/translate';
import { statusLabel } from '@shared/package/package-view';
import { actionWithData, type Step } from '@shared/package/steps';
import { evidenceOf, type StoredCase } from '../../../formats/evp/model/document';
import { isSameStep, isStepFile, type PlacedStep, stepsOf } from '../../../formats/evp/model/steps';
import type { PlannedStep } from '../plan';
import { alignSteps, isSameText, WORDING } from './align-steps';
import type { CaseUpdate } from './case-update';

export interface ResultRules {
  /** Whether a reworded step keeps its result. */
  keepResults: boolean;
  /** What the plan's results may do to the package's. */
  planResults: 'ignore' | 'fill' | 'replace';
}

export type RevisedStep = Step & { id: string };

const PART_LABELS = {
  action: (number: number) => t('Step {number}: action', { number }),
  data: (number: number) => t('Step {number}: test data', { number }),
  expected: (number: number) => t('Step {number}: expected result', { number }),
};

/** Makes the case's steps those of the plan, and returns them as they will be. */
export function reviseSteps(
  update: CaseUpdate,
  stored: StoredCase,
  planned: readonly PlannedStep[],
  rules: ResultRules,
): RevisedStep[] {
  const { caseId } = update;
  const old = stepsOf(stored);
  const partners = alignSteps(old, planned);
  const kept = new Set(partners.values());
  for (const [index, step] of old.entries()) if (!kept.has(step)) removeStep(update, stored, step, index + 1);

  // The steps that are not yet in their new place, in their old order.
  const waiting = new Set(old.filter((step) => kept.has(step)));
  return planned.map((step, index) => {
    const partner = partners.get(step);
    if (!partner) return addStep(update, step, index, rules);
    const [next] = waiting;
    waiting.delete(partner);
    if (next !== partner) {
      update.edits.push({ type: 'move-step', caseId, stepId: partner.id, index });
      update.tell(t('Step {from} becomes step {to}.', { from: old.indexOf(partner) + 1, to: index + 1 }));
      update.hasOtherSteps = true;
    }
    return changeStep(update, partner, step, index + 1, rules);
  });
}

function removeStep(update: CaseUpdate, stored: StoredCase, step: PlacedStep, number: number): void {
  const target = { caseId: update.caseId, stepId: step.id };
  // If another tool replaced the step's text with a file, giving the step a text turns that file into evidence.
  if (isStepFile(evidenceOf(stored)[step.start]))
    update.edits.push({ type: 'set-step', ...target, action: String(number) });
  update.edits.push({ type: 'remove-step', ...target });
  update.replace(t('Former step {number} is removed', { number }), describeStep(step));
  if (step.end > step.start + 1) update.tell(t('Its evidence stays in the case.'));
  update.hasOtherSteps = true;
  update.removesResults ||= step.status !== null;
}

function addStep(update: CaseUpdate, planned: Step, index: number, rules: ResultRules): RevisedStep {
  const { action, data, expected } = planned;
  const { actual, status } = rules.planResults === 'ignore' ? { actual: '', status: null } : planned;
  const step = { id: randomUUID(), action, data, expected, actual, status };
  update.edits.push({ type: 'add-steps', caseId: update.caseId, steps: [step], index });
  update.tell(t('Step {number} is new', { number: index + 1 }), '', describeStep(step));
  update.hasOtherSteps = update.needsRun = true;
  return step;
}

function changeStep(
  update: CaseUpdate,
  old: PlacedStep,
  planned: Step,
  number: number,
  { keepResults, planResults }: ResultRules,
): RevisedStep {
  const { action, data, expected, actual, status } = old;
  const step: Step = { action, data, expected, actual, status };
  const reworded = WORDING.filter((part) => !isSameText(old[part], planned[part]));
  for (const part of reworded) {
    update.replace(PART_LABELS[part](number), old[part], planned[part]);
    step[part] = planned[part];
  }
  if (reworded.length > 0) {
    update.hasOtherSteps = true;
    update.needsRun ||= !keepResults;
    update.affectsResults ||= status !== null;
  }

  const takesActual = planResults === 'replace' || (planResults === 'fill' && actual === '');
  if (takesActual && planned.actual !== '' && !isSameText(actual, planned.actual)) {
    update.replace(t('Step {number}: actual result', { number }), actual, planned.actual);
    step.actual = planned.actual;
  }
  if (planResults !== 'ignore' && planned.status !== null) {
    step.status = planned.status;
    if (step.status !== status || reworded.length > 0)
      update.replace(
        t('Step {number} gets the plan’s result', { number }),
        status ? statusLabel(status) : '',
        statusLabel(step.status),
      );
  } else if (status !== null && reworded.length > 0 && keepResults) {
    update.tell(t('Step {number} keeps its result: {result}.', { number, result: statusLabel(status) }));
  } else if (status !== null && reworded.length > 0) {
    update.replace(t('Step {number} loses its result', { number }), statusLabel(status));
    update.removesResults = true;
    step.status = null;
  }

  if (!isSameStep(old, step))
    update.edits.push({ type: 'set-step', caseId: update.caseId, stepId: old.id, ...step });
  return { ...step, id: old.id };
}

function describeStep(step: Step): string {
  const { expected, actual, status } = step;
  return [
    actionWithData(step),
    expected && `${t('Expected')}: ${expected}`,
    actual && `${t('Actual')}: ${actual}`,
    status && statusLabel(status),
  ]
    .filter(Boolean)
    .join('\n');
}
