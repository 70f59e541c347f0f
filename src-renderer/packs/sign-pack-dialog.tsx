import { type ReactElement, useState } from 'react';
import { PUBLIC_LOG_NOTICE, PUBLIC_SIGSTORE, type SigstoreServices } from '@shared/trust/sigstore';
import { call } from '../bridge';
import { notify } from '../state/notices';
import { Banner } from '../ui/banner';
import { Dialog } from '../ui/dialog';
import { TextField } from '../ui/field';

const SERVICE_LABELS: Record<keyof SigstoreServices, string> = {
  oidcIssuer: 'Login service',
  fulcioUrl: 'Certificate authority (Fulcio)',
  rekorUrl: 'Transparency log (Rekor)',
};

export function SignPackDialog(): ReactElement {
  const [services, setServices] = useState(PUBLIC_SIGSTORE);
  const [token, setToken] = useState('');
  const run = async (): Promise<void> =>
    notify({ tone: 'info', message: `Signed as ${await call('pack:sign', { ...services, token })}.` });
  return (
    <Dialog title="Sign with Sigstore" action={{ label: token === '' ? 'Log in and sign' : 'Sign', run }}>
      <p>You log in with your browser, and the pack is signed in that name. You need no key.</p>
      <Banner tone="caution">{PUBLIC_LOG_NOTICE}</Banner>
      <details>
        <summary data-autofocus>Use a token, or a private Sigstore</summary>
        <div className="stack">
          <TextField label="Identity token" type="password" value={token} onChange={setToken} />
          {(Object.keys(SERVICE_LABELS) as (keyof SigstoreServices)[]).map((service) => (
            <TextField
              key={service}
              label={SERVICE_LABELS[service]}
              value={services[service]}
              onChange={(url) => setServices({ ...services, [service]: url })}
            />
          ))}
        </div>
      </details>
    </Dialog>
  );
}
