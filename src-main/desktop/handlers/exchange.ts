import { basename } from 'node:path';
import { ExhibitError } from '@shared/errors';
import type { ExportFormat } from '@shared/exchange';
import { plural } from '@shared/wording';
import { diffPackages } from '../../exchange/diff';
import { exportPackage } from '../../exchange/export';
import { importEdits, itemsToStage, previewOf } from '../../exchange/import/edits';
import type { ImportPlan } from '../../exchange/import/plan';
import { openEvpFile } from '../../workspace/package-file';
import { verifySnapshot } from '../../workspace/verification';
import { addFiles } from '../adding';
import { ANY_FILTER, chooseToOpen, chooseToSave, EVP_FILTER } from '../dialogs';
import type { HandlersOf } from '../ipc';
import { openNew } from '../opening';
import type { PackageWindow } from '../package-window';
import { printPdf } from '../print-pdf';
import { signerFor } from '../signing';

const IMPORT_FILTER = {
  name: 'Test plans and results',
  extensions: ['csv', 'tsv', 'txt', 'xml', 'json', 'har'],
};
const EXPORT_FILTERS: Record<ExportFormat, [name: string, extension: string]> = {
  html: ['Web page', 'html'],
  pdf: ['PDF', 'pdf'],
  xlsx: ['Excel workbook', 'xlsx'],
  zip: ['ZIP of files', 'zip'],
  epack: ['Evidence Pack', 'epack'],
  bundle: ['Evidence Bundle', 'zip'],
};

/** The source that a window is previewing, and the plan that its user has seen. */
const pending = new WeakMap<PackageWindow, { path: string; plan?: ImportPlan }>();

/** `mayAttach` is for a dropped file, which may as well be meant as evidence. */
export function offerImport(window: PackageWindow, path: string, mayAttach = false): void {
  pending.set(window, { path });
  window.send('import-offered', { name: basename(path), mayAttach });
}

function pendingImport(window: PackageWindow): { path: string; plan?: ImportPlan } {
  const source = pending.get(window);
  if (source) return source;
  throw new ExhibitError('usage', 'no-import', 'Choose a file to import first.');
}

export const exchangeHandlers: HandlersOf<'import' | 'export' | 'compare'> = {
  'import:choose': async (window, kind) => {
    const [path] = await chooseToOpen(
      window,
      kind === 'folder'
        ? { properties: ['openDirectory'] }
        : { filters: [IMPORT_FILTER, ANY_FILTER], properties: ['openFile'] },
    );
    if (path !== undefined) offerImport(window, path);
  },

  'import:preview': async (window, options) => {
    const source = pendingImport(window);
    const { readImport } = await import('../../exchange/import/read');
    source.plan = await window.tasks.run('Reading', ({ signal }) =>
      readImport(source.path, { ...options, signal }),
    );
    return previewOf(source.plan, basename(source.path));
  },

  'import:attach': (window) => addFiles(window, [pendingImport(window).path]),

  'import:apply': async (window, rows) => {
    const { path, plan: whole } = pendingImport(window);
    if (!whole) return;
    const chosen = new Set(rows);
    const plan = { ...whole, cases: whole.cases.filter((_, at) => chosen.has(at)) };
    const isNew = window.isVacant;
    if (isNew) await openNew(window);
    const { workspace, shownCaseId } = window.evp;
    const { ingest } = await import('../../workspace/ingest');
    const staged = await window.tasks.run('Importing', (task) =>
      ingest(workspace.store, itemsToStage(plan), task),
    );
    const edits = importEdits(
      { plan, name: basename(path), staged },
      workspace.document,
      plan.isRequests ? (shownCaseId ?? undefined) : undefined,
    );
    workspace.apply(
      isNew ? [{ type: 'set-package', title: basename(path).replace(/(?<=.)\.\w+$/, '') }, ...edits] : edits,
      'Import',
    );
    pending.delete(window);
    window.notify({
      tone: 'info',
      message: `Imported ${plural(plan.cases.length, plan.isRequests ? 'request' : 'case')}.`,
      offersUndo: true,
    });
  },

  'export:run': async (window, { format, caseIds, stream, scope, key }) => {
    const { workspace, title } = window.evp;
    const signer = key && (await signerFor(key));
    const [name, extension] = EXPORT_FILTERS[format];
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

  'compare:run': async (window) => {
    const [path] = await chooseToOpen(window, {
      title: 'Choose the earlier package',
      filters: [EVP_FILTER, ANY_FILTER],
      properties: ['openFile'],
    });
    if (path === undefined) return null;
    const earlier = await openEvpFile(path);
    await earlier.zip.close();
    return { name: basename(path), diff: diffPackages(earlier, window.evp.workspace.snapshot) };
  },
};
