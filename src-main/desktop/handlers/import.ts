import { randomUUID } from 'node:crypto';
import { basename } from 'node:path';
import { ExhibitError } from '@shared/errors';
import { msg } from '@shared/language/message';
import { t } from '@shared/language/translate';
import { importEdits, itemsToStage, previewOf } from '../../exchange/import/edits';
import type { ImportPlan } from '../../exchange/import/plan';
import { addFiles } from '../files/adding';
import { openNew } from '../files/opening';
import type { HandlersOf } from './ipc';
import { ANY_FILTER, chooseToOpen } from '../windows/dialogs';
import type { PackageWindow } from '../windows/package-window';

const IMPORT_FILTER = {
  name: msg('Test plans and results'),
  extensions: [
    'xlsx',
    'xlsm',
    'xls',
    'ods',
    'docx',
    'md',
    'feature',
    'csv',
    'tsv',
    'txt',
    'xml',
    'trx',
    'json',
    'har',
    'zip',
  ],
};

interface PendingImport {
  path: string;
  /**
   * The latest request to preview the import, and the resulting import plan once the file has been read. The
   * result of an older request is discarded.
   */
  preview?: { id: string; plan?: ImportPlan };
}

const pending = new WeakMap<PackageWindow, PendingImport>();

/**
 * Opens the import dialog for a file. With `mayAttach`, the dialog also offers to add the file as evidence,
 * because a user who dropped the file may have wanted that.
 */
export function offerImport(window: PackageWindow, path: string, mayAttach = false): void {
  void pending.get(window)?.preview?.plan?.close();
  if (!pending.has(window))
    window.browser.once('closed', () => void pending.get(window)?.preview?.plan?.close());
  pending.set(window, { path });
  window.send('import-offered', { name: basename(path), mayAttach });
}

function pendingImport(window: PackageWindow): PendingImport {
  const source = pending.get(window);
  if (source) return source;
  throw new ExhibitError('usage', 'no-import', msg('Choose a file to import first.'));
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
    void source.preview?.plan?.close();
    const preview: PendingImport['preview'] = (source.preview = { id: randomUUID() });
    const [{ readImport }, { alreadyImportedNotes: repeatNotes }, { NoTitleColumn }] = await Promise.all([
      import('../../exchange/import/read'),
      import('../../exchange/import/repeats'),
      import('../../exchange/import/formats/plans'),
    ]);
    const plan = await window.tasks.run(t('Reading'), ({ signal }) =>
      readImport(source.path, { ...options, signal }).catch((error: unknown): ImportPlan => {
        if (!(error instanceof NoTitleColumn)) throw error;
        return {
          format: t('Test plan'),
          cases: [],
          table: error.table,
          notes: [],
          close: () => Promise.resolve(),
        };
      }),
    );
    if (pending.get(window)?.preview === preview) preview.plan = plan;
    else await plan.close();
    const repeats = window.isEmpty ? [] : repeatNotes(plan, window.evp.workspace.document);
    return {
      ...previewOf({ ...plan, notes: [...repeats, ...plan.notes] }, basename(source.path)),
      id: preview.id,
    };
  },

  'import:attach': (window) => addFiles(window, [pendingImport(window).path]),

  'import:apply': async (window, previewId, rows) => {
    const { path, preview } = pendingImport(window);
    const whole = preview?.id === previewId ? preview.plan : undefined;
    if (!whole)
      throw new ExhibitError('usage', 'stale-preview', msg('The preview has changed: look at it again.'));
    const chosen = new Set(rows);
    const plan = { ...whole, cases: whole.cases.filter((_, at) => chosen.has(at)) };
    const isNew = window.isEmpty;
    if (isNew) await openNew(window);
    const session = window.evp;
    const { workspace, shownCaseId } = session;
    const { ingest } = await import('../../workspace/ingest');
    const staged = await window.tasks.run(t('Importing'), (task) =>
      ingest(workspace.store, itemsToStage(plan), task),
    );
    const edits = importEdits(
      { plan, name: basename(path), staged },
      workspace.document,
      plan.isRequests ? (shownCaseId ?? undefined) : undefined,
    );
    // Imported HTTP requests are evidence that a tester adds to a case. Apply them through `session`, which,
    // unlike `workspace`, also records who ran the case and when.
    const undoId = (plan.isRequests ? session : workspace).apply(
      isNew ? [{ type: 'set-package', title: basename(path).replace(/(?<=.)\.\w+$/, '') }, ...edits] : edits,
      t('Import'),
    );
    pending.delete(window);
    await whole.close();
    window.notify({
      tone: 'info',
      message: plan.isRequests
        ? t('Imported {count, plural, one {# request} other {# requests}}.', { count: plan.cases.length })
        : t('Imported {count, plural, one {# case} other {# cases}}.', { count: plan.cases.length }),
      undoId,
    });
  },
};
