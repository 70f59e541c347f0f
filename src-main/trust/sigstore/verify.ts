import crypto from 'node:crypto';
import { BUNDLE_V02_MEDIA_TYPE, bundleFromJSON } from '@sigstore/bundle';
import { toSignedEntity, toTrustMaterial, VerificationError, Verifier } from '@sigstore/verify';
import { messageOf } from '@shared/errors';
import { asObject, getIn, type Json, stringifyJson } from '@shared/json';
import type { SigstoreIdentity } from '@shared/sigstore';
import { loadTrustedRoot } from './trusted-root';

export type BundleFault = 'form' | 'certificate' | 'log' | 'signature';

export type BundleCheck = (SigstoreIdentity & { signedAt?: string }) | { fault: BundleFault; cause: string };

/** Returns a function that checks a bundle's cryptography offline, and says who signed. Whom to trust is not its business. */
export async function sigstoreVerifier(trustedRootFile?: string): Promise<(bundle: Json) => BundleCheck> {
  const root = await loadTrustedRoot(trustedRootFile);
  // A private Sigstore may run no certificate log.
  const verifier = new Verifier(toTrustMaterial(root), { ctlogThreshold: root.ctlogs.length > 0 ? 1 : 0 });
  return (json) => {
    try {
      const bundle = bundleFromJSON(JSON.parse(stringifyJson(withAcceptedVersion(json))));
      const entries = bundle.verificationMaterial.tlogEntries;
      // The library would settle for the log's mere promise to include the entry.
      if (entries.some(({ inclusionProof }) => !inclusionProof?.checkpoint))
        return { fault: 'log', cause: 'it has no inclusion proof' };
      const { identity } = withDefaultDigest(() => verifier.verify(toSignedEntity(bundle)));
      const [name, issuer] = [identity?.subjectAlternativeName, identity?.extensions?.issuer];
      if (!name || !issuer) return { fault: 'certificate', cause: 'it names no identity' };
      const logged = entries.find(({ inclusionPromise }) => inclusionPromise)?.integratedTime;
      return { identity: name, issuer, signedAt: logged && new Date(1000 * Number(logged)).toISOString() };
    } catch (error) {
      return { fault: faultOf(error), cause: messageOf(error) };
    }
  };
}

/** The pack specification shows version 0.3 with a certificate chain, which the library allows only up to 0.2. */
function withAcceptedVersion(bundle: Json): Json {
  const hasChain = getIn(bundle, ['verificationMaterial', 'x509CertificateChain']) !== undefined;
  return hasChain ? { ...asObject(bundle), mediaType: BUNDLE_V02_MEDIA_TYPE } : bundle;
}

function faultOf(error: unknown): BundleFault {
  if (!(error instanceof VerificationError)) return 'form';
  if (/CERTIFICATE|PUBLIC_KEY/.test(error.code)) return 'certificate';
  // The log's copy of the signature is compared before the signature itself is checked.
  return error.code === 'SIGNATURE_ERROR' ||
    (error.code === 'TLOG_BODY_ERROR' && /signature|payload/.test(error.message))
    ? 'signature'
    : 'log';
}

/**
 * The library verifies without naming a digest. Node then takes SHA-256, but Electron's BoringSSL throws,
 * and every good signature would be called bad. `work` is synchronous, so no other code sees the change.
 */
function withDefaultDigest<T>(work: () => T): T {
  const original = crypto.verify;
  const withDigest = (
    algorithm: string | null | undefined,
    data: Buffer,
    key: crypto.KeyObject,
    signature: Buffer,
  ): boolean =>
    original(algorithm ?? (key.asymmetricKeyType === 'ed25519' ? null : 'sha256'), data, key, signature);
  Object.assign(crypto, { verify: withDigest });
  try {
    return work();
  } finally {
    Object.assign(crypto, { verify: original });
  }
}
