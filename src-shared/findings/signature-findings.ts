import { quote } from '../text/wording';
import { error, type OfCase, warning } from './definition';

/** A signature: a case's attestation where there is a `title`, and otherwise one on a whole bundle. */
export interface OfSignature {
  title?: string;
  signer: string | null;
  /** Why it has its status, as a sentence. */
  reason: string;
}

type OfRejection = OfSignature & OfCase;

const by = (signer: string | null): string => (signer === null ? '' : ` by ${signer}`);
const attestation = ({ title, signer }: OfSignature): string =>
  `${title === undefined ? 'The signature' : `The attestation of ${quote(title)}`}${by(signer)}`;
const seal = ({ signer }: OfSignature): string => `The seal${by(signer)}`;

/** About attestations and seals, and what the user demands of them. */
export const SIGNATURE_FINDINGS = {
  'invalid-attestation': error(
    'signature',
    (of: OfSignature) => `${attestation(of)} is invalid. ${of.reason}`,
  ),
  'outdated-attestation': warning(
    'signature',
    (of: OfSignature) => `${attestation(of)} is outdated. ${of.reason}`,
  ),
  'untrusted-attestation': warning(
    'trust',
    (of: OfSignature) => `${attestation(of)} is not trusted. ${of.reason}`,
  ),
  'unknown-key:attestation': warning(
    'trust',
    (of: OfSignature) => `${attestation(of)} has an unknown signer. ${of.reason}`,
  ),
  'unchecked-attestation': warning(
    'unchecked',
    (of: OfSignature) => `${attestation(of)} could not be checked. ${of.reason}`,
  ),

  'invalid-seal': error('signature', (of: OfSignature) => `${seal(of)} is invalid. ${of.reason}`),
  'broken-seal': error(
    'signature',
    ({ signer, reason }: OfSignature) =>
      `The package was changed after ${signer ?? 'someone'} sealed it. ${reason}`,
  ),
  'outdated-seal': warning('signature', (of: OfSignature) => `${seal(of)} is outdated. ${of.reason}`),
  'untrusted-seal': warning('trust', (of: OfSignature) => `${seal(of)} is not trusted. ${of.reason}`),
  'unknown-key:seal': warning(
    'trust',
    (of: OfSignature) => `${seal(of)} has an unknown signer. ${of.reason}`,
  ),
  'unchecked-seal': warning(
    'unchecked',
    (of: OfSignature) => `${seal(of)} could not be checked. ${of.reason}`,
  ),

  'invalid-timestamp': error(
    'signature',
    (of: OfSignature) => `The time-stamp of the seal${by(of.signer)} is invalid. ${of.reason}`,
  ),
  rejected: warning(
    'rejection',
    (of: OfRejection) => `${quote(of.title)} is rejected${by(of.signer)}: ${quote(of.reason)}`,
  ),
  'rejected:untrusted': warning(
    'rejection',
    (of: OfRejection) =>
      `${quote(of.title)} is rejected${by(of.signer)}, whom you have not trusted: ${quote(of.reason)}`,
  ),
  'outdated-rejection': warning(
    'rejection',
    (of: OfRejection) => `The rejection of ${quote(of.title)}${by(of.signer)} is outdated. ${of.reason}`,
  ),
  'invalid-rejection': error(
    'signature',
    (of: OfRejection) => `The rejection of ${quote(of.title)}${by(of.signer)} is invalid. ${of.reason}`,
  ),
  'source-altered': warning(
    'alteration',
    () => 'It was exported from a package that failed verification, and says so itself.',
  ),
  'source-changed': warning(
    'signature',
    () => 'It holds a case that was changed after it was attested, and says so itself.',
  ),
  'source-unchecked': warning(
    'unchecked',
    () => 'It was exported from a package that could not be fully checked, and says so itself.',
  ),

  'policy-not-attested': error(
    'policy',
    ({ title }: OfCase) => `${quote(title)} is not attested by anyone you trust.`,
  ),
  'policy-not-attested:empty': error('policy', () => 'The package has no case to be attested.'),
  'policy-no-meaning': error(
    'policy',
    ({ title, meaning }: OfCase & { meaning: string }) =>
      `Nobody you trust has attested ${quote(title)} as ${meaning}.`,
  ),
  'policy-rejected': error(
    'policy',
    ({ title }: OfCase) => `${quote(title)} is rejected by someone you trust.`,
  ),
  'policy-not-sealed': error('policy', () => 'The package is not sealed by anyone you trust.'),
};
