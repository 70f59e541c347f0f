import type { Command } from '@shared/actions/commands';
import { msg } from '@shared/language/message';
import { t } from '@shared/language/translate';
import { CompareDialog } from '../compare/compare-dialog';
import { call, on, request } from '../state/bridge';
import { notify, reportError } from '../state/notices';
import { isWritable, useStore } from '../state/store';
import { openDialog } from '../ui/dialog';
import { ConvertDialog } from './convert-dialog';
import { ExportDialog } from './export-dialog';
import { ImportDialog } from './import/import-dialog';
import { importFromClipboard, listenToPastedPlans } from './import/paste-plan';
import { MergeDialog } from './merge-dialog';
import { SendDialog } from './send-dialog';

/** Starts an import, unless the package is read-only. On the start screen, the import creates a new package. */
function startImport(start: () => void): void {
  const state = useStore.getState();
  if (state.screen === 'start' || isWritable(state)) start();
  else notify({ tone: 'info', message: t('This package is read-only, so nothing can be imported into it.') });
}

function chooseImport(kind: 'file' | 'folder'): void {
  startImport(() => request('import:choose', kind));
}

export function listenToImports(): void {
  listenToPastedPlans();
  on('import-offered', (offer) => openDialog(<ImportDialog {...offer} />));
}

export const EXCHANGE_COMMANDS: readonly Command[] = [
  { id: 'import', label: msg('Import…'), keys: 'CmdOrCtrl+I', run: () => chooseImport('file') },
  {
    id: 'import-clipboard',
    label: msg('Import Plan from Clipboard'),
    run: () => startImport(() => void importFromClipboard().catch(reportError)),
  },
  { id: 'import-folder', label: msg('Import a Folder of Results…'), run: () => chooseImport('folder') },
  {
    id: 'export',
    label: msg('Export…'),
    keys: 'CmdOrCtrl+Shift+E',
    needs: 'evp',
    run: () => openDialog(<ExportDialog />),
  },
  { id: 'send', label: msg('Send to a Customer…'), needs: 'evp', run: () => openDialog(<SendDialog />) },
  {
    id: 'merge',
    label: msg('Merge Another Package into This One…'),
    needs: 'editable',
    run: () =>
      call('merge:choose', 'other').then(
        (first) => first && openDialog(<MergeDialog first={first} />),
        reportError,
      ),
  },
  {
    id: 'compare',
    label: msg('Compare with an Earlier Package…'),
    needs: 'evp',
    run: () =>
      call('compare:run').then((result) => result && openDialog(<CompareDialog {...result} />), reportError),
  },
  {
    id: 'convert',
    label: msg('Convert to Another Dialect…'),
    needs: 'editable',
    run: () => openDialog(<ConvertDialog />),
  },
];
