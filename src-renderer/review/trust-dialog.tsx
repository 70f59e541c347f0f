import type { ReactElement } from 'react';
import { spacedFingerprint } from '@shared/trust/keys';
import { call, isViewer } from '../bridge';
import { Dialog } from '../ui/dialog';
import { reloadKeys } from './use-keys';

export function TrustKeyDialog({ name, fingerprint }: { name: string; fingerprint: string }): ReactElement {
  const run = (): Promise<void> => call('keys:set-trusted', fingerprint, true).then(reloadKeys);
  return (
    <Dialog title="Trust this signer?" action={{ label: 'It matches: trust', run }}>
      <p>
        The key says that it belongs to{' '}
        <strong>
          <bdi>{name}</bdi>
        </strong>
        , but anyone can put any name on a key.
      </p>
      <p>
        Ask that person for their fingerprint, by phone or another way than the package came, and compare it
        with this:
      </p>
      <code className="fingerprint" tabIndex={-1} data-autofocus>
        {spacedFingerprint(fingerprint)}
      </code>
      {isViewer && <p className="muted">This page remembers nothing: your trust lasts until you close it.</p>}
    </Dialog>
  );
}
