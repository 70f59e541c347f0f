import { type Finding, isError } from '../findings/finding';
import type { Wording } from '../language/message';
import type { Meaning } from './sign-off';

export type PackageFormat = 'evp' | 'epack' | 'bundle';

export type AttestationStatus =
  'trusted' | 'untrusted' | 'unknown-key' | 'unchecked' | 'outdated' | 'invalid';

export interface AttestationResult {
  /** What is signed: a case's id, or `manifest.json` for the whole package. */
  subject: string;
  scheme: 'openpgp' | 'jws' | 'sigstore';
  signer: string | null;
  status: AttestationStatus;
  /** The key's fingerprint, or its short id where the key is unknown. */
  fingerprint?: string;
  /** For a Sigstore signature, the login service that confirmed the signer's identity. */
  issuer?: string;
  /** The time of signing, as claimed by the signer. It is not verified. */
  signedAt?: string;
  meaning?: Meaning;
  /**
   * True if the status is `unknown-key` but the signature is for an earlier version of its case, so that it
   * would be outdated even if the key were known.
   */
  isOutdatedAnyway?: boolean;
  /** The time-stamp, which only a signature of the whole package (a seal) can have. */
  timestamp?: Timestamp;
  /** Why the status is not `trusted`, as a sentence. */
  reason?: Wording;
  /**
   * A signature of the whole package (a seal) keeps a copy of the manifest that it signed. For an outdated
   * seal, this is the number of comments that have since been deleted but are still in that copy.
   */
  deletedComments?: number;
}

export interface RejectionResult extends AttestationResult {
  /** The reviewer's reason for rejecting the case. Empty if the signature is not valid. */
  objection: string;
}

/**
 * A time-stamp authority's confirmation that a signature existed at a given time. The browser viewer cannot
 * verify time-stamps, so there, and only there, the status is `unchecked`.
 */
export interface Timestamp {
  status: 'trusted' | 'untrusted' | 'invalid' | 'unchecked';
  /** Empty if the time cannot be read. */
  time: string;
  authority?: string;
  /** Why the time-stamp is not trusted, as a sentence. */
  reason?: Wording;
}

/** The result of verifying a package of any format, which the window, the CLI and the reports show. */
export interface Verdict {
  ok: boolean;
  format: PackageFormat;
  findings: Finding[];
  attestations: AttestationResult[];
  seals: AttestationResult[];
  rejections: RejectionResult[];
  /**
   * True if the verified package is embedded in an exported HTML file. Verification does not cover the HTML
   * around it.
   */
  inPage?: true;
}

export function verdictOf(
  format: PackageFormat,
  findings: Finding[],
  attestations: AttestationResult[] = [],
  seals: AttestationResult[] = [],
  rejections: RejectionResult[] = [],
): Verdict {
  return { ok: !findings.some(isError), format, findings, attestations, seals, rejections };
}
