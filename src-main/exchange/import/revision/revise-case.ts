import { t } from '@shared/language/translate';
import type { Dialect } from '@shared/package/dialects';
import { type CaseStatus, type CaseSummary, statusLabel } from '@shared/package/package-view';
import { statusOfSteps, type Step } from '@shared/package/steps';
import { evidenceOf, type StoredCase } from '../../../formats/evp/model/document';
import { digestOf } from '../../../formats/evp/model/evidence-value';
import { stepsOf } from '../../../formats/evp/model/steps';
import { caseSummary } from '../../../formats/evp/views/view';
import { titleFor } from '../edits';
import type { PlannedCase, PlannedItem } from '../plan';
import { isSameText } from './align-steps';
import { CaseUpdate, hasEarlierResults } from './case-update';
import type { FieldReviser } from './revise-fields';
import { type ResultRules, type RevisedStep, reviseSteps } from './revise-steps';

export interface CaseContext {
  dialect: Dialect;
  fields: FieldReviser;
  digests: ReadonlyMap<PlannedItem, string>;
  keepResults: boolean;
}

/** Works out how a case of the package must change to agree with its case in a revised plan. */
export function reviseCase(stored: StoredCase, planned: PlannedCase, context: CaseContext): CaseUpdate {
  const { dialect, fields, digests, keepResults } = context;
  const old = caseSummary(stored, dialect);
  const update = new CaseUpdate(old.id);
  const rules = { keepResults, planResults: ruleForResults(stored, old, planned) };

  const title = titleFor(planned.title);
  if (!isSameText(old.title, title)) {
    update.edits.push({ type: 'set-case', caseId: old.id, title });
    update.replace(t('Title'), old.title, title);
    // In a case without steps, the title is what says what to test.
    update.hasOtherSteps = old.stepCount === 0;
  }
  fields.revise(update, old, planned, rules);
  // If the plan gives no steps, those in the case are the tester's own.
  const { steps: wanted = [] } = planned;
  const keepsSteps = wanted.length === 0 || fields.holdsSteps(old, planned);
  const steps = keepsSteps ? stepsOf(stored) : reviseSteps(update, stored, wanted, rules);
  addPictures(update, stored, planned, keepsSteps ? [] : steps, digests);

  const given = rules.planResults === 'ignore' ? null : planned.status;
  const status = given ?? statusAfter(update, old.status, stepsOf(stored), steps);
  describeStatus(update, old.status, status, given !== null);
  if (given === null && planned.status !== null && planned.status !== status)
    update.tell(
      t('The plan’s result, {result}, is not taken, since it is not known to be newer.', {
        result: statusLabel(planned.status),
      }),
    );
  if (update.isEmpty && status === old.status) return update;

  // The status comes last, because editing the steps computes one of its own.
  const { executedAt, executedBy } = planned;
  const run = given !== null && { executedAt, executedBy };
  update.edits.push({ type: 'set-case', caseId: old.id, status, ...run });
  return update;
}

function ruleForResults(
  stored: StoredCase,
  old: CaseSummary,
  { executedAt }: PlannedCase,
): ResultRules['planResults'] {
  if (executedAt !== undefined && !old.hasStandInTime)
    return Date.parse(executedAt) > Date.parse(old.executedAt ?? '') ? 'replace' : 'ignore';
  // A result that an earlier update removed must not come back from the same plan.
  return old.status === null && old.doneStepCount === 0 && !hasEarlierResults(stored) ? 'fill' : 'ignore';
}

/** An update never makes a case pass: removing the step that failed is no evidence that the rest works. */
function statusAfter(
  { needsRun }: CaseUpdate,
  status: CaseStatus,
  before: readonly Step[],
  after: readonly Step[],
): CaseStatus {
  const [was, now] = [statusOfSteps(before), statusOfSteps(after)];
  const withoutPass = now === 'pass' ? null : now;
  if (status === 'pass') return needsRun || (now !== was && withoutPass) ? withoutPass : status;
  return status === was && now !== was ? withoutPass : status;
}

function describeStatus(update: CaseUpdate, before: CaseStatus, after: CaseStatus, isGiven: boolean): void {
  update.affectsResults ||= before === 'pass' && update.hasOtherSteps;
  if (before !== after) {
    const what = isGiven ? t('The case gets the plan’s result') : t('The result of the case changes');
    update.replace(what, before ? statusLabel(before) : '', statusLabel(after));
    update.removesResults ||= before !== null;
  } else if (before !== null && update.hasOtherSteps) {
    update.tell(
      t('The case keeps its result, {result}, although its steps changed.', { result: statusLabel(before) }),
    );
  }
}

function addPictures(
  update: CaseUpdate,
  stored: StoredCase,
  { items, steps: planned = [] }: PlannedCase,
  steps: readonly RevisedStep[],
  digests: CaseContext['digests'],
): void {
  const offered = [
    ...items.map((item) => ({ item })),
    ...planned.flatMap((step, index) => step.items.map((item) => ({ item, stepId: steps[index]?.id }))),
  ];
  if (offered.length === 0) return;
  const known = new Set<string | undefined>(evidenceOf(stored).map(digestOf));
  update.pictures.push(...offered.filter(({ item }) => !known.has(digests.get(item))));
  const count = update.pictures.length;
  if (count > 0)
    update.tell(t('{count, plural, one {# picture is} other {# pictures are}} added.', { count }));
}
