// The process that hears the mouse and the keyboard. Which key was pressed never leaves it.
import { join } from 'node:path';
import type { UiohookKeyboardEvent, UiohookMouseEvent } from 'uiohook-napi';
import type { InputEvent } from './input-hook';

const [KEY_PRESSED, MOUSE_PRESSED] = [4, 7];
/** Shift, Ctrl, Alt and Meta, left and right. */
const MODIFIERS = [0x2a, 0x36, 0x1d, 0xe1d, 0x38, 0xe38, 0xe5b, 0xe5c];
/** So that not even the number of keys or their rhythm is told. */
const TYPING_EVERY_MS = 2000;

const tell = (event: InputEvent): void => process.parentPort.postMessage(event);
let lastTyping = 0;

function hear(event: UiohookKeyboardEvent | UiohookMouseEvent): void {
  const [type, now] = [event.type.valueOf(), Date.now()];
  if (type === MOUSE_PRESSED && 'button' in event) {
    lastTyping = 0;
    // The system's own time is free of this process's delays. On macOS it has another unit.
    const tick = process.platform === 'darwin' ? now : event.time;
    tell({ type: 'press', x: event.x, y: event.y, button: Number(event.button), time: now, tick });
  } else if (type === KEY_PRESSED && 'keycode' in event) {
    if (
      event.ctrlKey ||
      event.altKey ||
      event.metaKey ||
      MODIFIERS.includes(event.keycode) ||
      now - lastTyping < TYPING_EVERY_MS
    )
      return;
    lastTyping = now;
    tell({ type: 'typing' });
  }
}

try {
  const addOn = { exports: {} as { start: (listener: typeof hear) => void } };
  process.dlopen(
    addOn,
    join(process.argv[2] ?? '', 'uiohook', `${process.platform}-${process.arch}`, 'uiohook-napi.node'),
  );
  addOn.exports.start(hear);
  tell({ type: 'ready' });
} catch (error) {
  tell({ type: 'failed', message: error instanceof Error ? error.message : String(error) });
}
