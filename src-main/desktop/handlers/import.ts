import { basename } from 'node:path';
import { ExhibitError, messageOf } from '@shared/errors';
import { msg } from '@shared/language/message';
import { t } from '@shared/language/translate';
import { importEdits, itemsToStage, type StagedPlan } from '../../exchange/import/edits';
import type { ImportPlan } from '../../exchange/import/plan';
import { addFiles } from '../files/adding';
import { openNew } from '../files/opening';
import { type ImportSource, pastedSource } from '../importing/import-source';
import type { PendingImport } from '../importing/pending-import';
import type { HandlersOf } from './ipc';
import { rememberWorkbook } from './team-files';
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

interface Offer {
  source: ImportSource;
  /** A promise, because the importers are loaded only when they are first needed. */
  pending: Promise<PendingImport>;
}

const offers = new WeakMap<PackageWindow, Offer>();

/**
 * Opens the import dialog for a file. With `mayAttach`, the dialog also offers to add the file as evidence,
 * because a user who dropped the file may have wanted that.
 */
export function offerImport(window: PackageWindow, path: string, mayAttach = false): void {
  offer(window, { path, name: basename(path) }, mayAttach);
}

function offer(window: PackageWindow, source: ImportSource, mayAttach: boolean): void {
  const closeOffer = (): void => void offers.get(window)?.pending.then((pending) => pending.close());
  if (offers.has(window)) closeOffer();
  else window.browser.once('closed', closeOffer);
  const pending = import('../importing/pending-import').then(
    ({ PendingImport }) => new PendingImport(source),
  );
  offers.set(window, { source, pending });
  window.send('import-offered', { name: source.name, mayAttach });
}

function offerIn(window: PackageWindow): Offer {
  const found = offers.get(window);
  if (found) return found;
  throw new ExhibitError('usage', 'no-import', msg('Choose a file to import first.'));
}

async function stage(window: PackageWindow, plan: ImportPlan): Promise<StagedPlan> {
  const { store } = window.evp.workspace;
  const { ingest } = await import('../../workspace/ingest');
  const staged = await window.tasks.run(t('Importing'), (task) => ingest(store, itemsToStage(plan), task));
  return { plan, name: offerIn(window).source.name, staged };
}

/** A failure to store the choices is reported, but does not stop the import. */
async function rememberChoices(window: PackageWindow, pending: PendingImport): Promise<void> {
  await rememberWorkbook(pending.source.path);
  await pending
    .remember()
    .catch((error: unknown) => window.notify({ tone: 'error', message: messageOf(error) }));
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

  'import:paste': (window, text, pictureCount) => offer(window, pastedSource(text, pictureCount), false),

  'import:preview': async (window, request) => {
    const pending = await offerIn(window).pending;
    const document = window.isEmpty ? undefined : window.evp.workspace.document;
    return window.tasks.run(t('Reading'), ({ signal }) => pending.preview(request, document, signal));
  },

  'import:forget': async (window) => (await offerIn(window).pending).forget(),

  'import:attach': (window) => addFiles(window, [offerIn(window).source.path]),

  'import:update': async (window, previewId, rows) => {
    const pending = await offerIn(window).pending;
    const { workspace } = window.evp;
    const chosen = await stage(window, pending.chosen(previewId, rows));
    await rememberChoices(window, pending);
    const undoId = workspace.apply(pending.updateEdits(previewId, chosen, workspace.document), t('Import'));
    const count = chosen.plan.cases.length;
    const message = t('Updated {count, plural, one {# case} other {# cases}}.', { count });
    window.notify({ tone: 'info', message, undoId });
    await pending.close();
  },

  'import:apply': async (window, previewId, rows) => {
    const pending = await offerIn(window).pending;
    const plan = pending.chosen(previewId, rows);
    const isNew = window.isEmpty;
    if (isNew) await openNew(window);
    const session = window.evp;
    const { workspace, shownCaseId } = session;
    const chosen = await stage(window, plan);
    await rememberChoices(window, pending);
    const edits = importEdits(
      chosen,
      workspace.document,
      plan.isRequests ? (shownCaseId ?? undefined) : undefined,
    );
    // Imported HTTP requests are evidence that a tester adds to a case. Apply them through `session`, which,
    // unlike `workspace`, also records who ran the case and when.
    const undoId = (plan.isRequests ? session : workspace).apply(
      isNew ? [{ type: 'set-package', title: chosen.name.replace(/(?<=.)\.\w+$/, '') }, ...edits] : edits,
      t('Import'),
    );
    window.notify({
      tone: 'info',
      message: plan.isRequests
        ? t('Imported {count, plural, one {# request} other {# requests}}.', { count: plan.cases.length })
        : t('Imported {count, plural, one {# case} other {# cases}}.', { count: plan.cases.length }),
      undoId,
    });
    await pending.close();
  },
};
