// The entry point of the process that listens to the mouse and keyboard. It never reports which key was pressed.
import { join } from 'node:path';
import type { UiohookKeyboardEvent, UiohookMouseEvent } from 'uiohook-napi';
import { eventTimeEstimator } from './event-times';
import type { InputEvent } from './input';

const [KEY_PRESSED, MOUSE_PRESSED] = [4, 7];
/** The key codes of the left and right Shift, Ctrl, Alt and Meta keys. */
const MODIFIERS = [0x2a, 0x36, 0x1d, 0xe1d, 0x38, 0xe38, 0xe5b, 0xe5c];
/**
 * Typing is reported at most this often, so that the number and rhythm of the user's keystrokes stay private
 * too.
 */
const TYPING_INTERVAL_MS = 2000;

const send = (event: InputEvent): void => process.parentPort.postMessage(event);
const timeOf = eventTimeEstimator();
let lastTyping = 0;

function handleEvent(event: UiohookKeyboardEvent | UiohookMouseEvent): void {
  const [type, now] = [event.type.valueOf(), Date.now()];
  // Call `timeOf` for every event, even a pointer movement, because each call improves its estimate of the
  // offset between the events' clock and the system clock.
  const time = timeOf(event.time, now);
  if (type === MOUSE_PRESSED && 'button' in event) {
    lastTyping = 0;
    // `tick` is used to measure the time between clicks. It is the event's own time-stamp, so delays in this
    // process do not affect it.
    send({
      type: 'press',
      x: event.x,
      y: event.y,
      button: Number(event.button),
      time,
      tick: event.time,
    });
  } else if (type === KEY_PRESSED && 'keycode' in event) {
    if (
      event.ctrlKey ||
      event.altKey ||
      event.metaKey ||
      MODIFIERS.includes(event.keycode) ||
      now - lastTyping < TYPING_INTERVAL_MS
    )
      return;
    lastTyping = now;
    send({ type: 'typing' });
  }
}

try {
  const addOn = { exports: {} as { start: (listener: typeof handleEvent) => void } };
  process.dlopen(
    addOn,
    join(process.argv[2] ?? '', 'uiohook', `${process.platform}-${process.arch}`, 'uiohook-napi.node'),
  );
  addOn.exports.start(handleEvent);
  send({ type: 'ready' });
} catch (error) {
  send({ type: 'failed', message: error instanceof Error ? error.message : String(error) });
}
