import { FilePlus2, FileText, FolderOpen, Sparkles } from 'lucide-react';
import type { ReactElement } from 'react';
import type { RecentFile } from '@shared/ipc/window-state';
import { t } from '@shared/language/translate';
import logo from '../../assets/icon.svg';
import { RecoveryOffers } from '../shell/recovery-offers';
import { call, request } from '../state/bridge';
import { Button } from '../ui/button';
import { useLoaded } from '../ui/use-loaded';
import './start.css';

const loadRecent = (): Promise<RecentFile[]> => call('file:recent');

export function StartScreen(): ReactElement {
  const recent = useLoaded(loadRecent).value ?? [];
  return (
    <main className="start">
      <div className="start-column">
        <div className="start-brand">
          <img src={logo} alt="" width={56} height={56} />
          <div>
            <h1>Exhibit</h1>
            <p className="muted">{t('Collect, review and verify test evidence.')}</p>
          </div>
        </div>
        <RecoveryOffers />
        <div className="row wrap">
          <Button look="primary" icon={FilePlus2} onClick={() => request('file:new')}>
            {t('New package')}
          </Button>
          <Button icon={FolderOpen} onClick={() => request('file:open')}>
            {t('Open…')}
          </Button>
          <Button icon={Sparkles} onClick={() => request('file:open-demo')}>
            {t('Open the demo')}
          </Button>
        </div>
        {recent.length > 0 && (
          <section className="stack" aria-labelledby="recent-files">
            <h2 id="recent-files">{t('Recent')}</h2>
            <ul className="plain-list">
              {recent.map(({ id, name, folder }) => (
                <li key={id}>
                  <button
                    type="button"
                    className="recent-file"
                    title={folder}
                    onClick={() => request('file:open-recent', id)}
                  >
                    <FileText className="neutral" />
                    <bdi className="clipped">{name}</bdi>
                    <bdi className="grow clipped muted small">{folder}</bdi>
                  </button>
                </li>
              ))}
            </ul>
          </section>
        )}
        <p className="empty-state">
          {t('Drop a package here to open it, or paste a test plan.')}{' '}
          <button type="button" className="link" onClick={() => request('import:choose', 'file')}>
            {t('Start from a test plan or results')}
          </button>
        </p>
      </div>
    </main>
  );
}
