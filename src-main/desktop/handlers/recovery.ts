import { ExhibitError } from '@shared/errors';
import type { UnsavedWork } from '@shared/ipc/window-state';
import { msg } from '@shared/language/message';
import { t } from '@shared/language/translate';
import { quote } from '@shared/text/wording';
import {
  discardRecoverableWork,
  findRecoverableWork,
  type RecoverableWork,
} from '../../workspace/recovery/recoverable-work';
import { matchesSavedFile, recover } from '../../workspace/recovery/recover';
import { addRecoveredRecording } from '../capture/recording-file';
import { openSession, reopen } from '../files/opening';
import type { HandlersOf } from './ipc';
import { EvpSession } from '../sessions/evp-session';
import { ask } from '../windows/dialogs';
import { PackageWindow } from '../windows/package-window';

async function findRecoverableWorkById(id: string): Promise<RecoverableWork> {
  const work = (await findRecoverableWork()).find((other) => other.id === id);
  if (work) return work;
  throw new ExhibitError('usage', 'recovered', msg('That work has been recovered or discarded already.'));
}

/**
 * Returns the window, if any, that shows the package file that the recoverable work belongs to, and has no
 * unsaved changes or drafts.
 */
function windowShowingSavedFile({ header }: RecoverableWork): PackageWindow | undefined {
  return PackageWindow.all.find(
    ({ session }) =>
      header.path !== null &&
      session?.path === header.path &&
      !session.isDirty &&
      !session.draftDescriptions?.length,
  );
}

async function describeUnsavedWork(work: RecoverableWork): Promise<UnsavedWork> {
  const { id, header, changes, recordings, modified } = work;
  const { contentsOf } = await import('../../workspace/recovery/contents');
  return {
    id,
    title: header.title,
    path: header.path,
    changeCount: changes.reduce((sum, { steps }) => sum + steps, recordings.length),
    modified: modified.toISOString(),
    // Offer the work for recovery even if its contents cannot be summarised.
    ...(await contentsOf(work).catch(() => ({ cases: [], holds: [] }))),
  };
}

function announceChange(): void {
  for (const window of PackageWindow.all) window.send('recoverable-work-changed', null);
}

export const recoveryHandlers: HandlersOf<'recovery'> = {
  'recovery:list': async () => Promise.all((await findRecoverableWork()).map(describeUnsavedWork)),

  'recovery:keep-drafts': ({ session }, token, drafts) => {
    if (session instanceof EvpSession && session.token === token) session.keepDrafts(drafts);
  },

  'recovery:recover': async (requester, id) => {
    const work = await findRecoverableWorkById(id);
    const fits = await matchesSavedFile(work);
    // Returns the window, if any, whose package is closed to make way for the recovered work. If the
    // recovered changes still apply to the saved file (`fits`), that is the window that shows the file.
    // Otherwise the changes open as a copy, and the window is reused only if it is read-only, because an
    // editable package may hold work that was recovered earlier.
    const replaceableWindow = (): PackageWindow | undefined => {
      const saved = windowShowingSavedFile(work);
      return fits || saved?.evp.workspace.readOnly ? saved : undefined;
    };
    // Finish that window's captures first. If they add evidence, it has unsaved changes and is not replaced.
    await replaceableWindow()?.runClosingSteps();
    const stale = replaceableWindow();
    await stale?.closePackage();
    const window = await openSession(async (host) => {
      const { workspace, journal, caveat, drafts, warnings } = await recover(work);
      host.notify(
        caveat === null
          ? {
              tone: 'info',
              message: workspace.isDirty
                ? t('Your work is back. Save it when you have looked it over.')
                : t('Your work is back.'),
            }
          : { tone: 'warning', message: caveat },
      );
      if (warnings.length > 0) host.notify({ tone: 'error', message: warnings.join(' ') });
      const session = new EvpSession(workspace, journal, host);
      session.keepDrafts(drafts);
      return session;
    }, stale ?? requester);
    announceChange();
    for (const path of window.session ? work.recordings : []) await addRecoveredRecording(window, path);
  },

  'recovery:discard': async (requester, id) => {
    const work = await findRecoverableWorkById(id);
    const question = {
      message: t('Discard the unsaved work on {title}?', { title: quote(work.header.title) }),
      detail: t('It cannot be brought back.'),
      buttons: [t('Discard'), t('Cancel')],
    };
    if ((await ask(requester, question)) !== 0) return;
    await discardRecoverableWork(work);
    announceChange();
    const stale = windowShowingSavedFile(work);
    if (stale) await reopen(stale, { breakLock: false });
  },
};
