import { setTimeout } from 'node:timers/promises';
import type { NativeImage } from 'electron';
import { type CaptureAction, captureFileName, workingKeys } from '@shared/capture';
import { isCancellation, messageOf } from '@shared/errors';
import { inPixels } from '@shared/geometry';
import { PLAIN_TEXT } from '@shared/media-types';
import { oneAtATime } from '@shared/one-at-a-time';
import { localTimestamp } from '@shared/time';
import { quote } from '@shared/wording';
import { bufferSource } from '../../archive/byte-source';
import { titleOf } from '../../formats/evp/document';
import { addEvidence } from '../adding';
import { openNew } from '../opening';
import { PackageWindow } from '../package-window';
import { confirm, dismissConfirmation } from './confirmation';
import { displayUnderPointer, Overlay, placed } from './overlay';
import { record, type Recording } from './recording';
import { chooseSource, grabScreen, grabWindow } from './sources';
import { captureState, setCaptureState } from './state';

const RECORDING_NOTICE_MS = 1500;

let recording: Recording | undefined;
/** Otherwise the windows that one screenshot brings back would be in the next. */
const inTurn = oneAtATime();
const underWay = new Set<CaptureAction>();

/** The window that was used last among those that can take evidence. */
export function targetWindow(): PackageWindow | undefined {
  return PackageWindow.all.find(({ session }) => session?.needsMet.includes('editable'));
}

/** With no package to take it, evidence goes into a new one rather than nowhere. */
async function ensureTarget(): Promise<PackageWindow> {
  if (!targetWindow()) await openNew(PackageWindow.all.find(({ isVacant }) => isVacant));
  return targetWindow() ?? Promise.reject(new Error('No package could be opened for the evidence.'));
}

async function addPicture(picture: NativeImage): Promise<void> {
  const filename = captureFileName('Screenshot', localTimestamp(), 'png');
  const title = await addEvidence(await ensureTarget(), 'Capture', () => [
    { type: 'image/png', filename, content: bufferSource(picture.toPNG()) },
  ]);
  confirm(`Screenshot added to ${quote(title)}`);
}

const ACTIONS: Record<CaptureAction, () => Promise<void>> = {
  screen: async () => addPicture(await inTurn(grabScreen)),

  async region() {
    // The region is chosen on a still, so that an open menu or a tooltip stays in it.
    const still = await inTurn(grabScreen);
    const isMac = process.platform === 'darwin';
    const overlay = new Overlay('focused', {
      ...displayUnderPointer().bounds,
      resizable: !isMac,
      fullscreen: true,
      simpleFullscreen: isMac,
    });
    const answer = await overlay.ask({ page: 'region', imageUrl: overlay.addImage(still.toPNG()) }, 'region');
    if (answer) await addPicture(still.crop(inPixels(answer.area, still.getSize())));
  },

  async window() {
    const source = await chooseSource('Choose a window to capture', ['window']);
    if (source) await addPicture(await grabWindow(source));
  },

  async note() {
    const target = targetWindow()?.evp.targetCase();
    const answer = await new Overlay('focused', placed(440, 190)).ask(
      { page: 'note', caseTitle: target ? titleOf(target) : 'New case' },
      'note',
    );
    if (!answer) return;
    const content = bufferSource(Buffer.from(answer.text));
    confirm(
      `Note added to ${quote(await addEvidence(await ensureTarget(), 'Quick Note', () => [{ type: PLAIN_TEXT, content }]))}`,
    );
  },

  async record() {
    const source = await chooseSource('Choose what to record', ['screen', 'window']);
    if (!source) return;
    const window = await ensureTarget();
    const keys = workingKeys(captureState(), 'record');
    confirm(keys ? `Recording starts. ${keys} stops it.` : 'Recording starts. Stop it in Exhibit’s window.');
    await setTimeout(RECORDING_NOTICE_MS);
    dismissConfirmation();

    const started = (recording = record(window, source));
    const withdraw = window.beforeClosing(() => (started.stop(), started.added));
    setCaptureState({ isRecording: true });
    try {
      confirm(`Recording added to ${quote(await started.added)}`);
    } finally {
      withdraw();
      recording = undefined;
      setCaptureState({ isRecording: false });
    }
  },
};

/** Runs a capture. The user is in another application, so its outcome is shown on top of that. */
export async function capture(action: CaptureAction): Promise<void> {
  if (action === 'record') recording?.stop();
  if (underWay.has(action)) return;
  if (action !== 'screen') underWay.add(action);
  try {
    await ACTIONS[action]();
  } catch (error) {
    if (!isCancellation(error)) confirm(messageOf(error), true);
    PackageWindow.current?.reportFailure(error);
  } finally {
    underWay.delete(action);
  }
}
