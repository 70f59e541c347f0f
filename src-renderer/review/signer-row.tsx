import { Trash2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { say, t } from '@shared/language/translate';
import { spacedFingerprint } from '@shared/trust/keys';
import {
  SIGNATURE_ACTION_LABELS,
  describeTimestamp,
  shownStatus,
  signedTime,
  type SignOff,
  isCurrentRejection,
} from '@shared/trust/sign-off';
import { overallStatus, STATUS_LABELS } from '@shared/trust/signature-status';
import type { AttestationStatus } from '@shared/trust/verdict';
import { Button, IconButton } from '../ui/button';
import { openDialog } from '../ui/dialog';
import { AttestationMark, RejectionMark } from './attestation-mark';
import { importKeys } from './import-keys';
import './review.css';
import { TrustIdentityDialog } from './sigstore-trust';
import { TrustKeyDialog } from './trust-dialog';

/**
 * One line in the list of a person's signatures: a single signature, or several with the same action and
 * status.
 */
export interface SignerLine extends Omit<SignOff, 'caseCount'> {
  caseCount?: number;
  objection?: string;
  /**
   * A more specific label, shown instead of the default label of the signature's action (such as "Approved").
   */
  customLabel?: string;
  remove?: { label: string; run: () => unknown };
}

/** Shows one signer's signatures and their statuses, with a button to trust or import the key if needed. */
export function SignerRow({ signatureActions }: { signatureActions: SignerLine[] }): ReactElement {
  const results = signatureActions.map(({ result }) => result);
  const endorsements = signatureActions
    .filter(({ action }) => action !== 'rejected')
    .map(({ result }) => result);
  const has = (wanted: AttestationStatus): boolean => results.some(({ status }) => status === wanted);
  const {
    signer = null,
    fingerprint,
    issuer,
  } = results.find((result) => result.signer !== null) ?? results[0] ?? {};
  const name = signer ?? t('Unknown signer');
  const trustDialog = issuer ? (
    <TrustIdentityDialog identity={name} issuer={issuer} />
  ) : (
    <TrustKeyDialog name={name} fingerprint={fingerprint ?? ''} />
  );
  return (
    <li className="row wrap listed">
      {/* The icon shows "trusted" only if all of this person's signatures, other than rejections, are
          trusted. Each covers different content, so a trusted one must not hide an outdated one. */}
      {endorsements.length === 0 ||
      signatureActions.some(({ action, result }) => action === 'rejected' && isCurrentRejection(result)) ? (
        <RejectionMark isPast={!results.some(isCurrentRejection)} />
      ) : (
        <AttestationMark
          status={overallStatus(endorsements.filter(({ status }) => status !== 'trusted')) ?? 'trusted'}
        />
      )}
      <div className="listed-text">
        <bdi>{name}</bdi>
        {signatureActions.map((action, index) => (
          <SignatureLine key={index} {...action} />
        ))}
        {issuer && <div className="hint">{t('Confirmed by {issuer}', { issuer })}</div>}
        {fingerprint && (
          <div className="hint">
            <code>{spacedFingerprint(fingerprint)}</code>
          </div>
        )}
      </div>
      {has('untrusted') && <Button onClick={() => openDialog(trustDialog)}>{t('Trust…')}</Button>}
      {has('unknown-key') && <Button onClick={importKeys}>{t('Import key…')}</Button>}
      {signatureActions.map(
        ({ remove }, index) =>
          remove && <IconButton key={index} icon={Trash2} label={remove.label} onClick={remove.run} />,
      )}
    </li>
  );
}

function SignatureLine({ action, result, caseCount, objection, customLabel }: SignerLine): ReactElement {
  const { signer, reason, timestamp } = result;
  const status = shownStatus(result);
  const facts = [
    caseCount && t('{count, plural, one {# case} other {# cases}}', { count: caseCount }),
    // Show the time that the signer claims only if there is no time-stamp. A time-stamp has its own line, and
    // the two times could be confused.
    !timestamp && signedTime(result),
    (status !== 'unknown-key' || signer !== null) && say(STATUS_LABELS[status]),
  ];
  return (
    <>
      <div className="hint">
        <strong className={action === 'rejected' && isCurrentRejection(result) ? 'bad' : undefined}>
          {customLabel ?? say(SIGNATURE_ACTION_LABELS[action])}
        </strong>{' '}
        · {facts.filter(Boolean).join(' · ')}
      </div>
      {objection && (
        <div className="plain-text" dir="auto">
          {objection}
        </div>
      )}
      {status !== 'untrusted' && reason && (
        <div className={status === 'invalid' ? 'hint bad' : 'hint'}>{say(reason)}</div>
      )}
      {timestamp && (
        <div className={timestamp.status === 'invalid' ? 'hint bad' : 'hint'}>
          {describeTimestamp(timestamp, signer)}
        </div>
      )}
    </>
  );
}
