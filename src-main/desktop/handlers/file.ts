import { convert } from '../../formats/evp/edits/conversion';
import { conversionLosses } from '../../formats/evp/edits/conversion-losses';
import { addFiles } from '../files/adding';
import { chooseAndOpen, openDemo, openInWindow, openNew, openNewRun, reopen } from '../files/opening';
import { recentFiles } from '../settings/recent-files';
import { save, saveAs } from '../windows/saving';
import type { HandlersOf } from './ipc';
import { applyVerified } from '../signing/verified-edits';
import { receiveDragged } from '../transfer/dragging';
import { offerImport } from './import';

export const fileHandlers: HandlersOf<'file' | 'preload'> = {
  'file:new': openNew,
  'file:new-run': openNewRun,
  'file:open': chooseAndOpen,
  'file:open-demo': openDemo,
  'file:reopen': reopen,
  'file:save': save,
  'file:save-as': saveAs,
  'file:recent': async () => (await recentFiles()).map(({ path, ...shown }) => shown),
  'file:open-recent': async (window, id) => {
    const recent = (await recentFiles()).find((file) => file.id === id);
    if (recent) await openInWindow(recent.path, window);
  },
  'file:begin-editing': ({ evp }) => evp.beginEditing(),
  'file:convert': (window, dialect, acceptance) =>
    applyVerified(window, 'convert', (source) => convert(source, dialect, acceptance)),
  'file:conversion-losses': ({ evp }, dialect) => conversionLosses(evp.workspace.document, dialect),

  'preload:dropped': async (window, paths, pastedAt) => {
    const [only] = paths.length === 1 ? paths : [];
    if (only !== undefined && (await receiveDragged(window, only))) return;
    const canImport = window.session?.needsMet.includes('editable') ?? true;
    if (
      only !== undefined &&
      canImport &&
      !/\.(evp|epack)$/i.test(only) &&
      (await (
        await import('../../exchange/import/read')
      ).looksImportable(only, { isStartScreen: window.session === null }))
    )
      return offerImport(window, only, window.session !== null);
    const isPackage = (path: string): boolean =>
      !window.session?.needsMet.includes('evp') || /\.(evp|epack)$/i.test(path);
    if (!paths.every(isPackage)) return addFiles(window, paths, pastedAt);
    for (const path of paths) await openInWindow(path, window);
  },
};
