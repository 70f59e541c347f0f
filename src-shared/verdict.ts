export type PackageFormat = 'evp' | 'epack' | 'bundle';

export interface Finding {
  severity: 'error' | 'warning';
  /** Stable: scripts may match on it. */
  code: string;
  message: string;
  /** The entry inside the package that the finding is about. */
  location: string;
  caseId?: string;
  itemId?: string;
}

export type AttestationStatus = 'trusted' | 'untrusted' | 'unknown-key' | 'outdated' | 'invalid';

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
}

/** What every verifier returns, and what the window, the CLI and the reports show. */
export interface Verdict {
  ok: boolean;
  format: PackageFormat;
  findings: Finding[];
  attestations: AttestationResult[];
  seals: AttestationResult[];
}

export type Place = Pick<Finding, 'location' | 'caseId' | 'itemId'>;

function finding(severity: Finding['severity']) {
  return (code: string, message: string, place: Place | string): Finding => ({
    severity,
    code,
    message,
    ...(typeof place === 'string' ? { location: place } : place),
  });
}

export const errorFinding = finding('error');
export const warningFinding = finding('warning');

export function isError({ severity }: Finding): boolean {
  return severity === 'error';
}

export function verdictOf(
  format: PackageFormat,
  findings: Finding[],
  attestations: AttestationResult[] = [],
  seals: AttestationResult[] = [],
): Verdict {
  return { ok: !findings.some(isError), format, findings, attestations, seals };
}
