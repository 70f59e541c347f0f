import { canonicalJson } from '@shared/canonical-json';
import { ExhibitError } from '@shared/errors';
import { asObject, asText, type Json } from '@shared/json';
import { msg } from '@shared/language/message';
import { assertBytes, LIMITS } from '@shared/limits';
import { DIALECTS } from '@shared/package/dialects';
import { quote } from '@shared/text/wording';
import type { Meaning } from '@shared/trust/sign-off';
import { bySubject } from '@shared/trust/signature-status';
import { progressCounter, type TaskOptions } from '@shared/work/task';
import { mapConcurrently, pace } from '../../../archive/pacing';
import type { Signer } from '../../../trust/key-record';
import { passGate, type VerifiedSnapshot } from '../checks/gate';
import { applyEdits } from './apply';
import { needsConversionError } from './draft';
import type { AnyEdit } from './edit-types';
import {
  attestationsOf,
  type EvpDocument,
  recordedChecksum,
  type StoredCase,
  titleOf,
} from '../model/document';
import { extensionList } from '../model/extension';
import { toEvpLibraryForm } from '../model/library-form';
import { manifestOf } from '../model/manifest';
import { findCase } from '../views/view';
import { rejectedText } from '../signatures/rejections';
import { attestedText, sealedText } from '../signatures/signed-text';
import { assertOnlyKind } from '../signatures/text-kind';

function assertSignable({ dialect }: EvpDocument, what: 'attestations' | 'rejection' | 'seal'): void {
  const { attestationScheme, hasCaseChecksums } = DIALECTS[dialect];
  if (what === 'seal' ? !hasCaseChecksums : attestationScheme === null)
    throw needsConversionError(dialect, what);
}

/**
 * Returns the edits that attest (sign) cases. A new attestation replaces the signer's earlier ones on that
 * case if they are invalid or outdated, or have the same `meaning` (what the signer declares, such as
 * approval). If any case cannot be attested, this throws and attests nothing.
 */
export async function attest(
  source: VerifiedSnapshot,
  caseIds: ReadonlySet<string>,
  signer: Signer,
  { meaning, ...task }: TaskOptions & { meaning?: Meaning } = {},
): Promise<AnyEdit[]> {
  const { document } = source;
  assertSignable(document, 'attestations');
  assertScheme(document, signer);
  const chosen = document.cases.filter(({ id }) => caseIds.has(id));
  if (chosen.length === 0) throw new ExhibitError('usage', 'no-cases', msg('There is no case to attest.'));
  passGate(source, { making: 'attestations', caseIds });

  const preparation = preparationEdits({ ...document, cases: chosen }, signer);
  const cases = applyEdits(document, preparation).cases.filter(({ id }) => caseIds.has(id));
  for (const stored of cases) {
    const refusal = msg(
      'Nothing was attested: {title} holds extra data with which your signature would also be valid as {kind}. Ask its sender for a package without that data.',
      { title: quote(titleOf(stored)) },
    );
    assertOnlyKind(attestedText(stored, document.dialect), 'attestation', refusal);
    await pace();
  }
  const resultsByCase = bySubject(source.verdict.attestations);
  const advance = progressCounter(cases.length, task);
  const attestations = await mapConcurrently(cases, 4, async (stored): Promise<AnyEdit> => {
    await pace();
    const attestation = await signer.sign(attestedText(stored, document.dialect), {
      meaning,
      signal: task.signal,
    });
    advance(1);
    const isReplaced = (position: number): boolean => {
      const earlier = resultsByCase.get(stored.id)?.[position];
      return earlier?.meaning === meaning || earlier?.status === 'invalid' || earlier?.status === 'outdated';
    };
    return {
      type: 'add-attestation',
      caseId: stored.id,
      attestation,
      replaces: (await indexesSignedBy(signer, attestationsOf(stored))).filter(isReplaced),
    };
  });
  return [...preparation, ...attestations];
}

/**
 * Returns the edits that reject the current version of a case. A case that fails its checksum can be rejected too.
 */
export async function reject(
  { document }: VerifiedSnapshot,
  caseId: string,
  reason: string,
  signer: Signer,
  task?: TaskOptions,
): Promise<AnyEdit[]> {
  assertSignable(document, 'rejection');
  assertScheme(document, signer);
  if (reason.trim() === '')
    throw new ExhibitError('usage', 'empty-reason', msg('A rejection needs a reason.'));
  assertBytes(
    Buffer.byteLength(reason),
    LIMITS.markdownBytes,
    msg('The size of the reason is over the limit of {limit}.'),
  );
  const preparation = preparationEdits({ ...document, cases: [findCase(document, caseId)] }, signer);
  const text = rejectedText(
    findCase(applyEdits(document, preparation), caseId),
    document.dialect,
    reason.trim().toWellFormed(),
  );
  const signature = await signer.sign(text, task);
  const replaces = await indexesSignedBy(signer, rejectionsOf(document, caseId));
  return [...preparation, { type: 'add-rejection', caseId, signature, replaces }];
}

