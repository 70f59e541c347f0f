import type { CaptureAction } from '@shared/capture';
import { isCancellation, messageOf } from '@shared/errors';
import { PLAIN_TEXT } from '@shared/media-types';
import { bufferSource } from '../../archive/byte-source';
import { titleOf } from '../../formats/evp/document';
import { PackageWindow } from '../package-window';
import { confirm } from './confirmation';
import { deliver, destinationNow } from './destination';
import { Overlay } from './overlay';
import { placed } from './placing';
import { record, stopRecording } from './recording';
import {
  captureDelayed,
  captureRegion,
  type CaptureRequest,
  captureSameRegion,
  captureScreen,
  captureWindow,
  hasRegionToRepeat,
} from './screenshots';

const underWay = new Set<string>();

/** For what takes the user's time: its key, pressed again meanwhile, starts no second one. */
async function alone(name: string, work: () => Promise<void>): Promise<void> {
  if (underWay.has(name)) return;
  underWay.add(name);
  await work().finally(() => underWay.delete(name));
}

async function takeNote({ destination }: CaptureRequest): Promise<void> {
  const target = destination.window?.evp.targetCase(destination.caseId);
  const answer = await new Overlay('focused', placed(440, 190)).ask(
    { page: 'note', caseTitle: target ? titleOf(target) : 'New case' },
    'note',
  );
  if (!answer) return;
  await deliver(destination, 'Note', () =>
    Promise.resolve({ type: PLAIN_TEXT, content: bufferSource(Buffer.from(answer.text)) }),
  );
}

const ACTIONS: Record<CaptureAction, (request: CaptureRequest) => Promise<void>> = {
  screen: captureScreen,
  delayed: (request) => alone('delayed', () => captureDelayed(request)),
  region: (request) => alone('region', () => captureRegion(request)),
  'same-region': (request) => (hasRegionToRepeat() ? captureSameRegion(request) : ACTIONS.region(request)),
  window: (request) => alone('window', () => captureWindow(request)),
  note: (request) => alone('note', () => takeNote(request)),
  record: ({ destination }) => (stopRecording(), alone('record', () => record('screen', destination))),
  'record-window': ({ destination }) => (
    stopRecording(),
    alone('record', () => record('window', destination))
  ),
};

/** Runs a capture. The user is in another application, so its outcome is shown on top of that. */
export async function capture(action: CaptureAction, asker?: PackageWindow): Promise<void> {
  try {
    await ACTIONS[action]({ destination: destinationNow(), asker });
  } catch (error) {
    if (!isCancellation(error)) confirm(messageOf(error), 'failed');
    PackageWindow.current?.reportFailure(error);
  }
}
