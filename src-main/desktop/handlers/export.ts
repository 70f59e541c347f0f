import { basename } from 'node:path';
import { EXPORT_FILE_TYPES } from '@shared/exchange';
import { exportPackage } from '../../exchange/export';
import { verifySnapshot } from '../../workspace/verification';
import { chooseToSave } from '../dialogs';
import type { HandlersOf } from '../ipc';
import { printPdf } from '../print-pdf';
import { signerFor } from '../signing';

export const exportHandlers: HandlersOf<'export'> = {
  'export:run': async (window, { format, caseIds, stream, scope, key }) => {
    const { workspace, title } = window.evp;
    const signer = key && (await signerFor(key));
    const { name, extension } = EXPORT_FILE_TYPES[format];
    const path = await chooseToSave(window, `${title}.${extension}`, { name, extensions: [extension] });
    if (path === null) return false;
    const chosen = caseIds && new Set(caseIds);
    const exporting = window.tasks.run('Exporting', (task) =>
      workspace.read((snapshot) =>
        exportPackage(snapshot, {
          ...task,
          format,
          path,
          stream,
          scope,
          printPdf,
          cases: snapshot.document.cases.filter(({ id }) => chosen?.has(id) ?? true),
          verify: () => verifySnapshot(snapshot, task),
          signer: () =>
            signer ? Promise.resolve(signer) : Promise.reject(new Error('A bundle must be signed.')),
        }),
      ),
    );
    // The dialog closes now, so that the user can go on working.
    exporting.then(
      ({ problems, notes }) =>
        window.notify({
          tone: problems.length > 0 ? 'warning' : 'info',
          message: [`Saved ${basename(path)}.`, ...problems.slice(0, 3), ...notes].join(' '),
        }),
      (error: unknown) => window.reportFailure(error),
    );
    return true;
  },
};
