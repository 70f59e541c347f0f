import { basename } from 'node:path';
import { ExhibitError } from '@shared/errors';
import { plural } from '@shared/wording';
import { importEdits, itemsToStage, previewOf } from '../../exchange/import/edits';
import type { ImportPlan } from '../../exchange/import/plan';
import { addFiles } from '../adding';
import { ANY_FILTER, chooseToOpen } from '../dialogs';
import type { HandlersOf } from '../ipc';
import { openNew } from '../opening';
import type { PackageWindow } from '../package-window';

const IMPORT_FILTER = {
  name: 'Test plans and results',
  extensions: ['csv', 'tsv', 'txt', 'xml', 'json', 'har'],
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

export const importHandlers: HandlersOf<'import'> = {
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
};
