import { asObject, isObject, type Json, setIn } from '@shared/json';
import type { CaseStatus } from '@shared/package/package-view';
import { capturedAtOf } from '../../formats/evp/model/case-extension';
import type { CaseContent } from '../../formats/evp/model/document';
import { withCurrentFields, withStep } from '../../formats/evp/model/steps';
import { isPicture, type Part, partsOf, otherStepMembers, type StepPart, wordingOf } from './case-parts';
import { assertFailureKept } from './failures';
import { type KeyedItem, type KeyedParts, WHOLE_CASE, withKeys } from './keyed-parts';
import { haveConflictingPictures } from './conflicting-pictures';
import {
  Conflict,
  isSame,
  mapVersions,
  mergeMembers,
  mergeOrder,
  mergeValue,
  preferOurs,
  type ThreeWay,
} from './three-way';

/** The results and evidence that one copy of a case has gained since the common ancestor of the merge. */
export interface Recorded {
  /** The statuses of the steps that the copy ran or added evidence to. */
  stepResults: CaseStatus[];
  /** Whether the copy added evidence to the case itself, outside any step. */
  addedToCase: boolean;
}

export interface CombinedEvidence {
  evidence: Json[];
  recorded: [ours: Recorded, theirs: Recorded];
}

/** Merges the steps and items of a case. Throws a `Conflict` if the two copies' changes conflict. */
export function combineEvidence(copies: ThreeWay<CaseContent>): CombinedEvidence {
  if (haveConflictingPictures(...copies)) throw new Conflict();
  const versions = withKeys(mapVersions(copies, partsOf));
  const [base, ours, theirs] = versions;
  assertNoHiddenRewrite(mapVersions(versions, ({ steps }) => steps));
  for (const pictures of [true, false])
    assertNoHiddenRewrite(
      mapVersions(
        versions,
        ({ items }) => new Map([...items].filter(([, { element }]) => isPicture(element) === pictures)),
      ),
    );

  const items = new Map(
    [...new Set([...ours.items.keys(), ...theirs.items.keys()])].map((key) => [
      key,
      combineItem(mapVersions(versions, (version) => version.items.get(key))),
    ]),
  );
  const itemsOf = (parentKey: string): Json[] =>
    mergeOrder(
      mapVersions(versions, ({ itemKeys }) => itemKeys.get(parentKey) ?? []),
      preferOurs,
    ).flatMap((key) => {
      const item = items.get(key);
      return item?.parentKey === parentKey ? [item.element] : [];
    });
  const steps = mergeOrder(mapVersions(versions, (version) => [...version.steps.keys()])).flatMap((key) => {
    const step = combineStep(versions, key);
    return step === undefined ? [] : [withCurrentFields(asObject(step)), ...itemsOf(key)];
  });
  return {
    evidence: [...itemsOf(WHOLE_CASE), ...steps],
    recorded: [recordedIn(ours, base), recordedIn(theirs, base)],
  };
}

/**
 * Throws a `Conflict` if both copies may have rewritten the same step or item in different ways. A heavily
 * edited step or item no longer matches its version in `base`, so it looks like one removed and another
 * added.
 */
function assertNoHiddenRewrite([base, ours, theirs]: ThreeWay<ReadonlyMap<string, Part>>): void {
  const missing = [...base].filter(([key]) => !ours.has(key) && !theirs.has(key));
  if (missing.length === 0) return;
  // Editing a step or an item keeps its capture time. So one that a copy added can be a rewrite only if it
  // has the capture time of a missing one, or no capture time at all.
  const times = new Set([undefined, ...missing.map(([, { element }]) => capturedAtOf(element))]);
  const added = (parts: ReadonlyMap<string, Part>): Json[] =>
    [...parts].flatMap(([key, { element }]) =>
      !base.has(key) && times.has(capturedAtOf(element)) ? [element] : [],
    );
  if (!isSame(added(ours), added(theirs))) throw new Conflict();
}

/** Merges one item. Returns undefined if the item was removed. */
function combineItem([base, ours, theirs]: ThreeWay<KeyedItem | undefined>): KeyedItem | undefined {
  if (!ours || !theirs) {
    const remaining = ours ?? theirs;
    if (!base) return remaining;
    if (!isSame(base.element, remaining?.element)) throw new Conflict();
    return undefined;
  }
  const elements: ThreeWay<Json> = [base?.element ?? {}, ours.element, theirs.element];
  return {
    ...ours,
    parentKey: mergeValue([base?.parentKey ?? ours.parentKey, ours.parentKey, theirs.parentKey]),
    element: elements.every(isObject) ? mergeMembers(mapVersions(elements, asObject)) : mergeValue(elements),
  };
}

/** Merges one step. Returns undefined if the step was removed. */
function combineStep(versions: ThreeWay<KeyedParts>, key: string): Json | undefined {
  const [base, ours, theirs] = mapVersions(versions, ({ steps }) => steps.get(key));
  const [weRan, theyRan] = [hasRun(versions[1], versions[0], key), hasRun(versions[2], versions[0], key)];
  if (!ours || !theirs) {
    const remaining = ours ?? theirs;
    if (!base) return remaining?.element;
    if (weRan || theyRan || !isSame(base.element, remaining?.element)) throw new Conflict();
    return undefined;
  }

  const parts: ThreeWay<StepPart> = [base ?? notRun(ours), ours, theirs];
  const wording = mergeValue(mapVersions(parts, wordingOf));
  // If one copy ran the step and the other reworded it, the user must decide. The result or evidence was
  // recorded for the old wording, and may not apply to the new one.
  if ((weRan && wordingOf(ours) !== wording) || (theyRan && wordingOf(theirs) !== wording))
    throw new Conflict();
  const status = mergeValue(mapVersions(parts, ({ step }) => step.status));
  const actual = mergeValue(mapVersions(parts, ({ step }) => step.actual));
  if (weRan) assertFailureKept(ours.step.status, status);
  if (theyRan) assertFailureKept(theirs.step.status, status);

  const step = { ...(wordingOf(ours) === wording ? ours : theirs).step, status, actual };
  const rests = mapVersions(parts, otherStepMembers);
  const { element } = mergeValue(rests) === rests[1] ? ours : theirs;
  return withStep(asObject(element), step);
}

/**
 * Returns the step without its result or caption. A step that both copies added has no common ancestor, so
 * the three-way merge uses this in its place.
 */
function notRun(part: StepPart): StepPart {
  const element = setIn(asObject(part.element), ['caption'], undefined);
  return { ...part, element, step: { ...part.step, status: null, actual: '' } };
}

/** Whether `copy` has recorded a result or added evidence for the step with this key since `base`. */
function hasRun(copy: KeyedParts, base: KeyedParts, key: string): boolean {
  const [now, old] = [copy.steps.get(key)?.step, base.steps.get(key)?.step];
  if (!now) return false;
  return now.status !== old?.status || now.actual !== old.actual || hasNewItems(copy, base, key);
}

function hasNewItems(copy: KeyedParts, base: KeyedParts, parentKey: string): boolean {
  return (copy.itemKeys.get(parentKey) ?? []).some((key) => base.items.get(key)?.parentKey !== parentKey);
}

function recordedIn(copy: KeyedParts, base: KeyedParts): Recorded {
  return {
    stepResults: [...copy.steps]
      .filter(([key]) => hasRun(copy, base, key))
      .map(([, { step }]) => step.status),
    addedToCase: hasNewItems(copy, base, WHOLE_CASE),
  };
}
