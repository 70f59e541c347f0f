import { type Message, msg } from '../language/message';
import { t } from '../language/translate';
import { groupBy } from '../lists/group-by';
import { formatTimestamp, localTimestamp } from '../text/time';
import type { AttestationResult, Timestamp, Verdict } from './verdict';

export const MEANINGS = ['executed', 'reviewed', 'approved', 'witnessed'] as const;
export type Meaning = (typeof MEANINGS)[number];

export function meaningOf(value: unknown): Meaning | undefined {
  return MEANINGS.find((meaning) => meaning === value);
}

/** What someone did with their signature. `attested` has no stated meaning. */
export type Deed = Meaning | 'attested' | 'rejected' | 'sealed' | 'signed';

export const DEED_LABELS: Record<Deed, Message> = {
  executed: msg('Executed'),
  reviewed: msg('Reviewed'),
  approved: msg('Approved'),
  witnessed: msg('Witnessed'),
  attested: msg('Attested'),
  rejected: msg('Rejected'),
  sealed: msg('Sealed'),
  signed: msg('Signed'),
};

export function deedBy(deed: Deed, name: string): string {
  return {
    executed: t('Executed by {name}', { name }),
    reviewed: t('Reviewed by {name}', { name }),
    approved: t('Approved by {name}', { name }),
    witnessed: t('Witnessed by {name}', { name }),
    attested: t('Attested by {name}', { name }),
    rejected: t('Rejected by {name}', { name }),
    sealed: t('Sealed by {name}', { name }),
    signed: t('Signed by {name}', { name }),
  }[deed];
}

/** One person's signatures that are alike in meaning and status. */
export interface SignOff {
  deed: Deed;
  /** The latest of them. */
  result: AttestationResult;
  /** None for a seal. */
  caseCount: number;
}

export function signOffs({
  attestations,
  rejections,
  seals,
}: Pick<Verdict, 'attestations' | 'rejections' | 'seals'>): SignOff[] {
  const signed = [
    ...attestations.map((result) => ({ deed: result.meaning ?? ('attested' as const), result })),
    ...rejections.map((result) => ({ deed: 'rejected' as const, result })),
  ];
  const alike = groupBy(signed, ({ deed, result }) => `${deed} ${result.status} ${result.fingerprint ?? ''}`);
  return [
    ...[...alike.values()].map((own) => ({
      ...own.reduce((a, b) => ((b.result.signedAt ?? '') > (a.result.signedAt ?? '') ? b : a)),
      caseCount: new Set(own.map(({ result }) => result.subject)).size,
    })),
    ...seals.map((result) => ({ deed: 'sealed' as const, result, caseCount: 0 })),
  ];
}

/** Whether a rejection is about its case as that is now, whoever made it. */
export function stands({ status }: AttestationResult): boolean {
  return status !== 'outdated' && status !== 'invalid';
}

export function rejectedCaseIds({ rejections }: Pick<Verdict, 'rejections'>): Set<string> {
  return new Set(rejections.filter(stands).map(({ subject }) => subject));
}

export function signedTime({ signedAt }: AttestationResult): string {
  return signedAt ? formatTimestamp(localTimestamp(new Date(signedAt))) : '';
}

/** A time is called trusted only where the authority's root was chosen by the user. */
export function describeTimestamp({ status, time, authority = '', reason = '' }: Timestamp): string {
  const when = time ? formatTimestamp(localTimestamp(new Date(time)), undefined, 'medium') : '';
  switch (status) {
    case 'trusted':
      return t(
        '{authority}, a time-stamp authority that you trust, confirms that the seal existed on {when}.',
        { authority, when },
      );
    case 'untrusted':
      return t('The seal has a time-stamp that claims {when}, which is not trusted. {reason}', {
        when,
        reason,
      });
    case 'invalid':
      return t('The seal’s time-stamp is invalid. {reason}', { reason });
    case 'unchecked':
      return t('The seal has a time-stamp, which this page has not checked. The Exhibit app can.');
  }
}
