import { finding, type Finding, type Place } from '@shared/findings/finding';
import type { AttestationResult, AttestationStatus } from '@shared/trust/verdict';
import type { SignatureCheck } from './key-record';

const REASONS: Partial<Record<AttestationStatus, string>> = {
  untrusted: 'The signature is good, but you have not said that you trust this signer.',
  'unknown-key': 'It cannot be checked without the signer’s public key.',
};

/** The status of a signature over the present content, before the format has had its say. */
export function statusOf({ outcome, trusted }: SignatureCheck): AttestationStatus {
  if (outcome === 'good') return trusted ? 'trusted' : 'untrusted';
  return outcome === 'bad' ? 'invalid' : outcome;
}

export function resultOf(
  about: Pick<AttestationResult, 'subject' | 'scheme'>,
  check: SignatureCheck,
  status: AttestationStatus = statusOf(check),
  reason = [REASONS[status], check.reason].filter(Boolean).join(' '),
): AttestationResult {
  const { signer, fingerprint, signedAt, meaning } = check;
  return { ...about, signer, status, fingerprint, signedAt, meaning, reason: reason || undefined };
}

/** The finding for a result that is not `trusted`. `title` is that of the attested case. */
export function findingsOfResult(
  { status, signer, reason = '' }: AttestationResult,
  noun: 'attestation' | 'seal',
  place: Place | string,
  title?: string,
): Finding[] {
  if (status === 'trusted') return [];
  const kind = status === 'unknown-key' ? (`unknown-key:${noun}` as const) : (`${status}-${noun}` as const);
  return [finding(kind, { title, signer, reason }, place)];
}
