import { randomUUID } from 'node:crypto';
import { rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { captureFileName } from '@shared/actions/capture';
import { t } from '@shared/language/translate';
import { localTimestamp } from '@shared/text/time';
import { fileSource } from '../../archive/disk/file-source';
import type { Incoming } from '../../workspace/ingest';
import { RECORDING_PREFIX } from '../../workspace/recovery/recover';
import {
  readRecordingPlace,
  removeRecordingPlace,
  saveRecordingPlace,
} from '../../workspace/recovery/recording-place';
import { addEvidence, type EvidenceTarget } from '../files/adding';
import type { PackageWindow } from '../windows/package-window';

/**
 * Returns a path for a new video recording in the package's crash recovery folder. The file name holds the
 * start time, and the case and step that the recording is for are saved beside the file, so that all of this
 * survives a crash.
 */
export function newRecordingPath(window: PackageWindow, startTime: number, target: EvidenceTarget): string {
  const path = join(window.evp.recoveryFolder(), `${RECORDING_PREFIX}${startTime}-${randomUUID()}.webm`);
  const stored = window.evp.targetCase(target.caseId);
  if (stored) saveRecordingPlace(path, stored, target.stepId);
  return path;
}

/** Adds a recording that a crash cut short to the case and step in which it began. */
export async function addRecoveredRecording(window: PackageWindow, path: string): Promise<void> {
  await addRecording(window, path, await readRecordingPlace(path, window.evp.workspace.document));
}

/**
 * Adds a finished or recovered recording to the package, and deletes its file. Returns text that names the
 * case and step it was added to.
 */
export async function addRecording(
  window: PackageWindow,
  path: string,
  place?: EvidenceTarget,
): Promise<string> {
  const seekable = join(dirname(path), `${randomUUID()}.webm`);
  const started = /^\D+(\d{13})-/.exec(basename(path))?.[1];
  const capturedAt = localTimestamp(started ? new Date(Number(started)) : (await stat(path)).mtime);
  const filename = captureFileName('Recording', capturedAt, 'webm');
  const gather = async (): Promise<Incoming[]> => {
    const { makeSeekable } = await import('../../workspace/seekable-webm');
    // A recording that cannot be indexed for seeking can still be played from its start.
    const file = await makeSeekable(path, seekable).then(
      () => seekable,
      () => path,
    );
    return [{ type: 'video/webm', filename, capturedAt, content: await fileSource(file) }];
  };
  const added = await addEvidence(window, t('Record'), gather, place).finally(() =>
    rm(seekable, { force: true }),
  );
  await rm(path, { force: true });
  await removeRecordingPlace(path);
  return added;
}
