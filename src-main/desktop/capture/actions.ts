import type { CaptureAction } from '@shared/actions/capture';
import { isCancellation, messageOf } from '@shared/errors';
import { t } from '@shared/language/translate';
import { quote } from '@shared/text/wording';
import { titleOf } from '../../formats/evp/model/document';
import { PackageWindow } from '../windows/package-window';
import { confirm } from './confirmation';
import { destinationNow } from './destination';
import { addNote, askForText } from './notes';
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
  const text = await askForText(
    t('Note for {title}', { title: quote(target ? titleOf(target) : 'New case') }),
  );
  if (text !== null) await addNote(destination, text);
}

const ACTIONS: Record<CaptureAction, (request: CaptureRequest) => Promise<void>> = {
  screen: captureScreen,
  delayed: (request) => alone('delayed', () => captureDelayed(request)),
  region: (request) => alone('region', () => captureRegion(request)),
  'same-region': (request) => (hasRegionToRepeat() ? captureSameRegion(request) : ACTIONS.region(request)),
  window: (request) => alone('window', () => captureWindow(request)),
  note: (request) => alone('note', () => takeNote(request)),
  steps: async ({ destination }) => (await import('./clicks/recorder')).toggleStepRecorder(destination),
  record: ({ destination }) => (stopRecording(), alone('record', () => record('screen', destination))),
  'record-window': ({ destination }) => (
    stopRecording(),
    alone('record', () => record('window', destination))
  ),
};

export function capture(action: CaptureAction, asker?: PackageWindow): Promise<void> {
  return reportingOnTop(() => ACTIONS[action]({ destination: destinationNow(), asker }));
}

/** The user is in another application, so a failure is shown on top of that. */
export async function reportingOnTop(work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (!isCancellation(error)) confirm(messageOf(error), 'failed');
    PackageWindow.current?.reportFailure(error);
  }
}
