// The order in which a run visits cases and steps.
import { neighbourIn } from '@shared/lists/neighbour';
import { DIALECTS } from '@shared/package/dialects';
import type { CaseStatus } from '@shared/package/package-view';
import { statusOfSteps } from '@shared/package/steps';
import { statusOf } from '../../formats/evp/model/case-extension';
import { isEditable, type StoredCase } from '../../formats/evp/model/document';
import { stepsOf } from '../../formats/evp/model/steps';
import type { EvpSession } from '../sessions/evp-session';

/** A step, or a whole case if the case has no steps. */
export interface Position {
  caseId: string;
  stepId?: string;
}

/** Returns the editable cases that the window lists, in the window's order. */
export function listedCases({ workspace, listedIds }: EvpSession): StoredCase[] {
  const cases = workspace.document.cases.filter(isEditable);
  const byId = new Map(cases.map((stored) => [stored.id, stored]));
  return listedIds?.flatMap((id) => byId.get(id) ?? []) ?? cases;
}

/**
 * Returns a case's result. If the package's variant of the file format (its dialect) stores no status for a
 * case, the result is derived from the steps.
 */
export function resultOf({ workspace }: EvpSession, stored: StoredCase): CaseStatus {
  return DIALECTS[workspace.document.dialect].hasStatus
    ? statusOf(stored.json.metadata)
    : statusOfSteps(stepsOf(stored));
}

/** Returns the step before or after `from`, which may be in another case. */
export function adjacentStep(session: EvpSession, from: Position, direction: 1 | -1): Position | undefined {
  const steps = stepsAt(session, from);
  const step = steps[steps.findIndex(({ id }) => id === from.stepId) + direction];
  return step ? { caseId: from.caseId, stepId: step.id } : adjacentCase(session, from, direction);
}

/** Returns the start of the next listed case, or the last step of the previous one. */
export function adjacentCase(session: EvpSession, from: Position, direction: 1 | -1): Position | undefined {
  const stored = neighbourIn(session.workspace.document.cases, listedCases(session), from.caseId, direction);
  return stored && { caseId: stored.id, stepId: direction < 0 ? stepsOf(stored).at(-1)?.id : undefined };
}

/** Returns the next step without a result in the same case. */
export function nextOpenStep(session: EvpSession, from: Position): Position | undefined {
  const steps = stepsAt(session, from);
  const later = steps.slice(steps.findIndex(({ id }) => id === from.stepId) + 1);
  const step = later.find(({ status }) => status === null);
  return step && { caseId: from.caseId, stepId: step.id };
}

/** Returns the first listed case without a result that comes after `from`, or the very first if `from` is omitted. */
export function nextOpenCase(session: EvpSession, from?: Position): Position | undefined {
  const listed = listedCases(session);
  const next = neighbourIn(session.workspace.document.cases, listed, from?.caseId ?? null, 1);
  const open = next && listed.slice(listed.indexOf(next)).find((stored) => !resultOf(session, stored));
  return open && { caseId: open.id };
}

/**
 * Returns where an interrupted run goes on. That is the first listed case without a result, unless the tester
 * stopped in the case before it, which has a result as soon as one of its steps fails or is blocked.
 */
export function positionToContinue(session: EvpSession): Position | undefined {
  const listed = listedCases(session);
  const open = listed.find((stored) => !resultOf(session, stored));
  const hasBegun = open !== undefined && stepsOf(open).some(({ status }) => status !== null);
  const previous = hasBegun ? undefined : listed[(open ? listed.indexOf(open) : listed.length) - 1];
  const lastRun = previous && stepsOf(previous).findLast(({ status }) => status !== null);
  const interrupted = lastRun && nextOpenStep(session, { caseId: previous.id, stepId: lastRun.id });
  return interrupted ?? (open && { caseId: open.id });
}

function stepsAt({ workspace }: EvpSession, { caseId }: Position): ReturnType<typeof stepsOf> {
  const stored = workspace.document.cases.find(({ id }) => id === caseId);
  return stored ? stepsOf(stored) : [];
}
