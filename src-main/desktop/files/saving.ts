import { basename } from 'node:path';
import { codeOf, isCancellation, messageOf } from '@shared/errors';
import { quote } from '@shared/text/wording';
import type { SaveOptions } from '../../workspace/salvage';
import type { EvpSession } from '../sessions/evp-session';
import type { Session } from '../sessions/session';
import { ask, chooseToSave, type DialogOwner, EVP_FILTER } from '../windows/dialogs';
import type { Tasks } from '../windows/tasks';
import { rememberRecent } from './recent-files';

interface SavingWindow extends DialogOwner {
  readonly session: Session | null;
  readonly evp: EvpSession;
  readonly tasks: Tasks;
}

/** Each of these returns whether the package was saved. After a failure every edit is still in the window. */
export async function save(window: SavingWindow): Promise<boolean> {
  const { workspace } = window.evp;
  if (workspace.path === null) return saveAs(window);
  if (!workspace.isDirty && (await workspace.onDisk()).state === 'same') return true;
  return attempt(window, (task) => workspace.save(task));
}

export async function saveAs(window: SavingWindow): Promise<boolean> {
  const { workspace, title } = window.evp;
  const name =
    workspace.path === null
      ? `${title}.evp`
      : basename(workspace.path).replace(/(\.evp|\.html?)?$/i, ' copy.evp');
  const path = await chooseToSave(window, name, EVP_FILTER);
  if (path === null || !(await attempt(window, (task) => workspace.saveAs(path, task)))) return false;
  if (workspace.path !== null) await rememberRecent(workspace.path);
  return true;
}

async function attempt(
  window: SavingWindow,
  write: (options: SaveOptions) => Promise<void>,
): Promise<boolean> {
  const session = window.evp;
  try {
    await window.tasks.run('Saving', write);
  } catch (error) {
    if (isCancellation(error)) return false;
    if (codeOf(error) === 'evidence-lost')
      return (
        (await acceptsLoss(window, error)) && attempt(window, (task) => write({ ...task, acceptLoss: true }))
      );
    const choice = await ask(window, {
      message: 'The package was not saved.',
      detail: `${messageOf(error)}\n\nYour work is still in this window. You can save it somewhere else.`,
      buttons: ['Save As…', 'Not Now'],
    });
    return choice === 0 && saveAs(window);
  }
  session.saved();
  return true;
}

async function acceptsLoss(window: SavingWindow, error: unknown): Promise<boolean> {
  const choice = await ask(window, {
    message: 'Save the package without some of its evidence?',
    detail: `${messageOf(error)}\n\nThe saved package will show those files as missing. If you have a copy of the earlier package, put it back in its place and save again.`,
    buttons: ['Save Without Them', 'Cancel'],
  });
  return choice === 0;
}

async function mayDropDrafts(window: SavingWindow): Promise<boolean> {
  const { title = '', unfinished = [] } = window.session ?? {};
  if (unfinished.length === 0) return true;
  const choice = await ask(window, {
    message: `Discard ${unfinished.join(' and ')} in ${quote(title)}?`,
    detail: 'A comment is saved only once it is posted, and a mark once it is applied.',
    buttons: ['Discard', 'Cancel'],
  });
  return choice === 0;
}

/** Asks about drafts and unsaved changes, if there are any, and returns whether the package may be closed. */
export async function mayDiscard(window: SavingWindow): Promise<boolean> {
  if (!(await mayDropDrafts(window))) return false;
  // An edit may arrive during the save, from a capture shortcut for one.
  while (window.session?.isDirty) {
    const choice = await ask(window, {
      message: `Save the changes to ${quote(window.session.title)}?`,
      detail: 'They are lost if you do not save them.',
      buttons: ['Save', 'Don’t Save', 'Cancel'],
    });
    if (choice !== 0) return choice === 1;
    if (!(await save(window))) return false;
  }
  return true;
}