/** Returns the edits that withdraw the signer's own rejection of a case. */
export async function withdraw(
  { document }: VerifiedSnapshot,
  caseId: string,
  signer: Signer,
): Promise<AnyEdit[]> {
  const own = await indexesSignedBy(signer, rejectionsOf(document, caseId));
  if (own.length === 0)
    throw new ExhibitError(
      'usage',
      'no-such-rejection',
      msg('{name} has not rejected this case.', { name: signer.record.name }),
    );
  return own.reverse().map((index) => ({ type: 'remove-rejection', caseId, index }));
}

function rejectionsOf({ head }: EvpDocument, caseId: string): Json[] {
  return extensionList(head, 'rejections')
    .map(asObject)
    .flatMap(({ case_id, signature = '' }) => (case_id === caseId ? [signature] : []));
}

/**
 * Returns the edits that seal a package, which means signing it as a whole. Throws if its content fails
 * verification.
 */
export async function seal(
  source: VerifiedSnapshot,
  signer: Signer,
  { dropOutdated = false, signal }: TaskOptions & { dropOutdated?: boolean } = {},
): Promise<AnyEdit[]> {
  const { document } = source;
  assertSignable(document, 'seal');
  assertScheme(document, signer);
  passGate(source, { making: 'seal' });

  const preparation = preparationEdits(document, signer);
  const text = sealedText(manifestOf(applyEdits(document, preparation)));
  const refusal = msg(
    'Nothing was sealed: the manifest holds extra data with which your signature would also be valid as {kind}. Ask its sender for a package without that data.',
  );
  assertOnlyKind(text, 'seal', refusal);
  const signature = await signer.sign(text, { signal });
  const own = await indexesSignedBy(signer, extensionList(document.head, 'seals'));
  const outdated = source.verdict.seals.flatMap(({ status }, position) =>
    status === 'outdated' ? position : [],
  );
  return [
    ...preparation,
    { type: 'add-seal', seal: signature, replaces: dropOutdated ? [...own, ...outdated] : own },
  ];
}

/**
 * Returns the edits needed before signing. For OpenPGP, they embed the signer's public key and add missing
 * case checksums. For JWS, they normalise the case files.
 */
function preparationEdits(document: EvpDocument, { record }: Signer): AnyEdit[] {
  const { cases } = document;
  if (record.scheme === 'jws')
    return cases
      .filter((stored) => needsNormalizing(stored) && rejectionsOf(document, stored.id).length === 0)
      .map(({ id }) => ({ type: 'respell-case', caseId: id }));
  const unchecked = cases.filter((stored) => recordedChecksum(stored) === undefined);
  return [
    { type: 'embed-key', fingerprint: record.fingerprint, key: record.publicKey },
    ...unchecked.map(({ id }): AnyEdit => ({ type: 'accept-altered-case', caseId: id })),
  ];
}

/**
 * Whether a case file must be normalised before signing, so that its JWS also verifies in the third-party
 * `evp` library. Returns false for a case that has attestations, because rewriting it would make them
 * outdated.
 */
function needsNormalizing(stored: StoredCase): boolean {
  return (
    attestationsOf(stored).length === 0 &&
    canonicalJson(stored.json) !== canonicalJson(toEvpLibraryForm(stored.json))
  );
}

/**
 * Returns the indexes of the signatures that this signer made. A new signature may replace only these, and
 * never someone else's.
 */
async function indexesSignedBy(signer: Signer, signatures: readonly Json[]): Promise<number[]> {
  const own = await Promise.all(signatures.map((signature) => signer.isIssuerOf(asText(signature))));
  return own.flatMap((isOwn, position) => (isOwn ? position : []));
}

function assertScheme({ dialect }: EvpDocument, { record }: Signer): void {
  const { attestationScheme, label } = DIALECTS[dialect];
  if (record.scheme === attestationScheme) return;
  const values = { label, name: record.name };
  const message =
    attestationScheme === 'jws'
      ? msg('The {label} format is signed with a PEM or JWK key, which {name} is not.', values)
      : msg('The {label} format is signed with an OpenPGP key, which {name} is not.', values);
  throw new ExhibitError('usage', 'wrong-scheme', message);
}
