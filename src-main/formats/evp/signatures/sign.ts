import { canonicalJson } from '@shared/canonical-json';
import { ExhibitError } from '@shared/errors';
import { asText, type Json } from '@shared/json';
import { DIALECTS } from '@shared/package/dialects';
import { progressCounter, type TaskOptions } from '@shared/work/task';
import { mapConcurrently, pace } from '../../../archive/pacing';
import type { Signer } from '../../../trust/key-record';
import { passGate, type Verified } from '../checks/gate';
import { applyEdits } from '../edits/apply';
import { needsConversion } from '../edits/draft';
import type { AnyEdit } from '../edits/edit-types';
import { attestationsOf, type EvpDocument, recordedChecksum, type StoredCase } from '../model/document';
import { extensionList } from '../model/extension';
import { asLibraryWritesIt } from '../model/library-form';
import { manifestOf } from '../model/manifest';
import { attestedText, sealedText } from './signed-text';

function assertSignable({ dialect }: EvpDocument, what: 'attestations' | 'a seal'): void {
  const { attestationScheme, hasCaseChecksums } = DIALECTS[dialect];
  if (what === 'a seal' ? !hasCaseChecksums : attestationScheme === null)
    throw needsConversion(dialect, what);
}

/** The edits that attest cases. Any doubt about one of them refuses them all. */
export async function attest(
  source: Verified,
  caseIds: ReadonlySet<string>,
  signer: Signer,
  task?: TaskOptions,
): Promise<AnyEdit[]> {
  const { document } = source;
  assertSignable(document, 'attestations');
  assertScheme(document, signer);
  const chosen = document.cases.filter(({ id }) => caseIds.has(id));
  if (chosen.length === 0) throw new ExhibitError('usage', 'no-cases', 'There is no case to attest.');
  passGate(source, { making: 'attestations', caseIds });

  const preparation = prepare({ ...document, cases: chosen }, signer);
  const cases = applyEdits(document, preparation).cases.filter(({ id }) => caseIds.has(id));
  const advance = progressCounter(cases.length, task);
  const attestations = await mapConcurrently(cases, 4, async (stored): Promise<AnyEdit> => {
    await pace();
    const attestation = await signer.sign(attestedText(stored, document.dialect));
    advance(1);
    return {
      type: 'add-attestation',
      caseId: stored.id,
      attestation,
      replaces: await madeBy(signer, attestationsOf(stored)),
    };
  });
  return [...preparation, ...attestations];
}

/** The edits that seal a package, whose content must be free of errors. */
export async function seal(
  source: Verified,
  signer: Signer,
  { dropOutdated = false } = {},
): Promise<AnyEdit[]> {
  const { document } = source;
  assertSignable(document, 'a seal');
  assertScheme(document, signer);
  passGate(source, { making: 'seal' });

  const preparation = prepare(document, signer);
  const signature = await signer.sign(sealedText(manifestOf(applyEdits(document, preparation))));
  const own = await madeBy(signer, extensionList(document.head, 'seals'));
  const outdated = source.verdict.seals.flatMap(({ status }, position) =>
    status === 'outdated' ? position : [],
  );
  return [
    ...preparation,
    { type: 'add-seal', seal: signature, replaces: dropOutdated ? [...own, ...outdated] : own },
  ];
}

/** Lets the signer's public key travel, and gives a checksum to any case that came without one. */
function prepare({ cases }: EvpDocument, { record }: Signer): AnyEdit[] {
  if (record.scheme === 'jws')
    return cases.filter(needsRespelling).map(({ id }) => ({ type: 'respell-case', caseId: id }));
  const unchecked = cases.filter((stored) => recordedChecksum(stored) === undefined);
  return [
    { type: 'embed-key', fingerprint: record.fingerprint, key: record.publicKey },
    ...unchecked.map(({ id }): AnyEdit => ({ type: 'accept-altered-case', caseId: id })),
  ];
}

/** So that the JWS also holds in the `evp` library, unless that would outdate somebody's attestation. */
function needsRespelling(stored: StoredCase): boolean {
  return (
    attestationsOf(stored).length === 0 &&
    canonicalJson(stored.json) !== canonicalJson(asLibraryWritesIt(stored.json))
  );
}

/** Signing again replaces one's own earlier signature, and nobody else's. */
async function madeBy(signer: Signer, signatures: readonly Json[]): Promise<number[]> {
  const own = await Promise.all(signatures.map((signature) => signer.made(asText(signature))));
  return own.flatMap((isOwn, position) => (isOwn ? position : []));
}

function assertScheme({ dialect }: EvpDocument, { record }: Signer): void {
  const { attestationScheme, label } = DIALECTS[dialect];
  if (record.scheme === attestationScheme) return;
  const needed = attestationScheme === 'jws' ? 'a PEM or JWK key' : 'an OpenPGP key';
  throw new ExhibitError(
    'usage',
    'wrong-scheme',
    `The ${label} format is signed with ${needed}, which ${record.name} is not.`,
  );
}
