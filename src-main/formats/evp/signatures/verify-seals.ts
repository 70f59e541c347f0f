import { canonicalJson } from '@shared/canonical-json';
import {
  asObject,
  asObjects,
  asText,
  getIn,
  type Json,
  type JsonObject,
  parseJson,
  setIn,
} from '@shared/json';
import { LIMITS } from '@shared/limits';
import { type AttestationResult, errorFinding, type Finding, isError } from '@shared/verdict';
import { plural } from '@shared/wording';
import { findingsOfResult, resultOf } from '../../../trust/attestation-results';
import type { SignatureChecker } from '../../../trust/signature-checker';
import { type EvpDocument, MANIFEST, recordedChecksum } from '../document';
import { EXTENSION_PATH, extensionList } from '../extension';
import type { Integrity } from '../integrity';
import { sealedText } from './signed-text';
import { orNull } from './verify-attestations';

export async function verifySeals(
  { cases }: EvpDocument,
  { manifest, findings: integrity }: Integrity,
  checker: SignatureChecker,
): Promise<{ results: AttestationResult[]; findings: Finding[] }> {
  const seals = extensionList(manifest, 'seals');
  const present = seals.length > 0 ? orNull(() => sealedText(manifest)) : null;
  const isSound = !integrity.some(isError) && cases.every((stored) => recordedChecksum(stored) !== undefined);

  const results: AttestationResult[] = [];
  for (const seal of seals) {
    const check = await checker.check(
      'openpgp',
      asText(seal),
      present === null ? [] : [present],
      LIMITS.jsonBytes,
    );
    const about = { subject: MANIFEST, scheme: 'openpgp' } as const;
    if (check.outcome !== 'bad' && check.text !== null && check.text !== present) {
      const change = describeChange(check.text, present);
      results.push(
        resultOf(
          about,
          check,
          check.outcome === 'good' && change ? 'outdated' : 'invalid',
          change ?? 'It was not made for a package.',
        ),
      );
    } else if (check.outcome !== 'bad' && !isSound) {
      results.push(
        resultOf(about, check, 'invalid', 'The package was changed or damaged after it was sealed.'),
      );
    } else {
      results.push(resultOf(about, check));
    }
  }

  // A change under the newest seal is what a seal is there to show. Under an older one it is history.
  const isResealed = results.some(({ status }) => status === 'trusted' || status === 'untrusted');
  const findings = results.flatMap((result) =>
    result.status === 'outdated' && !isResealed
      ? errorFinding(
          'broken-seal',
          `The package was changed after ${result.signer ?? 'someone'} sealed it. ${result.reason ?? ''}`,
          MANIFEST,
        )
      : findingsOfResult(result, 'seal', 'The seal', MANIFEST),
  );
  return { results, findings };
}

/** What differs between the sealed manifest and the present one; null if what was sealed is no manifest. */
function describeChange(sealed: string, present: string | null): string | null {
  const [before, after] = [sealed, present ?? '{}'].map((text) =>
    asObject(orNull(() => parseJson(text, MANIFEST).value)),
  );
  if (!before?.test_cases || !after) return null;
  const entriesOf = (manifest: JsonObject): Map<Json | undefined, JsonObject> =>
    new Map(asObjects(manifest.test_cases).map((entry) => [entry.id, entry]));
  const [old, now] = [entriesOf(before), entriesOf(after)];
  const common = [...old.keys()].filter((id) => now.has(id));
  const differs = (a?: Json, b?: Json): boolean =>
    orNull(() => canonicalJson(a ?? null)) !== orNull(() => canonicalJson(b ?? null));
  const changed = (key: string): number =>
    common.filter((id) => differs(old.get(id)?.[key], now.get(id)?.[key])).length;
  const cases = (count: number, what: string): string | false =>
    count > 0 && `${plural(count, 'case')} ${what}`;
  const threads = [...EXTENSION_PATH, 'threads'];
  const details = (manifest: JsonObject): Json => [
    setIn(asObject(manifest.metadata), ['x_exhibit'], undefined),
    manifest.custom_metadata ?? null,
  ];

  const changes = [
    cases(old.size - common.length, 'removed'),
    cases(now.size - common.length, 'added'),
    cases(changed('sha256_checksum'), 'edited'),
    [...now.keys()].filter((id) => old.has(id)).some((id, at) => id !== common[at]) && 'cases reordered',
    changed('attestations') > 0 && 'attestations changed',
    differs(getIn(before, threads), getIn(after, threads)) && 'comments changed',
    differs(details(before), details(after)) && 'title, description, authors or fields changed',
  ].filter(Boolean);
  return `Since then: ${changes.join(', ') || 'the manifest changed'}.`;
}
