// The text and file names that Exhibit generates when it records the user's clicks as steps.
import { captureFileName } from '../actions/capture';
import type { Item } from './package-view';
import type { StepItem } from './steps';

export type Gesture = 'Click' | 'Double-click' | 'Right-click' | 'Middle-click';

export const TYPING = 'Type some text';
/**
 * File name prefixes for the screenshots of recorded clicks: `own` if the click became a new step, and
 * `planned` if its screenshot was added to an existing step.
 */
export const PICTURE_KINDS = { own: 'Step', planned: 'Click' };

/** What was clicked. A field is named by its label, and any other control by its own text. */
export interface ClickTarget {
  kind: 'field' | 'control';
  name: string;
}

export function clickText(gesture: Gesture, target: ClickTarget | null): string {
  if (!target) return `${gesture} the marked spot`;
  return target.kind === 'field' ? `${gesture} the "${target.name}" field` : `${gesture} "${target.name}"`;
}

/**
 * If the step was created by recording a click, returns that click's screenshot, without which the step makes
 * no sense.
 */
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
