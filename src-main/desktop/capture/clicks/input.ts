import type { Point } from '@shared/evidence/geometry';

/** A press of a mouse button. */
export interface Press extends Point {
  /** 1 is the left button, 2 the right and 3 the middle. */
  button: number;
  /** Milliseconds since the epoch. */
  time: number;
  /** Milliseconds from an arbitrary origin, for measuring the interval between two presses. */
  tick: number;
}

/** A message from the helper process that listens to the mouse and keyboard. */
export type InputEvent =
  ({ type: 'press' } & Press) | { type: 'typing' } | { type: 'ready' } | { type: 'failed'; message: string };

export interface InputListener {
  onPress: (press: Press) => void;
  onTyping: () => void;
  /** Called if the process that listens to the mouse and keyboard stops unexpectedly. */
  onError: (error: Error) => void;
}

/** Reports the mouse and keyboard activity in all applications. */
export interface Input {
  /** Rejects, with the reason, on a system where `listen` cannot work. */
  assertAvailable: () => Promise<void>;
  /** Starts sending mouse and keyboard events to `listener`. Resolves with a function that stops them. */
  listen: (listener: InputListener) => Promise<() => void>;
  isExhibitFocused: () => boolean;
}
