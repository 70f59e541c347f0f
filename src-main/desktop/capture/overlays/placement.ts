import { BrowserWindow, type Display, type Rectangle, screen } from 'electron';
import { movedInside } from '@shared/actions/bar-place';
import { onDisplaysChanged } from '../camera/display';
import type { Placement } from './overlays';

/** Converts an overlay's size and relative position to window bounds on a display. */
export function boundsOf({ x = 0.5, y = 0.4, ...size }: Placement, { workArea: area }: Display): Rectangle {
  // All of Exhibit's windows have the same origin and so the same zoom factor. Read it from any of them.
  const zoom = BrowserWindow.getAllWindows()[0]?.webContents.getZoomFactor() ?? 1;
  const width = Math.min(area.width, Math.round(zoom * size.width));
  const height = Math.min(area.height, Math.round(zoom * size.height));
  return {
    width,
    height,
    x: Math.round(area.x + x * (area.width - width)),
    y: Math.round(area.y + y * (area.height - height)),
  };
}

/** Moves a window to another screen if its own is unplugged. X11 would leave an overlay out of reach. */
export function keepOnScreen(window: BrowserWindow): void {
  const unsubscribe = onDisplaysChanged(() => {
    if (window.isDestroyed()) return;
    const bounds = window.getBounds();
    window.setBounds(movedInside(bounds, screen.getDisplayMatching(bounds).workArea));
  });
  window.once('closed', unsubscribe);
}
