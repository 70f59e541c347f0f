import { diffArrays } from 'diff';
import { groupBy } from '@shared/lists/group-by';
import { pair } from '@shared/lists/pairing';
import type { Step } from '@shared/package/steps';

/** The parts of a step that a plan prescribes. */
export const WORDING = ['action', 'data', 'expected'] as const;

/** Bounds the time spent on two long lists that have little in common. They are then paired in order. */
const MAX_EDIT_LENGTH = 500;

export function isSameText(a: string, b: string): boolean {
  return plain(a) === plain(b);
}

/** Maps each step of the plan to the step of the package that it continues, if there is one. */
export function alignSteps<Old extends Step>(old: readonly Old[], now: readonly Step[]): Map<Step, Old> {
  const partners = commonSteps(old, now);
  const pairRest = (key: (step: Step) => unknown): void => {
    const taken = new Set(partners.values());
    const [left, right] = [old.filter((step) => !taken.has(step)), now.filter((step) => !partners.has(step))];
    for (const [step, partner] of pair(left, right, [key])) partners.set(step, partner as Old);
  };
  pairRest(wordingOf);
  pairRest((step) => plain(step.action) || step);

  // What remains was reworded, inserted or removed. Only steps in the same place can be rewordings.
  const taken = new Set(partners.values());
  const oldGaps = gapsOf(old, (step) => (taken.has(step) ? step : undefined));
  for (const [anchor, steps] of gapsOf(now, (step) => partners.get(step))) {
    const candidates = oldGaps.get(anchor) ?? [];
    const keys = [(step: Step): unknown => plain(step.expected) || step];
    if (candidates.length === steps.length) keys.push(() => true);
    for (const [step, partner] of pair(candidates, steps, keys)) partners.set(step, partner as Old);
  }
  return partners;
}

/** Pairs the longest run of equal steps, so that steps with the same wording are told apart by their neighbours. */
function commonSteps<Old extends Step>(old: readonly Old[], now: readonly Step[]): Map<Step, Old> {
  const partners = new Map<Step, Old>();
  const parts = diffArrays(old.map(wordingOf), now.map(wordingOf), { maxEditLength: MAX_EDIT_LENGTH }) ?? [];
  let [from, to] = [0, 0];
  for (const { added, removed, count } of parts) {
    if (!added && !removed)
      for (const [offset, partner] of old.slice(from, from + count).entries()) {
        const step = now[to + offset];
        if (step) partners.set(step, partner);
      }
    if (!added) from += count;
    if (!removed) to += count;
  }
  return partners;
}

/** Groups the unpaired steps by the package's step that the last paired step before them stands for. */
function gapsOf<T extends Step>(
  steps: readonly T[],
  anchorOf: (step: T) => Step | undefined,
): Map<Step | undefined, T[]> {
  let anchor: Step | undefined;
  const anchors = new Map(steps.map((step) => [step, (anchor = anchorOf(step) ?? anchor)]));
  return groupBy(
    steps.filter((step) => !anchorOf(step)),
    (step) => anchors.get(step),
  );
}

function wordingOf(step: Step): string {
  return WORDING.map((part) => plain(step[part])).join('\n');
}

function plain(text: string): string {
  return text.normalize().replace(/\s+/g, ' ').trim();
}
