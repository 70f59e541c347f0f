import { setTimeout } from 'node:timers/promises';
import { BaseWindow, BrowserWindow } from 'electron';
import { dismissConfirmation } from './confirmation';

/** Time for the windows underneath to draw what was covered. */
const REPAINT_MS = 250;
/** Time for the window manager to take a window on. */
const MAPPING_MS = 40;

type Reveal = () => Promise<void> | void;

/** Takes Exhibit's windows out of the picture while `work` runs, and leaves their order and focus as they were. */
export async function withWindowsConcealed<T>(work: () => Promise<T>): Promise<T> {
  dismissConfirmation();
  const visible = BrowserWindow.getAllWindows().filter(
    (window) => window.isVisible() && !window.isMinimized(),
  );
  const reveals = await Promise.all(visible.map(conceal));
  try {
    if (visible.length > 0) await setTimeout(REPAINT_MS);
    return await work();
  } finally {
    await Promise.all(reveals.map(async (reveal) => reveal()));
  }
}

async function conceal(window: BrowserWindow): Promise<Reveal> {
  // On X11 only a shape works without a compositor, and it leaves the window manager's title bar in sight.
  const hasFrame = process.platform === 'linux' && !window.isAlwaysOnTop();
  return hasFrame ? hideKeepingPlace(window) : makeInvisible(window);
}

/** Returns the function that brings the window back. */
export function makeInvisible(window: BaseWindow): () => void {
  const set = (isInvisible: boolean): void => {
    if (window.isDestroyed()) return;
    if (process.platform !== 'linux') window.setOpacity(isInvisible ? 0 : 1);
    else window.setShape(isInvisible ? [{ x: -2, y: -2, width: 1, height: 1 }] : []);
  };
  set(true);
  return () => set(false);
}

/** A window that is shown again comes to the top, so an invisible one holds its place in the stack meanwhile. */
async function hideKeepingPlace(window: BrowserWindow): Promise<Reveal> {
  const wasFocused = window.isFocused();
  const bounds = window.isMaximized() || window.isFullScreen() ? null : window.getBounds();
  const marker = new BaseWindow({ show: false, frame: false, skipTaskbar: true, width: 8, height: 8 });
  makeInvisible(marker);
  marker.showInactive();
  await setTimeout(MAPPING_MS);
  if (!window.isDestroyed()) {
    stackAbove(marker, window);
    window.hide();
  }
  return async () => {
    if (!window.isDestroyed()) {
      window[wasFocused ? 'show' : 'showInactive']();
      if (bounds) window.setBounds(bounds);
      await setTimeout(MAPPING_MS);
      if (!wasFocused) stackAbove(window, marker);
    }
    marker.destroy();
  };
}

function stackAbove(upper: BaseWindow, lower: BaseWindow): void {
  try {
    upper.moveAbove(lower.getMediaSourceId());
  } catch {
    // Wayland lets no application order its windows, which is no reason to lose the screenshot.
  }
}
