import { existsSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { app, type BrowserWindow, dialog, type FileFilter, type OpenDialogOptions } from 'electron';
import { msg, type Wording } from '@shared/language/message';
import { say, t } from '@shared/language/translate';
import { safeFileName } from '@shared/text/file-names';

/** The window that a dialog belongs to. */
export interface DialogOwner {
  readonly browser: BrowserWindow;
  readonly session: { readonly path: string | null } | null;
}

export interface Filter {
  name: Wording;
  extensions: string[];
}

const inWords = ({ name, extensions }: Filter): FileFilter => ({ name: say(name), extensions });

export const EVP_FILTER: Filter = { name: 'Evidence Package', extensions: ['evp'] };
export const EPACK_FILTER: Filter = { name: 'Evidence Pack', extensions: ['epack'] };
/** A bundle is chosen as a ZIP, or by the manifest in its folder. */
export const OPENABLE_FILTER: Filter = {
  name: msg('Evidence'),
  extensions: ['evp', 'epack', 'html', 'zip', 'json'],
};
export const ANY_FILTER: Filter = { name: msg('All files'), extensions: ['*'] };

/** Left to itself, Electron starts every dialog in Downloads. */
let lastFolder: string | undefined;

function folderOf(window: DialogOwner | undefined): string {
  const path = window?.session?.path;
  return path && existsSync(dirname(path)) ? dirname(path) : app.getPath('documents');
}

/** Empty if the user cancels. */
export async function chooseToOpen(
  window: DialogOwner | undefined,
  { filters, ...wanted }: Omit<OpenDialogOptions, 'filters'> & { filters?: Filter[] },
): Promise<string[]> {
  const options = { ...wanted, filters: filters?.map(inWords), defaultPath: lastFolder ?? folderOf(window) };
  const { canceled, filePaths } = await (window
    ? dialog.showOpenDialog(window.browser, options)
    : dialog.showOpenDialog(options));
  if (canceled || filePaths[0] === undefined) return [];
  lastFolder = dirname(filePaths[0]);
  return filePaths;
}

/** Suggests `name` beside the open package. Null if the user cancels. */
export async function chooseToSave(
  window: DialogOwner,
  name: string,
  filter?: Filter,
): Promise<string | null> {
  const { canceled, filePath } = await dialog.showSaveDialog(window.browser, {
    defaultPath: join(folderOf(window), safeFileName(name)),
    filters: filter && [inWords(filter)],
    properties: ['showOverwriteConfirmation', 'createDirectory'],
  });
  if (canceled || !filePath) return null;
  const extension = `.${filter?.extensions[0] ?? ''}`;
  if (!filter || extname(filePath).toLowerCase() === extension) return filePath;

  // Linux dialogs do not add the extension, so they have not asked about this name.
  const completed = filePath + extension;
  const question = {
    message: t('{name} already exists. Replace it?', { name: basename(completed) }),
    buttons: [t('Replace'), t('Cancel')],
  };
  return !existsSync(completed) || (await ask(window, question)) === 0 ? completed : null;
}

/** Returns the index of the chosen button. The last one is the way out. */
export async function ask(
  window: DialogOwner,
  question: { message: string; detail?: string; buttons: string[] },
): Promise<number> {
  const options = {
    ...question,
    type: 'question',
    cancelId: question.buttons.length - 1,
    noLink: true,
  } as const;
  return (await dialog.showMessageBox(window.browser, options)).response;
}
