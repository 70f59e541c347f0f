import { Trash2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { formatTimestamp, localTimestamp } from '@shared/text/time';
import { spacedFingerprint } from '@shared/trust/keys';
import { overallStatus, STATUS_LABELS } from '@shared/trust/signature-status';
import type { AttestationResult, AttestationStatus } from '@shared/trust/verdict';
import { Button, IconButton } from '../ui/button';
import { openDialog } from '../ui/dialog';
import { AttestationMark } from './attestation-mark';
import { importKeys } from './import-keys';
import './review.css';
import { TrustIdentityDialog } from './sigstore-trust';
import { TrustKeyDialog } from './trust-dialog';

/** One signature, or several that are alike. */
export interface Deed {
  result: AttestationResult;
  /** Such as "Attested 3 cases". */
  what?: string;
  remove?: { label: string; run: () => unknown };
}

/** One signer: what they signed, how far each can be relied on, and the step that would settle it. */
export function SignerRow({ deeds }: { deeds: Deed[] }): ReactElement {
  const results = deeds.map(({ result }) => result);
  const has = (wanted: AttestationStatus): boolean => results.some(({ status }) => status === wanted);
  const {
    signer = null,
    fingerprint,
    issuer,
  } = results.find((result) => result.signer !== null) ?? results[0] ?? {};
  const name = signer ?? 'Unknown signer';
  const trustDialog = issuer ? (
    <TrustIdentityDialog identity={name} issuer={issuer} />
  ) : (
    <TrustKeyDialog name={name} fingerprint={fingerprint ?? ''} />
  );
  return (
    <li className="row wrap listed">
      {/* These are signatures of different things, so a good one does not make up for an outdated one. */}
      <AttestationMark
        status={overallStatus(results.filter(({ status }) => status !== 'trusted')) ?? 'trusted'}
      />
      <div className="listed-text">
        <bdi>{name}</bdi>
        {deeds.map((deed, index) => (
          <DeedLine key={index} {...deed} />
        ))}
        {issuer && <div className="hint">Confirmed by {issuer}</div>}
        {fingerprint && (
          <div className="hint">
            <code>{spacedFingerprint(fingerprint)}</code>
          </div>
        )}
      </div>
      {has('untrusted') && <Button onClick={() => openDialog(trustDialog)}>Trust…</Button>}
      {has('unknown-key') && <Button onClick={importKeys}>Import key…</Button>}
      {deeds.map(
        ({ remove }, index) =>
          remove && <IconButton key={index} icon={Trash2} label={remove.label} onClick={remove.run} />,
      )}
    </li>
  );
}

function DeedLine({ result: { status, signer, signedAt, reason }, what }: Deed): ReactElement {
  const facts = [
    (status !== 'unknown-key' || signer !== null) && STATUS_LABELS[status],
    what,
    signedAt && formatTimestamp(localTimestamp(new Date(signedAt))),
  ];
  return (
    <>
      <div className="hint">{facts.filter(Boolean).join(' · ')}</div>
      {status !== 'untrusted' && reason && (
        <div className={status === 'invalid' ? 'hint bad' : 'hint'}>{reason}</div>
      )}
    </>
  );
}
