import type { ReactElement } from 'react';
import { request } from '../bridge';
import { CASE_COMMANDS } from '../cases/case-actions';
import { CasePage } from '../cases/case-page';
import { Sidebar } from '../cases/sidebar';
import { useCommands } from '../commands/registry';
import { EVIDENCE_COMMANDS } from '../evidence/evidence-actions';
import { showCase } from '../state/navigation';
import { useStore } from '../state/store';
import { SummaryPage } from '../summary/summary-page';
import { openDialog } from '../ui/dialog';
import { ConvertDialog } from './convert-dialog';
import { ReadOnlyBanner } from './read-only-banner';
import './shell.css';
import { TopBar } from './top-bar';

/** The window of an Evidence Package: its cases on the left, and a case or the summary beside them. */
export function EvpWindow(): ReactElement {
  const shownCase = useStore((state) => state.shownCase);
  useCommands({
    ...CASE_COMMANDS,
    ...EVIDENCE_COMMANDS,
    save: () => request('file:save'),
    'save-as': () => request('file:save-as'),
    convert: () => openDialog(<ConvertDialog />),
    summary: () => showCase(null),
  });
  return (
    <div className="shell">
      <header>
        <TopBar />
        <ReadOnlyBanner />
      </header>
      <div className="panes">
        <Sidebar />
        {shownCase ? <CasePage key={shownCase.id} view={shownCase} /> : <SummaryPage />}
      </div>
    </div>
  );
}
