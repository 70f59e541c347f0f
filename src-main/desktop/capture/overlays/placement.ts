import { BrowserWindow, type Rectangle } from 'electron';
import { guessDisplayUnderPointer } from '../camera/display';
import type { Placement } from './overlays';

/** Converts an overlay's size and relative position to window bounds on a display. */
export function boundsOf(
  { x = 0.5, y = 0.4, ...size }: Placement,
  { workArea: area } = guessDisplayUnderPointer(),
): Rectangle {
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
