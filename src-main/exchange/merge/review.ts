import { asObject, asString, asText, type Json, type JsonObject, stringifyJson } from '@shared/json';
import { t } from '@shared/language/translate';
import { sha256 } from '../../archive/byte-source';
import { attestationsOf } from '../../formats/evp/model/document';
import {
  extensionList,
  type ExtensionList,
  hasNewerExtension,
  withExtensionList,
} from '../../formats/evp/model/extension';
import { casesById, type Comparison } from './case-versions';
import type { MergedCases } from './cases';
import { ThreadLocator } from './thread-locator';
import { mergeThreads } from './threads';
import { isSame, mapVersions, mergeByKey, type ThreeWay } from './three-way';

/**
 * Returns the manifest `head` with the merged review data: comment threads, rejections, signers' keys, and
 * the records of what outdated attestations signed.
 */
export function mergeReviewData(
  head: JsonObject,
  heads: ThreeWay<JsonObject>,
  { comparison, joined }: { comparison: Comparison; joined: MergedCases },
  notes: string[],
): JsonObject {
  const merged = casesById(joined.cases);
  const deletedByOne = (element: Json): boolean => {
    const versions = comparison.cases.get(caseIdOf(element));
    return versions?.base !== undefined && !(versions.ours && versions.theirs);
  };
  const isLeftOut = (element: Json): boolean => deletedByOne(element) && !merged.has(caseIdOf(element));
  // A three-way merge treats an element as deleted if it is in the base list but missing from a copy. So the
  // elements that must survive are left out of the base list. These are the review data of a case that only
  // one copy has kept, because the merge may keep that case too. If a newer Exhibit wrote their copy, the
  // whole base list is left out, because that copy's lists cannot be read and so look empty.
  const listsOf = (list: ExtensionList): ThreeWay<readonly Json[]> => {
    const [base, ours, theirs] = mapVersions(heads, (each) => extensionList(each, list));
    return [
      hasNewerExtension(heads[2]) ? [] : base.filter((element) => !deletedByOne(element)),
      ours,
      theirs,
    ];
  };
  const mergeLists = (lists: ThreeWay<readonly Json[]>, key: string): Json[] =>
    mergeByKey(
      lists,
      (element) => asString(asObject(element)[key]) ?? stringifyJson(element),
      (_base, ours) => ours,
    );
  const union = (list: ExtensionList, key: string): Json[] =>
    mergeLists([[], extensionList(heads[1], list), extensionList(heads[2], list)], key);
  const isStillAttested = (note: Json): boolean => {
    const stored = merged.get(caseIdOf(note));
    const digests = stored ? attestationsOf(stored).map((each) => sha256(asText(each))) : [];
    return digests.includes(asText(asObject(note).attestation));
  };

  const threads = mergeThreads(listsOf('threads'), new ThreadLocator(comparison, joined), notes);
  const count = threads.filter(isLeftOut).length;
  if (count > 0)
    notes.push(
      t('{count, plural, one {# thread goes} other {# threads go}} with the deleted cases.', { count }),
    );
  const lists: [ExtensionList, Json[]][] = [
    ['threads', threads.filter((thread) => !isLeftOut(thread))],
    ['keys', union('keys', 'fingerprint')],
    ['earlier', union('earlier', 'attestation').filter(isStillAttested)],
    [
      'rejections',
      mergeLists(listsOf('rejections'), 'signature').filter((rejection) => !isLeftOut(rejection)),
    ],
  ];
  return lists.reduce(
    (result, [list, elements]) =>
      isSame(elements, extensionList(result, list)) ? result : withExtensionList(result, list, elements),
    head,
  );
}

function caseIdOf(element: Json): string {
  return asText(asObject(element).case_id);
}
