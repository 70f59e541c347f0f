import type { CaptureState } from '@shared/actions/capture';
import { PackageWindow } from '../windows/package-window';

let state: CaptureState = {
  shortcuts: [],
  isRecording: false,
  isRecordingSteps: false,
  isBarShown: false,
  shootsWithResult: true,
};

export function captureState(): CaptureState {
  return state;
}

export function setCaptureState(change: Partial<CaptureState>): void {
  state = { ...state, ...change };
  for (const window of PackageWindow.all) window.send('capture', state);
  PackageWindow.events.emit('change');
}
