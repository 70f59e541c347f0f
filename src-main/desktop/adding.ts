import { randomUUID } from 'node:crypto';
import type { Edit } from '@shared/edits';
import { ExhibitError } from '@shared/errors';
import { localTimestamp } from '@shared/time';
import { filesUnder } from '../archive/file-walk';
import { mapConcurrently } from '../archive/pacing';
import { titleOf } from '../formats/evp/document';
import { findCase } from '../formats/evp/view';
import type { Incoming } from '../workspace/ingest';
import type { PackageWindow } from './package-window';

/**
 * Adds evidence to the case on screen, or else the last case, or else a new one, as one undoable step.
 * Returns that case's title.
 */
export async function addEvidence(
  window: PackageWindow,
  label: string,
  gather: (signal: AbortSignal) => Incoming[] | Promise<Incoming[]>,
  wantedCaseId = window.evp.shownCaseId,
): Promise<string> {
  const session = window.evp;
  const { workspace } = session;
  workspace.assertWritable();
  return window.tasks.run('Adding evidence', async (task) => {
    const { ingest } = await import('../workspace/ingest');
    const items = await ingest(workspace.store, await gather(task.signal), task);

    // Chosen only now: the case may have been deleted while a large file was being copied.
    const target = session.targetCase(wantedCaseId);
    const caseId = target?.id ?? randomUUID();
    const newCase: Edit[] = target
      ? []
      : [{ type: 'add-case', caseId, title: 'New case', executedAt: localTimestamp() }];
    session.apply([...newCase, { type: 'add-items', caseId, items }], label);
    // The user may have moved on while it was being gathered.
    if (session.shownCaseId === null || session.targetCase()?.id === caseId)
      session.goTo(caseId, items.at(-1)?.id);
    return titleOf(findCase(workspace.document, caseId));
  });
}

/** With `pastedAt`, they record that as their time. */
export async function addFiles(window: PackageWindow, paths: string[], pastedAt?: string): Promise<void> {
  if (paths.length === 0) return;
  await addEvidence(window, pastedAt === undefined ? 'Add Files' : 'Paste', async (signal) => {
    const { incomingFile } = await import('../workspace/ingest');
    const { files, notes } = await filesUnder(paths, { signal });
    const more = notes.length > 3 ? [`So were ${notes.length - 3} more.`] : [];
    if (notes.length > 0)
      window.notify({ tone: 'warning', message: [...notes.slice(0, 3), ...more].join(' ') });
    if (files.length === 0) throw new ExhibitError('usage', 'no-files', 'There are no files in that folder.');
    return mapConcurrently(files, 8, async (path) => ({
      ...(await incomingFile(path)),
      capturedAt: pastedAt,
    }));
  });
}
