import {
  type AttestationResult,
  type AttestationStatus,
  errorFinding,
  type Finding,
  type Place,
  warningFinding,
} from '@shared/verdict';
import type { SignatureCheck } from './key-record';

const REASONS: Partial<Record<AttestationStatus, string>> = {
  untrusted: 'The signature is good, but you have not said that you trust this signer.',
  'unknown-key': 'It cannot be checked without the signer’s public key.',
};

/** The status of a signature over the present content, before the format has had its say. */
export function statusOf({ outcome, trusted }: SignatureCheck): AttestationStatus {
  if (outcome === 'good') return trusted ? 'trusted' : 'untrusted';
  return outcome === 'bad' ? 'invalid' : 'unknown-key';
}

export function resultOf(
  about: Pick<AttestationResult, 'subject' | 'scheme'>,
  check: SignatureCheck,
  status: AttestationStatus = statusOf(check),
  reason = [REASONS[status], check.reason].filter(Boolean).join(' '),
): AttestationResult {
  const { signer, fingerprint, signedAt } = check;
  return { ...about, signer, status, fingerprint, signedAt, reason: reason || undefined };
}

/** The finding for a result that is not `trusted`. `what` begins its sentence, and `noun` goes into its code. */
export function findingsOfResult(
  { status, signer, reason = '' }: AttestationResult,
  noun: string,
  what: string,
  place: Place | string,
): Finding[] {
  if (status === 'trusted') return [];
  const make = status === 'invalid' ? errorFinding : warningFinding;
  const state = {
    invalid: 'is invalid',
    outdated: 'is outdated',
    untrusted: 'is not trusted',
    'unknown-key': 'has an unknown signer',
  }[status];
  const code = status === 'unknown-key' ? status : `${status}-${noun}`;
  return [make(code, `${what}${signer === null ? '' : ` by ${signer}`} ${state}. ${reason}`, place)];
}
