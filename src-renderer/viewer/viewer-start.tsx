import { FolderOpen } from 'lucide-react';
import logo from '../../assets/icon.svg';
import { useStore } from '../state/store';
import '../start/start.css';
import type { ReactElement } from 'react';
import { quote } from '@shared/text/wording';
import { VIEWER_CAVEAT } from '@shared/trust/verdict-summary';
import { Banner } from '../ui/banner';
import { PackageInput } from './package-input';

export function ViewerStart(): ReactElement {
  const { awaited, opening, failure } = useStore();
  return (
    <main className="start">
      <div className="start-column">
        <div className="start-brand">
          <img src={logo} alt="" width={56} height={56} />
          <div>
            <h1>Exhibit viewer</h1>
            <p className="muted">See what passed, who vouches for it and whether it was altered.</p>
          </div>
        </div>
        {failure !== undefined && <Banner tone="bad">{failure}</Banner>}
        {opening !== undefined && <p role="status">Opening {quote(opening)}…</p>}
        <div className="empty-state stack">
          <p>
            {awaited === undefined || failure !== undefined || opening !== undefined
              ? 'Drop an Evidence Package (.evp) here. It stays on this computer.'
              : `Drop ${quote(awaited)} here, which was sent with this page. It stays on this computer.`}
          </p>
          <div className="row centred">
            <PackageInput label="Choose a package" icon={FolderOpen} look="primary" />
          </div>
        </div>
        <p className="muted">{VIEWER_CAVEAT}</p>
      </div>
    </main>
  );
}
