import { randomUUID } from 'node:crypto';
import { ExhibitError } from '@shared/errors';
import { msg } from '@shared/language/message';
import { t } from '@shared/language/translate';
import type { Edit } from '@shared/package/edits';
import { localTimestamp } from '@shared/text/time';
import { quote } from '@shared/text/wording';
import { filesUnder } from '../../archive/disk/file-walk';
import { mapConcurrently } from '../../archive/pacing';
import { type StoredCase, titleOf } from '../../formats/evp/model/document';
import { stepsOf } from '../../formats/evp/model/steps';
import { findCase } from '../../formats/evp/views/view';
import type { Incoming } from '../../workspace/ingest';
import type { EvpSession } from '../sessions/evp-session';
import type { PackageWindow } from '../windows/package-window';

/**
 * The case and step that receive new evidence. They are chosen when the user asks to add the evidence,
 * because the tester may navigate while the evidence is collected.
 */
export interface EvidenceTarget {
  caseId: string | null;
  stepId?: string;
}

export function currentEvidenceTarget(session: EvpSession): EvidenceTarget {
  const target = session.targetCase();
  return { caseId: target?.id ?? null, stepId: target && session.targetStep(target)?.id };
}

export const NEW_CASE_TITLE = 'New case';

/**
 * Returns where evidence can go now, since the wanted case or step may have been deleted. If the package has no
 * editable case, `edits` adds one that was executed at `time`, and the caller must apply them.
 */
export function resolveEvidenceTarget(
  session: EvpSession,
  wanted: EvidenceTarget,
  time: string,
): { caseId: string; stepId?: string; edits: Edit[] } {
  const stored = session.targetCase(wanted.caseId);
  if (stored)
    return {
      caseId: stored.id,
      stepId: stepsOf(stored).find(({ id }) => id === wanted.stepId)?.id,
      edits: [],
    };
  const caseId = randomUUID();
  return { caseId, edits: [{ type: 'add-case', caseId, title: NEW_CASE_TITLE, executedAt: time }] };
}

/** Names a case, or one of its steps, for a message to the user. */
export function describePlace(stored: StoredCase, stepId: string | undefined): string {
  const title = quote(titleOf(stored));
  const number = 1 + stepsOf(stored).findIndex(({ id }) => id === stepId);
  return number > 0 ? t('step {number} of {title}', { number, title }) : title;
}

/**
 * Adds evidence as one undoable edit: to the current step of the case on screen, or else to the last case, or
 * else to a new case. Returns a description of where the evidence went, for a message to the user.
 */
export async function addEvidence(
  window: PackageWindow,
  label: string,
  gather: (signal: AbortSignal) => Incoming[] | Promise<Incoming[]>,
  wanted = currentEvidenceTarget(window.evp),
): Promise<string> {
  const session = window.evp;
  const { workspace } = session;
  workspace.assertWritable();
  return window.tasks.run(t('Adding evidence'), async (task) => {
    const { ingest } = await import('../../workspace/ingest');
    const items = await ingest(workspace.store, await gather(task.signal), task);

    // Look the case up only now, because it may have been deleted while a large file was being copied.
    const { caseId, stepId, edits } = resolveEvidenceTarget(session, wanted, localTimestamp());
    session.apply([...edits, { type: 'add-items', caseId, items, stepId }], label);
    // Show the new evidence, unless the user has gone to another case in the meantime.
    if (session.shownCaseId === null || session.targetCase()?.id === caseId)
      session.goTo(caseId, { itemId: items.at(-1)?.id });
    return describePlace(findCase(workspace.document, caseId), stepId);
  });
}

/**
 * Adds files, and the files in folders, as evidence. If `pastedAt` is given, it is recorded as their capture
 * time.
 */
export async function addFiles(window: PackageWindow, paths: string[], pastedAt?: string): Promise<void> {
  if (paths.length === 0) return;
  await addEvidence(window, pastedAt === undefined ? t('Add Files') : t('Paste'), async (signal) => {
    const { incomingFile } = await import('../../workspace/ingest');
    const { files, notes } = await filesUnder(paths, { signal });
    const more = notes.length > 3 ? [t('So were {count} more.', { count: notes.length - 3 })] : [];
    if (notes.length > 0)
      window.notify({ tone: 'warning', message: [...notes.slice(0, 3), ...more].join(' ') });
    if (files.length === 0)
      throw new ExhibitError('usage', 'no-files', msg('There are no files in that folder.'));
    return mapConcurrently(files, 8, async (path) => ({
      ...(await incomingFile(path)),
      capturedAt: pastedAt,
    }));
  });
}
