// Works out which secrets a user has masked in a text. A package does not record that, so it is inferred by
// comparing two versions of the text.
import { groupBy } from '@shared/lists/group-by';
import { MASK } from '@shared/masking/secret';
import { WordIndex } from '@shared/masking/word-index';

/**
 * A text and its location in a package. Another version of the text has the same `place`, unless it was
 * moved.
 */
export interface PlacedText {
  place: string;
  text: string;
}

/** Maps each secret that was masked in one copy of a package to the text that replaced it. */
export type Masks = ReadonlyMap<string, string>;

export const NO_MASKS: Masks = new Map();

const MIN_SECRET_LENGTH = 4;
const MAX_PREFIX_LENGTH = 64;

/**
 * Finds the secrets in `older` that are masked in `newer`. Set `isLaterVersion` if `newer` is known to derive
 * from `older`. Without it, the text that a mask replaced counts as a secret only if it does not look like
 * prose.
 */
export function findMasks(older: PlacedText[], newer: PlacedText[], { isLaterVersion = false } = {}): Masks {
  const before = new Set(older.map(({ text }) => text));
  const after = new Set(newer.map(({ text }) => text));
  const masked = newer.filter(({ text }) => text.includes(MASK) && !before.has(text));
  if (masked.length === 0) return NO_MASKS;
  const removedTexts = older.filter(({ text }) => text !== '' && !after.has(text));
  const byPlace = new Map(removedTexts.map((original) => [original.place, original]));
  const beginningWith = prefixSearch(removedTexts);

  const masks = new Map<string, string>();
  const learn = (original: string, text: string, secrets: string[]): boolean => {
    if (!isLaterVersion && secrets.some((secret) => /\s/.test(secret) && /\p{Ll}/u.test(secret)))
      return false;
    // A very short secret could occur in other texts by chance, where it must not be masked. So map the whole
    // original text to its masked version, instead of mapping the secret to a mask.
    for (const secret of secrets)
      if (secret.length < MIN_SECRET_LENGTH) masks.set(original, text);
      else masks.set(secret, MASK);
    return secrets.length > 0;
  };
  for (const { place, text } of masked) {
    const inPlace = byPlace.get(place)?.text ?? '';
    if (learn(inPlace, text, maskedParts(inPlace, text))) continue;
    // Skip a text that consists only of masks, because it would match any original text.
    if (text.replaceAll(MASK, '').trim() === '') continue;
    const fitting = beginningWith(text.slice(0, text.indexOf(MASK))).filter((each) =>
      learn(each.text, text, maskedParts(each.text, text)),
    );
    if (fitting.length === 0 && isLaterVersion)
      for (const each of removedTexts) for (const word of maskedWords(each.text, text)) masks.set(word, MASK);
  }
  return masks;
}

/**
 * Returns a lookup of the texts that may start with a given prefix. It avoids comparing every pair of texts.
 */
function prefixSearch(texts: PlacedText[]): (prefix: string) => PlacedText[] {
  const byLength = new Map<number, Map<string, PlacedText[]>>();
  return (prefix) => {
    const key = prefix.slice(0, MAX_PREFIX_LENGTH);
    const groups = byLength.get(key.length) ?? groupBy(texts, ({ text }) => text.slice(0, key.length));
    byLength.set(key.length, groups);
    return groups.get(key) ?? [];
  };
}

/**
 * Returns the parts of `original` that are masked in `masked`. Returns an empty list if the texts differ in
 * any other way.
 */
function maskedParts(original: string, masked: string): string[] {
  const [first = '', ...literals] = masked.split(MASK);
  if (!original.startsWith(first) || !original.endsWith(literals.at(-1) ?? '')) return [];
  const parts: string[] = [];
  let start = first.length;
  for (const [index, literal] of literals.entries()) {
    const isLast = index === literals.length - 1;
    const end = isLast ? original.length - literal.length : original.indexOf(literal, start + 1);
    if (end <= start) return [];
    parts.push(original.slice(start, end));
    start = end + literal.length;
  }
  return parts.filter((part) => part !== MASK);
}

/**
 * Finds the secrets in a text that was both masked and edited. For example, if `masked` has a mask after
 * `token=`, the word after `token=` in `original` is a secret.
 */
function maskedWords(original: string, masked: string): string[] {
  return masked
    .split(MASK)
    .slice(0, -1)
    .flatMap((literal) => {
      const label = /\S+\s*$/.exec(literal.slice(-40))?.[0];
      const rests = label ? original.split(label).slice(1) : [];
      return rests.flatMap((rest) => /^[^\s"',;&]+/.exec(rest)?.[0] ?? []);
    });
}

/**
 * Returns `masks` without the secrets that still occur in any of `texts`. The user masked those only in some
 * places, so they must not be masked everywhere.
 */
export function absentFrom(masks: Masks, texts: Iterable<string>): Masks {
  if (masks.size === 0) return masks;
  const index = indexOf(masks);
  const absent = new Map(masks);
  for (const text of texts)
    for (const { start, end } of index.findIn(text)) absent.delete(text.slice(start, end));
  return absent;
}

export function unionOfMasks(all: Masks[]): Masks {
  return new Map(all.flatMap((masks) => [...masks]));
}

/** Returns a function that replaces every secret in a text. */
export function maskerOf(all: readonly Masks[]): (text: string) => string {
  const sets = all.filter(({ size }) => size > 0);
  return (text) => sets.reduce(replaceSecrets, text);
}

function replaceSecrets(text: string, masks: Masks): string {
  const found = [...indexOf(masks).findIn(text)].sort((a, b) => a.start - b.start || b.end - a.end);
  let [result, position] = ['', 0];
  for (const { start, end } of found) {
    if (start >= position)
      result += text.slice(position, start) + (masks.get(text.slice(start, end)) ?? MASK);
    position = Math.max(position, end);
  }
  return result + text.slice(position);
}

const indexes = new WeakMap<Masks, WordIndex>();

function indexOf(masks: Masks): WordIndex {
  const known = indexes.get(masks);
  if (known) return known;
  const index = new WordIndex();
  for (const secret of masks.keys()) index.add(secret);
  indexes.set(masks, index);
  return index;
}
