// Ensures that a merge does not bring back what one copy deleted, redacted or masked, even if the other copy
// has moved it.
import { asArray, asObject, type Json, type JsonObject, setIn } from '@shared/json';
import { groupBy } from '@shared/lists/group-by';
import { MASK } from '@shared/masking/secret';
import type { Dialect } from '@shared/package/dialects';
import {
  type CaseContent,
  type EvpDocument,
  evidenceOf,
  fieldDefinitionsOf,
  type StoredCase,
} from '../../formats/evp/model/document';
import { valueOf } from '../../formats/evp/model/evidence-value';
import { stepOf } from '../../formats/evp/model/steps';
import { encodeCase, positionalItemIds } from '../../formats/evp/model/stored-case';
import { contentOf, partsOf, valuesOf } from './case-parts';
import {
  absentFrom,
  findMasks,
  unionOfMasks,
  maskerOf,
  type Masks,
  NO_MASKS,
  type PlacedText,
} from './masks';
import { matchParts } from './matching';
import { rewriteCaseTexts, textsOfCase, textsOfHead, textsOfPackage } from './texts';
import { without } from './three-way';

/**
 * Maps the content (inline text or media checksum) of each removed evidence item to the item that replaced
 * it, or to null if none is known.
 */
export type RemovedContents = ReadonlyMap<string, Json | null>;

export interface Removals {
  contents: RemovedContents;
  /**
   * The secrets to mask. They are kept as several maps, so that all cases can share the package-wide map
   * without copying it.
   */
  masks: readonly Masks[];
  fieldIds: readonly string[];
}

export const NO_REMOVALS: Removals = { contents: new Map(), masks: [], fieldIds: [] };

/**
 * Finds the secrets that `copy` of a case has masked, by comparing it with the common ancestor (`base`) and
 * with the `other` copy. The second comparison also works if there is no ancestor.
 */
export function masksInCase(copy?: StoredCase, base?: StoredCase, other?: StoredCase): Masks {
  const isUnchangedFrom = (version?: StoredCase): boolean => version?.file?.sha256 === copy?.file?.sha256;
  if (!copy || isUnchangedFrom(base ?? other)) return NO_MASKS;
  return masksIn(textsOfCase, copy, base, other);
}

/** Finds the secrets that a copy of a package has masked and no longer contains anywhere. */
export function masksInPackage(
  copy: EvpDocument,
  base: EvpDocument | undefined,
  other: EvpDocument,
  inCases: Masks[],
): Masks {
  const texts = textsOfPackage(copy);
  if (!texts.some(({ text }) => text.includes(MASK))) return NO_MASKS;
  // Also compare all of the package's texts with all of the ancestor's (`base`). The comparisons within each
  // case (`inCases`) miss a masked text that was moved to another case.
  const acrossCases = base ? findMasks(textsOfPackage(base), texts) : NO_MASKS;
  const masks = unionOfMasks([...inCases, masksIn(textsOfHead, copy, base, other), acrossCases]);
  return absentFrom(
    masks,
    texts.map(({ text }) => text),
  );
}

function masksIn<T>(textsOf: (version: T) => PlacedText[], copy: T, base?: T, other?: T): Masks {
  const texts = textsOf(copy);
  if (!texts.some(({ text }) => text.includes(MASK))) return NO_MASKS;
  const baseTexts = base ? textsOf(base) : [];
  const known = new Set(baseTexts.map(({ text }) => text));
  const added = (list: PlacedText[]): PlacedText[] => list.filter(({ text }) => !known.has(text));
  const masks = unionOfMasks([
    findMasks(baseTexts, texts, { isLaterVersion: true }),
    findMasks(added(other ? textsOf(other) : []), added(texts)),
  ]);
  return absentFrom(
    masks,
    texts.map(({ text }) => text),
  );
}

/**
 * Finds the evidence items of `base` that `copy` removed. Each is listed under both its original and its
 * masked content, so that either form is recognised later. A text item that was only masked does not count as
 * removed.
 */
