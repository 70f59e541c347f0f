import { Trash2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { spacedFingerprint } from '@shared/keys';
import { formatTimestamp, localTimestamp } from '@shared/time';
import type { AttestationResult } from '@shared/verdict';
import { STATUS_LABELS } from '@shared/verdict-summary';
import { Button, IconButton } from '../ui/button';
import { openDialog } from '../ui/dialog';
import { AttestationMark } from './attestation-mark';
import { importKeys } from './import-keys';
import './review.css';
import { TrustIdentityDialog } from './sigstore-trust';
import { TrustKeyDialog } from './trust-dialog';

interface SignatureRowProps {
  result: AttestationResult;
  /** What was signed, such as "3 cases". */
  what?: string;
  remove?: { label: string; run: () => unknown };
}

/** Who signed, how far that can be relied on, and the step that would settle it. */
export function SignatureRow({ result, what, remove }: SignatureRowProps): ReactElement {
  const { status, signer, fingerprint, issuer, signedAt, reason } = result;
  const facts = [
    STATUS_LABELS[status],
    what,
    signedAt && formatTimestamp(localTimestamp(new Date(signedAt))),
  ];
  return (
    <li className="row wrap listed">
      <AttestationMark status={status} />
      <div className="listed-text">
        <bdi>{signer ?? 'Unknown signer'}</bdi>
        <div className="hint">
          {facts.filter((fact) => fact && fact !== (signer ?? 'Unknown signer')).join(' · ')}
        </div>
        {status !== 'untrusted' && reason && (
          <div className={status === 'invalid' ? 'hint bad' : 'hint'}>{reason}</div>
        )}
        {issuer && <div className="hint">Confirmed by {issuer}</div>}
        {fingerprint && (
          <div className="hint">
            <code>{spacedFingerprint(fingerprint)}</code>
          </div>
        )}
      </div>
      {status === 'untrusted' && fingerprint && (
        <Button onClick={() => openDialog(<TrustKeyDialog name={signer ?? ''} fingerprint={fingerprint} />)}>
          Trust…
        </Button>
      )}
      {status === 'untrusted' && issuer && (
        <Button onClick={() => openDialog(<TrustIdentityDialog identity={signer ?? ''} issuer={issuer} />)}>
          Trust…
        </Button>
      )}
      {status === 'unknown-key' && <Button onClick={importKeys}>Import key…</Button>}
      {remove && <IconButton icon={Trash2} label={remove.label} onClick={remove.run} />}
    </li>
  );
}
