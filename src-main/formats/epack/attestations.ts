import type { Json } from '@shared/json';
import type { SigstoreIdentity } from '@shared/sigstore';
import { type AttestationResult, type Finding, warningFinding } from '@shared/verdict';
import { MANIFEST } from '../../archive/layout';
import type { BundleFault } from '../../trust/sigstore/verify';
import type { Trust } from '../artifact-package';
import type { PackManifest } from './manifest-schema';
import { breach } from './rules';
import { checkBundleForm } from './statement';

/** One of the pack's own attestations; a finding in place of the bundle says why its file cannot be read. */
export interface AttestationFile {
  location: string;
  bundle: { value: Json } | Finding;
}

const FAULTS: Record<BundleFault, [rule: string, code: string, text: string]> = {
  form: ['R-084', 'malformed_bundle', 'is malformed'],
  certificate: [
    'R-085',
    'invalid_certificate_chain',
    'has a certificate that the trust root does not vouch for',
  ],
  log: ['R-086', 'invalid_tlog_proof', 'has a transparency log proof that does not hold'],
  signature: ['R-088', 'invalid_signature', 'has a signature that does not hold'],
};

const isSame = (a: Partial<SigstoreIdentity>, b: SigstoreIdentity): boolean =>
  a.identity === b.identity && a.issuer === b.issuer;

/** Level 2: the pack's own attestations, then those that its provenance embeds. */
export async function verifyAttestations(
  files: readonly AttestationFile[],
  { manifest, digest }: { manifest: PackManifest; digest: string },
  isIntact: boolean,
  trust: Trust,
): Promise<{ results: AttestationResult[]; findings: Finding[] }> {
  const embedded = (manifest.provenance?.source_packs ?? []).flatMap(
    ({ stream, manifest_digest, embedded_attestations = [] }) =>
      embedded_attestations.map((value) => ({
        subject: `provenance/${stream}`,
        digest: manifest_digest,
        location: MANIFEST,
        bundle: { value: value as Json },
      })),
  );
  const all = [...files.map((file) => ({ ...file, subject: MANIFEST, digest })), ...embedded];
  const verify =
    all.length === 0
      ? null
      : await (await import('../../trust/sigstore/verify')).sigstoreVerifier(trust.trustedRootFile);
  const trusted = trust.expected ? [...trust.identities, trust.expected] : trust.identities;
  const findings: Finding[] = [];

  const results = all.map(({ subject, digest: signed, location, bundle }): AttestationResult => {
    const faults =
      'code' in bundle
        ? [breach('R-084', 'malformed_bundle', 'The attestation is not strict JSON', location)]
        : checkBundleForm(bundle.value, signed, location);
    const check = 'code' in bundle ? undefined : verify?.(bundle.value);
    if (check && 'fault' in check) {
      const [rule, code, text] = FAULTS[check.fault];
      faults.push(breach(rule, code, `The attestation ${text} (${check.cause})`, location));
    }
    findings.push(...faults);
    const about = { subject, scheme: 'sigstore' } as const;
    if (!check || 'fault' in check)
      return { ...about, signer: null, status: 'invalid', reason: faults[0]?.message };

    const who = { ...about, signer: check.identity, issuer: check.issuer, signedAt: check.signedAt };
    if (faults.length > 0 || !isIntact)
      return {
        ...who,
        status: 'invalid',
        reason: faults[0]?.message ?? 'The pack is not as its manifest says.',
      };
    if (trusted.some((identity) => isSame(identity, check))) return { ...who, status: 'trusted' };
    const reason = `The signature is good, but you have not said that you trust ${check.identity} as confirmed by ${check.issuer}.`;
    findings.push(warningFinding('untrusted_identity', `R-090: ${reason}`, location));
    return { ...who, status: 'untrusted', reason };
  });

  const own = results.filter(({ subject, status }) => subject === MANIFEST && status !== 'invalid');
  const { expected } = trust;
  if (expected && !own.some(({ signer, issuer }) => isSame({ identity: signer ?? '', issuer }, expected))) {
    findings.push(
      breach(
        'R-088b',
        'identity_mismatch',
        `The pack is not signed by ${expected.identity} as confirmed by ${expected.issuer}`,
      ),
    );
  }
  if (manifest.provenance && own.length === 0) {
    findings.push(
      warningFinding(
        'unverified_provenance',
        'The pack is not signed, so its provenance is unverified.',
        MANIFEST,
      ),
    );
  }
  return { results, findings };
}
