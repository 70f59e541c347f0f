import { basename } from 'node:path';
import { EXPORT_FILE_TYPES } from '@shared/package/exchange';
import { exportPackage } from '../../exchange/export';
import { printPdf } from '../files/print-pdf';
import type { HandlersOf } from '../page/ipc';
import { signerFor } from '../sessions/signing';
import { chooseToSave } from '../windows/dialogs';

export const exportHandlers: HandlersOf<'export'> = {
  'export:run': async (window, { caseIds, key, ...choices }) => {
    const session = window.evp;
    const { workspace, title } = session;
    const signer = key && (await signerFor(key));
    const { name, extension } = EXPORT_FILE_TYPES[choices.format];
    const path = await chooseToSave(window, `${title}.${extension}`, { name, extensions: [extension] });
    if (path === null) return false;
    const chosen = caseIds && new Set(caseIds);
    const exporting = window.tasks.run('Exporting', (task) =>
      workspace.read(async (snapshot) => {
        const cases = snapshot.document.cases.filter(({ id }) => chosen?.has(id) ?? true);
        const request = { ...task, ...choices, path, printPdf, cases, signer };
        return exportPackage(await session.verified(snapshot, task), request);
      }),
    );
    // The dialog closes now, so that the user can go on working.
    exporting.then(
      ({ problems, notes }) =>
        window.notify({
          tone: problems.length > 0 ? 'warning' : 'info',
          message: [
            `Saved ${basename(path)}${problems.length > 0 ? ', marked as altered' : ''}.`,
            ...problems.slice(0, 3),
            ...notes.slice(-4),
          ].join(' '),
        }),
      (error: unknown) => window.reportFailure(error),
    );
    return true;
  },
};