export function removedFromCase(
  copy: StoredCase | undefined,
  base: StoredCase | undefined,
  masks: readonly Masks[],
): RemovedContents {
  if (!copy || !base || copy.problem || copy.file?.sha256 === base.file?.sha256) return NO_REMOVALS.contents;
  const [before, after] = [partsOf(withMasks(base, masks)), partsOf(withMasks(copy, masks))];
  const remaining = new Set(after.items.map(({ element }) => contentOf(element)));
  const removed = before.items.filter(({ element }) => !remaining.has(contentOf(element)));
  const matches = removed.length > 0 ? matchParts(before, after).items : undefined;
  return new Map(
    removed.flatMap((item) =>
      [item.element, evidenceOf(base)[item.index] ?? null].map(
        (element) => [contentOf(element), matches?.get(item)?.element ?? null] as const,
      ),
    ),
  );
}

/**
 * Returns the evidence that `copy` removed from single cases (`fromCases`) and that no longer occurs in any
 * of its cases.
 */
export function removedFromPackage(
  copy: EvpDocument,
  fromCases: RemovedContents[],
  masks: readonly Masks[],
): RemovedContents {
  const contents = unionOfContents(fromCases);
  for (const stored of contents.size > 0 ? copy.cases : [])
    for (const version of new Set([stored, withMasks(stored, masks)]))
      for (const element of evidenceOf(version)) contents.delete(contentOf(element));
  return contents;
}

/**
 * Returns the text items, such as "OK", that occur more often in `copy` than in `base`. The tester typed them
 * again, so the merge must keep them even if the other copy deleted the same text. New cases are ignored,
 * because duplicating a case also repeats its text items.
 */
export function repeatedNotes(copy: EvpDocument, base: EvpDocument): string[] {
  const baseIds = new Set(base.cases.map(({ id }) => id));
  const notesIn = ({ cases }: EvpDocument): Map<string, Json[]> => {
    const evidence = cases.filter(({ id }) => baseIds.has(id)).flatMap(evidenceOf);
    return groupBy(
      evidence.filter((element) => valueOf(element).form === 'plain'),
      contentOf,
    );
  };
  const after = notesIn(copy);
  return [...notesIn(base)]
    .filter(([content, { length }]) => (after.get(content)?.length ?? 0) > length)
    .map(([content]) => content);
}

export function unionOfContents(all: RemovedContents[]): Map<string, Json | null> {
  return new Map(all.flatMap((contents) => [...contents]));
}

export function deletedFieldIds(copy: EvpDocument, base: EvpDocument | undefined): string[] {
  const fields = fieldDefinitionsOf(copy);
  return Object.keys(base ? fieldDefinitionsOf(base) : {}).filter((id) => !Object.hasOwn(fields, id));
}

/** Masks the secrets in a case, without updating its checksum. Returns the same object if nothing changes. */
export function withMasks<T extends CaseContent>(content: T, masks: readonly Masks[]): T {
  const json = masks.some(({ size }) => size > 0)
    ? rewriteCaseTexts(content.json, maskerOf(masks))
    : content.json;
  return json === content.json ? content : { ...content, json };
}

/**
 * Takes the evidence, secrets and fields in `removals` out of a case, and drops its attestations, which no
 * longer match. Returns the same object if nothing needs removing.
 */
export function withoutRemoved(stored: StoredCase, removals: Removals, dialect: Dialect): StoredCase {
  const { contents, masks, fieldIds } = removals;
  let { json } = withMasks({ ...stored, json: withoutContents(stored.json, contents) }, masks);
  if (fieldIds.some((id) => Object.hasOwn(valuesOf(stored), id)))
    json = setIn(json, ['metadata', 'custom'], without(valuesOf({ ...stored, json }), ...fieldIds));
  if (json === stored.json) return stored;
  const entry = without(asObject(stored.entry), 'attestations');
  const itemIds = positionalItemIds(stored.id, asArray(json.evidence).length);
  return encodeCase({ ...stored, entry, json, itemIds }, dialect);
}

function withoutContents(json: JsonObject, contents: RemovedContents): JsonObject {
  const isRemoved = (element: Json): boolean => contents.has(contentOf(element)) && !stepOf(element);
  if (contents.size === 0 || !asArray(json.evidence).some(isRemoved)) return json;
  const evidence = asArray(json.evidence).flatMap((element) => {
    if (!isRemoved(element)) return [element];
    const replacement = contents.get(contentOf(element));
    if (!replacement || isRemoved(replacement)) return [];
    const take = (item: JsonObject, key: string): JsonObject =>
      setIn(item, [key], asObject(replacement)[key]);
    return [['kind', 'value', 'original_filename'].reduce(take, asObject(element))];
  });
  return { ...json, evidence };
}
