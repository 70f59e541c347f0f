import { app, type BrowserWindow, Notification } from 'electron';
import type { OverlayView } from '@shared/ipc/overlay';
import { DESKTOP } from '../platform';
import { afterPictures } from './concealment';
import { Overlay } from './overlay';
import { placed } from './placing';

type Tone = Extract<OverlayView, { page: 'confirmation' }>['tone'];

const SHOWN_MS: Record<Tone, number> = { done: 2500, waiting: 2500, failed: 12_000 };
/** Captures come in runs, and making a window for each would hold up the next. */
const KEPT_MS = 120_000;

let kept: Overlay | undefined;
let timer: NodeJS.Timeout | undefined;

/** Says what happened in a corner of the screen, without taking focus from the application under test. */
export function confirm(message: string, tone: Tone = 'done'): void {
  // On Wayland, a window of Exhibit's would take the focus; and a notification would stay in the picture that it announces.
  if (DESKTOP === 'wayland') {
    if (tone !== 'waiting')
      new Notification({ title: app.name, body: message.replace(/[<>&]/g, ' '), silent: true }).show();
    return;
  }
  afterPictures(() => {
    const bounds = placed(380, tone === 'failed' ? 112 : 52, 0.98, 0.96);
    if (!kept || kept.browser.isDestroyed()) {
      kept = new Overlay('inactive', bounds);
      kept.browser.setIgnoreMouseEvents(true);
    }
    kept.browser.setBounds(bounds);
    kept.display({ page: 'confirmation', message, tone });
    const startClock = (): void => after(SHOWN_MS[tone], dismissConfirmation);
    clearTimeout(timer);
    if (kept.browser.isVisible()) startClock();
    else kept.browser.once('show', startClock);
  });
}

export function dismissConfirmation(): void {
  kept?.putAway();
  after(KEPT_MS, () => kept?.close());
}

function after(ms: number, step: () => void): void {
  clearTimeout(timer);
  timer = setTimeout(step, ms);
}

/** Clicks pass through these to what lies beneath. */
export function clickThroughWindows(): BrowserWindow[] {
  return kept ? [kept.browser] : [];
}
