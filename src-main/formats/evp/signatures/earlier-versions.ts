import { asObject, asString, asText, type Json } from '@shared/json';
import { diffLists } from '@shared/lists/list-patch';
import { sha256 } from '../../../archive/byte-source';
import { attestationsOf, type EvpDocument, type StoredCase } from '../model/document';
import { extensionList, hasNewerExtension, withExtensionList } from '../model/extension';
import { attestedText } from './signed-text';

/**
 * When an attested (signed) case is edited, records in the manifest the text that each attestation signed.
 * Verification can then report the attestation as outdated instead of forged. The signature alone is not
 * enough for that: a detached signature does not include its text, and a JWS does not identify its case. Such
 * a record can only make an attestation count as outdated, never as valid.
 */
export function withEarlierVersions(before: EvpDocument, after: EvpDocument): EvpDocument {
  if (hasNewerExtension(after.head) || before.cases === after.cases) return after;
  const notes = extensionList(after.head, 'earlier');
  const { put, removed } = diffLists(before.cases, after.cases);
  const changed = new Map(
    put
      .filter((stored) => notes.length > 0 || attestationsOf(stored).length > 0)
      .map((stored) => [stored.id, stored]),
  );
  if (changed.size + notes.length === 0) return after;

  const removedIds = new Set(removed);
  const kept = notes.filter((note) => {
    const caseId = asText(asObject(note).case_id);
    const stored = changed.get(caseId);
    return stored ? digestsOf(stored).includes(asText(asObject(note).attestation)) : !removedIds.has(caseId);
  });
  const noted = new Set(kept.map((note) => asObject(note).attestation));
  const added = before.cases.flatMap((old): Json[] => {
    const stored = changed.get(old.id);
    const unnoted = stored
      ? digestsOf(old).filter((digest) => !noted.has(digest) && digestsOf(stored).includes(digest))
      : [];
    if (!stored || unnoted.length === 0) return [];
    const signed = attestedText(old, before.dialect);
    return signed === attestedText(stored, after.dialect)
      ? []
      : unnoted.map((attestation) => ({ case_id: old.id, attestation, signed }));
  });
  if (added.length === 0 && kept.length === notes.length) return after;
  return { ...after, head: withExtensionList(after.head, 'earlier', [...kept, ...added]) };
}

/**
 * Returns a function that looks up the text that an attestation was recorded as signing before its case was
 * edited.
 */
export function earlierVersions({
  head,
}: EvpDocument): (caseId: string, attestation: string) => string | undefined {
  const notes = extensionList(head, 'earlier').map(asObject);
  const byKey = new Map(
    notes.map(({ case_id, attestation, signed }) => [
      `${asText(case_id)} ${asText(attestation)}`,
      asString(signed),
    ]),
  );
  return (caseId, attestation) =>
    byKey.size === 0 ? undefined : (byKey.get(`${caseId} ${sha256(attestation)}`) ?? undefined);
}

/**
 * Returns the SHA-256 of each attestation whose signed text must be recorded when the case is edited, because
 * it would otherwise look forged afterwards. Two kinds need this: a JWS, which contains a dot, and a detached
 * OpenPGP signature, whose base64 starts with `i` or with `wg` to `wv`.
 */
function digestsOf(stored: StoredCase): string[] {
  const texts = attestationsOf(stored).map((attestation) => asText(attestation));
  return texts.filter((text) => /^(i|w[g-v])|\./.test(text)).map(sha256);
}
