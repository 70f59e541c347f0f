import { basename } from 'node:path';
import { ExhibitError } from '@shared/errors';
import { isError } from '@shared/findings/finding';
import { msg } from '@shared/language/message';
import { say, t } from '@shared/language/translate';
import type { MergePreview } from '@shared/package/exchange';
import type { TaskOptions } from '@shared/work/task';
import {
  assertNoConflicts,
  type Merge,
  type MergeOptions,
  type MergeSource,
  planMerge,
} from '../../exchange/merge/merge';
import { describeFindings } from '../../exchange/outcome';
import type { EvpSnapshot } from '../../formats/evp/checks/integrity';
import { EvpVerifier } from '../../formats/evp/checks/verify';
import { referencedMedia } from '../../formats/evp/model/evidence-value';
import { fieldsOf } from '../../formats/evp/model/fields';
import { caseView, findCase } from '../../formats/evp/views/view';
import { listKeys } from '../../trust/keyring/keyring';
import type { HandlersOf } from './ipc';
import type { EvpSession } from '../sessions/evp-session';
import { applyVerified } from '../signing/verified-edits';
import { ANY_FILTER, chooseToOpen, EVP_FILTER } from '../windows/dialogs';

const TITLES = {
  other: msg('Choose the package to merge into this one'),
  base: msg('Choose the package that both began from'),
};

const MAX_NOTES_IN_NOTICE = 3;

export const mergeHandlers: HandlersOf<'merge'> = {
  'merge:choose': async (window, purpose) => {
    const session = window.evp;
    const [path] = await chooseToOpen(window, {
      title: say(TITLES[purpose]),
      filters: [EVP_FILTER, ANY_FILTER],
      properties: ['openFile'],
    });
    if (path === undefined) return null;
    if (purpose === 'other') await session.compared.close('base');
    await session.compared.open(purpose, path);
    return window.tasks.run(t('Comparing'), (task) =>
      session.workspace.read((snapshot) => preview(session, snapshot, task)),
    );
  },

  'merge:apply': async (window, resolutions, acceptance) => {
    const session = window.evp;
    const chosen = new Map(resolutions);
    let newNotes: string[] = [];
    const undoId = await applyVerified(window, 'merge', async (own, task) => {
      const { other, base } = await verifyMergeSources(session, task);
      const plan = (resolve?: MergeOptions['resolve']): Merge =>
        planMerge({ ...own, name: t('this package') }, [other], { ...acceptance, base, resolve });
      const merged = plan((caseId) => chosen.get(caseId));
      assertNoConflicts(merged);
      // Collect the merge notes that arise only from how the user resolved the conflicts. The merge preview
      // could not show these, so they are reported afterwards.
      const shown = new Set((chosen.size > 0 ? plan() : merged).notes);
      newNotes = merged.notes.filter((note) => !shown.has(note));
      // Copy the evidence files that come from the other package, so that the merge survives a crash even if
      // that package's file is removed.
      for (const sha256 of referencedMedia(merged.cases)) {
        task.signal?.throwIfAborted();
        const content = own.media(sha256) ? undefined : other.media(sha256);
        if (content) await session.workspace.store.copyIn(content.chunks());
      }
      return [merged.edit];
    });
    await session.compared.close('other', 'base');
    const count = newNotes.length - MAX_NOTES_IN_NOTICE;
    const more = count > 0 ? [t('And {count} more.', { count })] : [];
    const message = [t('Merged.'), ...newNotes.slice(0, MAX_NOTES_IN_NOTICE), ...more].join(' ');
    window.notify({ tone: 'info', message, undoId });
  },
};

async function verifyMergeSources(
  { compared }: EvpSession,
  task: TaskOptions,
): Promise<{ other: MergeSource; base?: MergeSource }> {
  const verified = async (snapshot: EvpSnapshot): Promise<MergeSource> => ({
    ...snapshot,
    name: basename(snapshot.file?.zip.path ?? ''),
    verdict: await new EvpVerifier().verify(snapshot, await listKeys(), task),
  });
  const [other, base] = [compared.get('other'), compared.get('base')];
  if (!other) throw new ExhibitError('usage', 'no-merge', msg('Choose a package to merge first.'));
  return { other: await verified(other), base: base && (await verified(base)) };
}

async function preview(session: EvpSession, snapshot: EvpSnapshot, task: TaskOptions): Promise<MergePreview> {
  const own = { ...(await session.verify(snapshot, task, [])), name: t('This package') };
  const { other, base } = await verifyMergeSources(session, task);
  const { cases, conflicts, notes } = planMerge(own, [other], { acceptAltered: true, base });
  const errors = [own, other, ...(base ? [base] : [])].flatMap(({ name, verdict }) =>
    describeFindings(verdict.findings.filter(isError)).map((error) => `${name}: ${error}`),
  );
  const known = new Set(own.document.cases.map(({ id }) => id));
  return {
    name: other.name,
    baseName: base?.name ?? null,
    addedCount: cases.filter(({ id }) => !known.has(id)).length,
    conflicts: conflicts.flatMap(({ ours }) => {
      const theirs = session.compared.view('other', findCase(other.document, ours.id));
      return theirs ? { ours: caseView(ours, own), theirs } : [];
    }),
    fields: [own, other].flatMap(({ document }) => fieldsOf(document)),
    errors,
    notes: notes.filter((note) => !errors.includes(note)),
  };
}
