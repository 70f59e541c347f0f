import { type Message, msg } from '../language/message';
import { say, t } from '../language/translate';
import { groupBy } from '../lists/group-by';
import { SIGNATURE_ACTION_LABELS, shownStatus, isCurrentRejection } from './sign-off';
import type { AttestationResult, AttestationStatus, RejectionResult } from './verdict';

/**
 * Signature statuses in order of precedence. When several signatures are shown as one status, it is the first
 * status in this list that any of them has. So only an invalid or a trusted signature hides an outdated one.
 */
const BY_RANK: AttestationStatus[] = [
  'invalid',
  'trusted',
  'outdated',
  'unchecked',
  'untrusted',
  'unknown-key',
];

/** Returns the single status to show for several signatures of the same case or package. */
export function overallStatus(results: readonly AttestationResult[]): AttestationStatus | null {
  const statuses = results.map(shownStatus);
  return BY_RANK.find((status) => statuses.includes(status)) ?? null;
}

export function bySubject<Result extends AttestationResult>(
  results: readonly Result[],
): Map<string, Result[]> {
  return groupBy(results, ({ subject }) => subject);
}

/** Groups signatures by signer. Signatures without any fingerprint or signer form one group. */
export function bySigner(results: readonly AttestationResult[]): Map<string, AttestationResult[]> {
  return groupBy(
    results,
    ({ fingerprint, signer, issuer }) => fingerprint ?? JSON.stringify([signer, issuer]),
  );
}

export const STATUS_LABELS: Record<AttestationStatus, Message> = {
  trusted: msg('Trusted'),
  untrusted: msg('Signer not trusted yet'),
  'unknown-key': msg('Unknown signer'),
  unchecked: msg('Could not be checked'),
  outdated: msg('Outdated'),
  invalid: msg('Invalid'),
};

/**
 * Describes each rejection that applies to the current version of its case, with its signer and full reason.
 */
export function describeRejections(rejections: readonly RejectionResult[]): string[] {
  return rejections.filter(isCurrentRejection).map(({ signer, status, objection }) => {
    const doubt = signer === null || status === 'trusted' ? '' : ` (${say(STATUS_LABELS[status])})`;
    return t('Rejected by {signer}: {reason}', {
      signer: (signer ?? t('an unknown signer')) + doubt,
      reason: objection,
    });
  });
}

export const CHANGED_SINCE_ATTESTED = msg('Changed since it was attested');

/**
 * Returns the warning to show next to a case's status if the case is rejected or its signature is outdated or
 * invalid, and otherwise null.
 */
export function statusCaveat(
  attestations: readonly AttestationResult[] = [],
  rejections: readonly AttestationResult[] = [],
): string | null {
  if (rejections.some(isCurrentRejection)) return say(SIGNATURE_ACTION_LABELS.rejected);
  const status = overallStatus(attestations);
  return status === 'outdated'
    ? say(CHANGED_SINCE_ATTESTED)
    : status === 'invalid'
      ? t('Its attestation is invalid')
      : null;
}
