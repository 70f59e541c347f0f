import { app, Notification } from 'electron';
import { Overlay, placed } from './overlay';
import { isWayland } from './refusal';

const SHOWN_MS = { success: 2500, failure: 12_000 };

let current: Overlay | undefined;

/** Says what happened in a corner of the screen, without taking focus from the application under test. */
export function confirm(message: string, isFailure = false): void {
  // On Wayland, a window of Exhibit's would take the focus.
  if (isWayland())
    return new Notification({ title: app.name, body: message.replace(/[<>&]/g, ' '), silent: true }).show();
  dismissConfirmation();
  const overlay = (current = new Overlay('inactive', {
    ...placed(380, isFailure ? 112 : 52, 0.98, 0.96),
    focusable: false,
  }));
  overlay.browser.setIgnoreMouseEvents(true);
  overlay.display({ page: 'confirmation', message, isFailure });
  overlay.browser.once('show', () =>
    setTimeout(() => overlay.close(), isFailure ? SHOWN_MS.failure : SHOWN_MS.success),
  );
}

export function dismissConfirmation(): void {
  current?.close();
}
