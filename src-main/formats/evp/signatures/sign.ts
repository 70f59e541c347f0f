import { DIALECTS } from '@shared/dialects';
import { ExhibitError } from '@shared/errors';
import { asText, type Json } from '@shared/json';
import { progressCounter, type TaskOptions } from '@shared/task';
import { type Finding, isError } from '@shared/verdict';
import { mapConcurrently, pace } from '../../../archive/pacing';
import type { Signer } from '../../../trust/key-record';
import { attestationsOf, type EvpDocument, recordedChecksum } from '../document';
import { applyEdits } from '../edits/apply';
import { needsConversion } from '../edits/draft';
import type { AnyEdit } from '../edits/edit-types';
import { extensionList } from '../extension';
import { checkIntegrity, type EvpSnapshot } from '../integrity';
import { manifestOf } from '../write';
import { attestedText, sealedText } from './signed-text';
import { unsoundCases } from './soundness';

function assertSignable({ dialect }: EvpDocument, what: 'attestations' | 'a seal'): void {
  const { attestationScheme, hasCaseChecksums } = DIALECTS[dialect];
  if (what === 'a seal' ? !hasCaseChecksums : attestationScheme === null)
    throw needsConversion(dialect, what);
}

/** The edits that attest cases. Their media is read afresh first, and any fault refuses them all. */
export async function attest(
  snapshot: EvpSnapshot,
  caseIds: ReadonlySet<string>,
  signer: Signer,
  task?: TaskOptions,
): Promise<AnyEdit[]> {
  const { document } = snapshot;
  assertSignable(document, 'attestations');
  assertScheme(document, signer);
  const chosen = document.cases.filter(({ id }) => caseIds.has(id));
  if (chosen.length === 0) throw new ExhibitError('usage', 'no-cases', 'There is no case to attest.');
  const { findings } = await checkIntegrity({ ...snapshot, document: { ...document, cases: chosen } }, task);
  const [fault] = [...unsoundCases(document, findings)].filter(([id]) => caseIds.has(id));
  if (fault) throw refusal('attested', fault[1]);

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

/** The edits that seal a package, which must be free of errors. */
export async function seal(snapshot: EvpSnapshot, signer: Signer, task?: TaskOptions): Promise<AnyEdit[]> {
  const { document } = snapshot;
  assertSignable(document, 'a seal');
  assertScheme(document, signer);
  const fault = (await checkIntegrity(snapshot, task)).findings.find(isError);
  if (fault) throw refusal('sealed', fault);

  const preparation = prepare(document, signer);
  const signature = await signer.sign(sealedText(manifestOf(applyEdits(document, preparation))));
  return [
    ...preparation,
    {
      type: 'add-seal',
      seal: signature,
      replaces: await madeBy(signer, extensionList(document.head, 'seals')),
    },
  ];
}

/** Lets the signer's public key travel, and gives a checksum to any case that came without one. */
function prepare({ cases }: EvpDocument, { record }: Signer): AnyEdit[] {
  if (record.scheme === 'jws') return [];
  const unchecked = cases.filter((stored) => recordedChecksum(stored) === undefined);
  return [
    { type: 'embed-key', fingerprint: record.fingerprint, key: record.publicKey },
    ...unchecked.map(({ id }): AnyEdit => ({ type: 'accept-altered-case', caseId: id })),
  ];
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

function refusal(verb: string, { code, message }: Finding): ExhibitError {
  return new ExhibitError('invalid', code, `Nothing was ${verb}: ${message}`);
}
