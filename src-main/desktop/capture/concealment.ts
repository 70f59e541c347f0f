import { setTimeout } from 'node:timers/promises';
import { BrowserWindow } from 'electron';
import { dismissConfirmation } from './confirmation';

/** Time for the windows underneath to draw what was covered. */
const REPAINT_MS = 250;

/** Takes Exhibit's windows out of the picture while `work` runs, and leaves their order and focus as they were. */
export async function withWindowsConcealed<T>(work: () => Promise<T>): Promise<T> {
  dismissConfirmation();
  const visible = BrowserWindow.getAllWindows().filter(
    (window) => window.isVisible() && !window.isMinimized(),
  );
  const reveals = visible.map(conceal);
  try {
    if (visible.length > 0) await setTimeout(REPAINT_MS);
    return await work();
  } finally {
    for (const reveal of reveals) reveal();
  }
}

/**
 * On X11 a shape can leave the window manager's title bar in sight, and hiding removes that too. But a window
 * that is shown again comes to the top, so only one that is on top already is hidden.
 */
function conceal(window: BrowserWindow): () => void {
  if (process.platform !== 'linux' || !window.isFocused() || window.isAlwaysOnTop())
    return makeInvisible(window);
  const bounds = window.isMaximized() || window.isFullScreen() ? null : window.getBounds();
  window.hide();
  return () => {
    if (window.isDestroyed()) return;
    window.show();
    if (bounds) window.setBounds(bounds);
  };
}

/** Returns the function that brings the window back. */
export function makeInvisible(window: BrowserWindow): () => void {
  const set = (isInvisible: boolean): void => {
    if (window.isDestroyed()) return;
    if (process.platform !== 'linux') window.setOpacity(isInvisible ? 0 : 1);
    else window.setShape(isInvisible ? [{ x: -2, y: -2, width: 1, height: 1 }] : []);
  };
  set(true);
  return () => set(false);
}
