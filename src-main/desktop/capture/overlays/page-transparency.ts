import type { BrowserWindow } from 'electron';

const INVISIBLE =
  'html, body { background: transparent !important; opacity: 0 !important; pointer-events: none; }';

/**
 * Makes transparent windows invisible by hiding their pages, and returns a function that restores them. On
 * Wayland, a window that is really hidden comes back in another place and takes the focus.
 */
export function hidePages(windows: BrowserWindow[]): () => void {
  let restore: () => void;
  const restored = new Promise<void>((resolve) => (restore = resolve));
  for (const { webContents } of windows)
    Promise.all([webContents.insertCSS(INVISIBLE), restored])
      .then(([key]) => webContents.removeInsertedCSS(key))
      // This fails only if the window has closed meanwhile.
      .catch(() => undefined);
  return () => restore();
}
