// Matches the steps and evidence items of two versions of a case. They have no stored ids, so they are
// matched by content and position. If a match is uncertain, the step or item counts as removed and added,
// which conflicts with any other change to it.
import { asObject, asText, stringifyJson } from '@shared/json';
import { groupBy } from '@shared/lists/group-by';
import { capturedAtOf } from '../../formats/evp/model/case-extension';
import { type CaseParts, contentOf, isPicture, type ItemPart, type StepPart, wordingOf } from './case-parts';

/** Maps each step and item of the older version to its match in the newer version, if it has one. */
export interface Matches {
  steps: ReadonlyMap<StepPart, StepPart>;
  items: ReadonlyMap<ItemPart, ItemPart>;
}

export function matchParts(older: CaseParts, newer: CaseParts): Matches {
  const steps = matchSteps(older.steps, newer.steps);
  return { steps, items: matchItems(older, newer, steps) };
}

/**
 * Decides whether to pair up, in order, the older and newer elements that share a key, given how many there
 * are of each.
 */
type Rule = (olderCount: number, newerCount: number) => boolean;

const ifUnique: Rule = (older, newer) => older === 1 && newer === 1;
const ifEqualCount: Rule = (older, newer) => older === newer;
const always: Rule = () => true;

/**
 * Pairs the elements of an older and a newer list in several passes. Each pass sees only the elements that
 * are still unpaired.
 */
class Matcher<T> {
  readonly pairs = new Map<T, T>();

  constructor(
    private older: readonly T[],
    private newer: readonly T[],
  ) {}

  get isDone(): boolean {
    return this.older.length === 0 || this.newer.length === 0;
  }

  /** Runs one pass that pairs elements with equal keys. Elements whose key is null are skipped. */
  pairBy(rule: Rule, keyOf: (element: T) => string | null): void {
    if (this.isDone) return;
    const candidates = groupBy(this.newer, keyOf);
    for (const [key, group] of groupBy(this.older, keyOf)) {
      const partners = candidates.get(key) ?? [];
      if (key === null || !rule(group.length, partners.length)) continue;
      for (const [index, element] of group.entries()) {
        const partner = partners[index];
        if (partner) this.pairs.set(element, partner);
      }
    }
    const taken = new Set(this.pairs.values());
    this.older = this.older.filter((element) => !this.pairs.has(element));
    this.newer = this.newer.filter((element) => !taken.has(element));
  }
}

function matchSteps(older: StepPart[], newer: StepPart[]): Map<StepPart, StepPart> {
  const matcher = new Matcher(older, newer);
  matcher.pairBy(ifUnique, wordingOf);
  if (matcher.isDone) return matcher.pairs;

  // If several steps have the same wording, tell them apart by the already matched steps before and after
  // them.
  const gaps = gapsBetween(matcher.pairs, older, newer);
  matcher.pairBy(ifEqualCount, (part) => `${gaps.get(part) ?? ''} ${wordingOf(part)}`);
  matcher.pairBy(ifUnique, wordingOf);
  // Match a reworded step by whichever of its action and its expected result is unchanged.
  matcher.pairBy(ifUnique, ({ step }) => step.action || null);
  matcher.pairBy(ifUnique, (part) =>
    part.step.expected ? `${gaps.get(part) ?? ''} ${part.step.expected}` : null,
  );

  for (const group of groupBy(matcher.pairs, ([part]) => wordingOf(part)).values())
    if (group.length > 1 && mayBeSwapped(group)) for (const [part] of group) matcher.pairs.delete(part);
  return matcher.pairs;
}

/**
 * Gives each step a string that names the nearest matched steps before and after it. Two steps with the same
 * string lie between the same neighbours.
 */
function gapsBetween(pairs: ReadonlyMap<StepPart, StepPart>, ...lists: StepPart[][]): Map<StepPart, string> {
  const anchors = olderIndexes(pairs);
  const gaps = new Map<StepPart, string>();
  for (const list of lists)
    for (const direction of [list, list.toReversed()]) {
      let nearest = -1;
      for (const part of direction) {
        nearest = anchors.get(part) ?? nearest;
        gaps.set(part, `${gaps.get(part) ?? ''}/${nearest}`);
      }
    }
  return gaps;
}

/** Maps both steps of each pair to the index of the older step. */
function olderIndexes(pairs: ReadonlyMap<StepPart, StepPart>): Map<StepPart | null, number> {
  return new Map([...pairs].flatMap((pair) => pair.map((part) => [part, pair[0].index] as const)));
}

/**
 * Whether a result or an evidence item seems to have moved from one pair of steps to another, which suggests
 * that they were paired wrongly. All steps in `group` have the same wording.
 */
function mayBeSwapped(group: [older: StepPart, newer: StepPart][]): boolean {
  const traitsOf = ({ step, items }: StepPart): string[] => [
    JSON.stringify([step.status, step.actual]),
    ...items.map(({ element }) => contentOf(element)),
  ];
  const onlyIn = (part: StepPart, other: StepPart): string[] => {
    const others = new Set(traitsOf(other));
    return traitsOf(part).filter((trait) => !others.has(trait));
  };
  const lost = new Set(group.flatMap(([older, newer]) => onlyIn(older, newer)));
  return group.some(([older, newer]) => onlyIn(newer, older).some((trait) => lost.has(trait)));
}

function matchItems(
  older: CaseParts,
  newer: CaseParts,
  steps: ReadonlyMap<StepPart, StepPart>,
): Map<ItemPart, ItemPart> {
  const matcher = new Matcher(older.items, newer.items);
  if (matcher.isDone) return matcher.pairs;
  const stepNumbers = olderIndexes(steps).set(null, -1);
  const inSameStep =
    (keyOf: (item: ItemPart) => string | null) =>
    (item: ItemPart): string | null => {
      const [step, key] = [stepNumbers.get(item.parent), keyOf(item)];
      return step === undefined || key === null ? null : `${step} ${key}`;
    };
  const content = ({ element }: ItemPart): string => contentOf(element);
  const whole = ({ element }: ItemPart): string => stringifyJson(element);

  matcher.pairBy(ifEqualCount, inSameStep(content));
  matcher.pairBy(
    ifUnique,
    inSameStep((item) => `${item.position} ${whole(item)}`),
  );
  matcher.pairBy(always, inSameStep(whole));
  matcher.pairBy(ifUnique, inSameStep(content));
  matcher.pairBy(ifEqualCount, whole);
  matcher.pairBy(ifUnique, content);
  // If an item's content was replaced, match the item by what stays the same: capture time and file name, or
  // caption.
  matcher.pairBy(ifUnique, originOf);
  matcher.pairBy(ifUnique, inSameStep(captionOf));
  return matcher.pairs;
}

/**
 * Returns a key made of an evidence item's capture time and file name. The extension is ignored, because
 * redacting a picture changes it to `.png`.
 */
function originOf({ element }: ItemPart): string | null {
  const time = capturedAtOf(element) ?? '';
  const name = asText(asObject(element).original_filename).replace(/\.\w+$/, '');
  return time || name ? JSON.stringify([isPicture(element), time, name]) : null;
}

function captionOf({ element }: ItemPart): string | null {
  const caption = asText(asObject(element).caption);
  return caption ? JSON.stringify([isPicture(element), capturedAtOf(element), caption]) : null;
}
