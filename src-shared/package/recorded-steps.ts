// What the step recorder writes into a case.
import { captureFileName } from '../actions/capture';
import type { Item } from './package-view';
import type { StepItem } from './steps';

export type Gesture = 'Click' | 'Double-click' | 'Right-click' | 'Middle-click';

export const TYPING = 'Type some text';
/** The file names of a recorded step's picture, and of one that went to a planned step, begin with these. */
export const PICTURE_KINDS = { own: 'Step', planned: 'Click' };

export function clickText(gesture: Gesture, phrase: string | null): string {
  return phrase === null ? `${gesture} the marked spot` : `${gesture} "${phrase}"`;
}

/** The picture that the recorder made a step for, which is of no use without it. */
export function recordedPicture(items: readonly Item[], { number }: StepItem): Item | undefined {
  return items.find(
    ({ stepNumber, filename, capturedAt }) =>
      stepNumber === number &&
      capturedAt &&
      filename === captureFileName(PICTURE_KINDS.own, capturedAt, 'png'),
  );
}

export function isRecorded(items: readonly Item[], step: StepItem): boolean {
  return step.step.action === TYPING || recordedPicture(items, step) !== undefined;
}
