import { randomUUID } from 'node:crypto';
import { appendFile, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { DesktopCapturerSource } from 'electron';
import { captureFileName } from '@shared/capture';
import { localTimestamp } from '@shared/time';
import { fileSource } from '../../archive/byte-source';
import { fileError } from '../../archive/file-errors';
import type { Incoming } from '../../workspace/ingest';
import { RECORDING_PREFIX } from '../../workspace/recovery/recover';
import { addEvidence } from '../adding';
import { PackageWindow } from '../package-window';
import { makeInvisible } from './concealment';
import { Overlay } from './overlay';
import { captureRefused } from './refusal';
import { streamPage } from './sources';

export interface Recording {
  stop: () => void;
  /** The title of the case that got the recording, once it has ended. */
  added: Promise<string>;
}

/** Records into the package's recovery folder as it goes, so that a crash costs a second of it at most. */
export function record(window: PackageWindow, source: DesktopCapturerSource): Recording {
  const caseId = window.evp.shownCaseId;
  const path = join(window.evp.recoveryFolder(), `${RECORDING_PREFIX}${randomUUID()}.webm`);
  const page = streamPage(source);
  const reveal = source.id.startsWith('screen') ? keepOutOfPicture() : undefined;
  let writeFailure: Error | undefined;

  page.onMessage = async (message) => {
    if (message.type !== 'chunk') return page.close();
    // The page waits for this answer before it sends more, which keeps the chunks in order.
    await appendFile(path, message.bytes, { mode: 0o600 }).catch((error: unknown) => {
      writeFailure = fileError('write', path, error);
      page.close();
    });
  };
  page.display({ page: 'stream', task: 'record' });

  const added = page.closed.then(async () => {
    reveal?.();
    if (writeFailure) window.reportFailure(writeFailure);
    if (!(await stat(path).catch(() => null))?.size) throw writeFailure ?? captureRefused();
    return addRecording(window, path, caseId);
  });
  return { stop: () => page.display({ page: 'stream', task: 'stop' }), added };
}

/** Adds a recording, also one that a crash cut short, and removes its file. */
export async function addRecording(
  window: PackageWindow,
  path: string,
  caseId?: string | null,
): Promise<string> {
  const seekable = join(dirname(path), `${randomUUID()}.webm`);
  const filename = captureFileName('Recording', localTimestamp((await stat(path)).mtime), 'webm');
  const gather = async (): Promise<Incoming[]> => {
    const { makeSeekable } = await import('../../workspace/seekable-webm');
    // A recording that cannot be indexed still plays from its start.
    const file = await makeSeekable(path, seekable).then(
      () => seekable,
      () => path,
    );
    return [{ type: 'video/webm', filename, content: await fileSource(file) }];
  };
  const title = await addEvidence(window, 'Record', gather, caseId).finally(() =>
    rm(seekable, { force: true }),
  );
  await rm(path, { force: true });
  return title;
}

/** Returns the function that brings the windows back. */
function keepOutOfPicture(): () => void {
  const windows = PackageWindow.all.map(({ browser }) => browser);
  if (process.platform === 'win32') {
    for (const window of windows) window.setContentProtection(true);
    return () => windows.forEach((window) => window.isDestroyed() || window.setContentProtection(false));
  }
  // Only Windows can leave a visible window out. Minimised, the package's window still offers the way to stop.
  const reveals = [...Overlay.all]
    .filter(({ browser }) => browser.isVisible())
    .map(({ browser }) => makeInvisible(browser));
  for (const window of windows) window.minimize();
  return () => reveals.forEach((reveal) => reveal());
}
