import { type Message, msg } from '../language/message';
import { t } from '../language/translate';
import { groupBy } from '../lists/group-by';
import { formatTimestamp, localTimestamp } from '../text/time';
import type { AttestationResult, AttestationStatus, Timestamp, Verdict } from './verdict';

export const MEANINGS = ['executed', 'reviewed', 'approved', 'witnessed'] as const;
export type Meaning = (typeof MEANINGS)[number];

export function meaningOf(value: unknown): Meaning | undefined {
  return MEANINGS.find((meaning) => meaning === value);
}

/**
 * The action that a signature records. `attested` means that a case was signed without a stated meaning, such
 * as "approved".
 */
export type SignatureAction = Meaning | 'attested' | 'rejected' | 'sealed' | 'signed';

export const SIGNATURE_ACTION_LABELS: Record<SignatureAction, Message> = {
  executed: msg('Executed'),
  reviewed: msg('Reviewed'),
  approved: msg('Approved'),
  witnessed: msg('Witnessed'),
  attested: msg('Attested'),
  rejected: msg('Rejected'),
  sealed: msg('Sealed'),
  signed: msg('Signed'),
};

export function describeSignatureAction(action: SignatureAction, name: string): string {
  return {
    executed: t('Executed by {name}', { name }),
    reviewed: t('Reviewed by {name}', { name }),
    approved: t('Approved by {name}', { name }),
    witnessed: t('Witnessed by {name}', { name }),
    attested: t('Attested by {name}', { name }),
    rejected: t('Rejected by {name}', { name }),
    sealed: t('Sealed by {name}', { name }),
    signed: t('Signed by {name}', { name }),
  }[action];
}

/**
 * A summary of one person's signatures that have the same action and status, such as "Ada approved 12 cases".
 */
export interface SignOff {
  action: SignatureAction;
  /** The most recent of the signatures that this sign-off summarises. */
  result: AttestationResult;
  /** The number of signed cases, which is 0 for a signature of the whole package (a seal). */
  caseCount: number;
}

export function signOffs({
  attestations,
  rejections,
  seals,
}: Pick<Verdict, 'attestations' | 'rejections' | 'seals'>): SignOff[] {
  const signed = [
    ...attestations.map((result) => ({ action: result.meaning ?? ('attested' as const), result })),
    ...rejections.map((result) => ({ action: 'rejected' as const, result })),
  ];
  const alike = groupBy(
    signed,
    ({ action, result }) => `${action} ${shownStatus(result)} ${result.fingerprint ?? ''}`,
  );
  return [
    ...[...alike.values()].map((own) => ({
      ...own.reduce((a, b) => ((b.result.signedAt ?? '') > (a.result.signedAt ?? '') ? b : a)),
      caseCount: new Set(own.map(({ result }) => result.subject)).size,
    })),
    ...seals.map((result) => ({ action: 'sealed' as const, result, caseCount: 0 })),
  ];
}

/**
 * Returns the status to display for a signature. A signature of an earlier version of its case is shown as
 * outdated, even if its key is unknown.
 */
export function shownStatus({ status, isOutdatedAnyway }: AttestationResult): AttestationStatus {
  return isOutdatedAnyway ? 'outdated' : status;
}

/** Whether a rejection applies to the current version of its case, whether or not its signer is trusted. */
export function isCurrentRejection({ status }: AttestationResult): boolean {
  return status !== 'outdated' && status !== 'invalid';
}

export function rejectedCaseIds({ rejections }: Pick<Verdict, 'rejections'>): Set<string> {
  return new Set(rejections.filter(isCurrentRejection).map(({ subject }) => subject));
}

/**
 * Formats the time of a signature: the time in its time-stamp if that is trusted, and otherwise the time that
 * the signer claims.
 */
export function signedTime({ signedAt, timestamp }: AttestationResult): string {
  const time = timestamp?.status === 'trusted' ? timestamp.time : signedAt;
  return time ? formatTimestamp(localTimestamp(new Date(time))) : '';
}

/** Says where `signedTime` comes from: a time-stamp authority, or the signer's own claim. */
export function sourceOfTime({ signedAt, timestamp }: AttestationResult): string | undefined {
  return timestamp?.status === 'trusted'
    ? t('Time-stamped by {authority}', { authority: timestamp.authority ?? '' })
    : signedAt && t('The signer’s claim');
}

/**
 * Describes the time-stamp on a signature of the whole package (a seal). The text says "trusted" only if the
 * user trusts the root certificate of the time-stamp authority.
 */
export function describeTimestamp(
  { status, time, authority = '', reason = '' }: Timestamp,
  sealedBy: string | null,
): string {
  const when = time ? formatTimestamp(localTimestamp(new Date(time)), undefined, 'medium') : '';
  const signer = sealedBy ?? t('an unknown signer');
  switch (status) {
    case 'trusted':
      return t(
        '{authority}, a time-stamp authority that you trust, confirms that the seal by {signer} existed on {when}.',
        { authority, signer, when },
      );
    case 'untrusted':
      return t('The seal by {signer} has a time-stamp that claims {when}, which is not trusted. {reason}', {
        signer,
        when,
        reason,
      });
    case 'invalid':
      return t('The seal’s time-stamp is invalid. {reason}', { reason });
    case 'unchecked':
      return t(
        'The seal by {signer} has a time-stamp, which this page has not checked. The Exhibit app can.',
        { signer },
      );
  }
}
