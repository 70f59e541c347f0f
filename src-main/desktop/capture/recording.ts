import { randomUUID } from 'node:crypto';
import { appendFile, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { captureFileName, workingKeys } from '@shared/actions/capture';
import { t } from '@shared/language/translate';
import { localTimestamp } from '@shared/text/time';
import { fileError } from '../../archive/disk/file-errors';
import { fileSource } from '../../archive/disk/file-source';
import type { Incoming } from '../../workspace/ingest';
import { RECORDING_PREFIX } from '../../workspace/recovery/recover';
import { addEvidence, type Place } from '../files/adding';
import type { PackageWindow } from '../windows/package-window';
import type { SourceType } from './camera/system-camera';
import { conceal, showsInPictures } from './concealment';
import { confirm, dismissConfirmation } from './confirmation';
import { type Destination, windowOf } from './destination';
import { Overlay } from './overlay';
import { placed } from './placing';
import { captureRefused } from './refusal';
import { allowStream, chooseSource } from './sources';
import { captureState, setCaptureState } from './state';

/** The small window that records, and shows that it does. */
let recorder: Overlay | undefined;

export function stopRecording(): void {
  recorder?.display({ page: 'recording', isStopping: true });
}

/** Resolves once the recording has ended and been added. */
export async function record(type: SourceType, destination: Destination): Promise<void> {
  const source = await chooseSource(
    type === 'screen' ? t('Choose a screen to record') : t('Choose a window to record'),
    type,
  );
  if (!source) return;
  const window = await windowOf(destination);
  // Its name keeps the time of its start through a crash.
  const path = join(window.evp.recoveryFolder(), `${RECORDING_PREFIX}${Date.now()}-${randomUUID()}.webm`);
  dismissConfirmation();
  const reveals = type === 'screen' ? Overlay.visible.filter(showsInPictures).map(conceal) : [];
  recorder = allowStream(new Overlay('inactive', placed(230, 44, 0.5, 0.98)), source);
  setCaptureState({ isRecording: true });

  const added = writeChunks(recorder, path).then(async (writeFailure) => {
    recorder = undefined;
    setCaptureState({ isRecording: false });
    for (const reveal of reveals) reveal();
    if (writeFailure) window.reportFailure(writeFailure);
    if (!(await stat(path).catch(() => null))?.size) throw writeFailure ?? captureRefused();
    return addRecording(window, path, destination);
  });
  const withdraw = window.beforeClosing(() => (stopRecording(), added));
  confirm(t('Recording added to {place}', { place: await added.finally(withdraw) }));
}

/** Writes as it goes, so that a crash costs a second at most. Gives the error that ended it early, if one did. */
async function writeChunks(page: Overlay, path: string): Promise<Error | undefined> {
  let failure: Error | undefined;
  page.onMessage = async (message) => {
    if (message.type === 'action') return stopRecording();
    if (message.type !== 'chunk') return page.close();
    // The page waits for this answer before it sends more, which keeps the chunks in order.
    await appendFile(path, message.bytes, { mode: 0o600 }).catch((error: unknown) => {
      failure = fileError('write', path, error);
      page.close();
    });
  };
  page.display({ page: 'recording', isStopping: false, keys: workingKeys(captureState(), 'record') });
  await page.closed;
  return failure;
}

/** Adds a recording, also one that a crash cut short, and removes its file. */
export async function addRecording(window: PackageWindow, path: string, place?: Place): Promise<string> {
  const seekable = join(dirname(path), `${randomUUID()}.webm`);
  const started = /^\D+(\d{13})-/.exec(basename(path))?.[1];
  const capturedAt = localTimestamp(started ? new Date(Number(started)) : (await stat(path)).mtime);
  const filename = captureFileName('Recording', capturedAt, 'webm');
  const gather = async (): Promise<Incoming[]> => {
    const { makeSeekable } = await import('../../workspace/seekable-webm');
    // A recording that cannot be indexed still plays from its start.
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
  return added;
}
