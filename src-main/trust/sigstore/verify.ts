import { type Bundle, BUNDLE_V02_MEDIA_TYPE, bundleFromJSON } from '@sigstore/bundle';
import {
  type SignedEntity,
  toSignedEntity,
  toTrustMaterial,
  VerificationError,
  Verifier,
} from '@sigstore/verify';
import { messageOf } from '@shared/errors';
import { asObject, getIn, type Json, stringifyJson } from '@shared/json';
import type { Wording } from '@shared/language/message';
import { t } from '@shared/language/translate';
import type { SigstoreIdentity } from '@shared/trust/sigstore';
import { checkFailure } from '../key-record';
import { supplyDefaultDigest } from './default-digest';
import { loadTrustedRoot } from './trusted-root';

export type BundleFault = 'form' | 'certificate' | 'log' | 'signature';

/**
 * The result of verifying a Sigstore bundle: the signer of a valid one, the `fault` of an invalid one, or a
 * `failure` if verification could not be completed.
 */
export type BundleCheck =
  (SigstoreIdentity & { signedAt?: string }) | { fault: BundleFault; cause: string } | { failure: Wording };

/**
 * Returns a function that verifies a Sigstore bundle offline and reports who signed it. The caller decides
 * whether to trust that signer.
 */
export async function sigstoreVerifier(trustedRootFile?: string): Promise<(bundle: Json) => BundleCheck> {
  const root = await loadTrustedRoot(trustedRootFile);
  // A private Sigstore instance may have no certificate transparency log.
  const verifier = new Verifier(toTrustMaterial(root), { ctlogThreshold: root.ctlogs.length > 0 ? 1 : 0 });
  supplyDefaultDigest();
  return (json) => {
    let bundle: Bundle;
    let entity: SignedEntity;
    try {
      bundle = bundleFromJSON(JSON.parse(stringifyJson(withAcceptedVersion(json))));
      entity = toSignedEntity(bundle);
    } catch (error) {
      return { fault: 'form', cause: messageOf(error) };
    }
    try {
      const entries = bundle.verificationMaterial.tlogEntries;
      // Require proof that each entry is in the transparency log. The library alone would also accept the
      // log's promise to add the entry later.
      if (entries.some(({ inclusionProof }) => !inclusionProof?.checkpoint))
        return { fault: 'log', cause: t('it has no inclusion proof') };
      const { identity } = verifier.verify(entity);
      const [name, issuer] = [identity?.subjectAlternativeName, identity?.extensions?.issuer];
      if (!name || !issuer) return { fault: 'certificate', cause: t('it names no identity') };
      const logged = entries.find(({ inclusionPromise }) => inclusionPromise)?.integratedTime;
      return { identity: name, issuer, signedAt: logged && new Date(1000 * Number(logged)).toISOString() };
    } catch (error) {
      return error instanceof VerificationError
        ? { fault: faultOf(error), cause: error.message }
        : { failure: checkFailure(error) };
    }
  };
}

/**
 * Relabels a Sigstore bundle that has a certificate chain as version 0.2, so that the Sigstore library
 * accepts it. The library allows a chain only up to 0.2, but the Evidence Pack specification shows one in a
 * 0.3 bundle.
 */
function withAcceptedVersion(bundle: Json): Json {
  const hasChain = getIn(bundle, ['verificationMaterial', 'x509CertificateChain']) !== undefined;
  return hasChain ? { ...asObject(bundle), mediaType: BUNDLE_V02_MEDIA_TYPE } : bundle;
}

function faultOf(error: VerificationError): BundleFault {
  if (/CERTIFICATE|PUBLIC_KEY/.test(error.code)) return 'certificate';
  // A bad signature can also show as a transparency log (`TLOG`) error, because the Sigstore library first
  // compares the signature with the log's copy of it.
  return error.code === 'SIGNATURE_ERROR' ||
    (error.code === 'TLOG_BODY_ERROR' && /signature|payload/.test(error.message))
    ? 'signature'
    : 'log';
}
