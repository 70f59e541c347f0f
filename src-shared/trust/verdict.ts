import { type Finding, isError } from '../findings/finding';

export type PackageFormat = 'evp' | 'epack' | 'bundle';

export type AttestationStatus =
  'trusted' | 'untrusted' | 'unknown-key' | 'unchecked' | 'outdated' | 'invalid';

export interface AttestationResult {
  /** The case's id, or `manifest.json` where the whole package is signed. */
  subject: string;
  scheme: 'openpgp' | 'jws' | 'sigstore';
  signer: string | null;
  status: AttestationStatus;
  /** The key's fingerprint, or its short id where the key is unknown. */
  fingerprint?: string;
  /** Who confirmed a Sigstore signer's identity. */
  issuer?: string;
  signedAt?: string;
  /** Why the status is not `trusted`, as a sentence. */
  reason?: string;
  /** Of an outdated seal: how many comments it still holds that the package no longer has. */
  deletedComments?: number;
}

/** What every verifier returns, and what the window, the CLI and the reports show. */
export interface Verdict {
  ok: boolean;
  format: PackageFormat;
  findings: Finding[];
  attestations: AttestationResult[];
  seals: AttestationResult[];
}

export function verdictOf(
  format: PackageFormat,
  findings: Finding[],
  attestations: AttestationResult[] = [],
  seals: AttestationResult[] = [],
): Verdict {
  return { ok: !findings.some(isError), format, findings, attestations, seals };
}
