import { BrowserWindow, type Rectangle, screen } from 'electron';
import { DESKTOP } from '../platform';

export function displayUnderPointer(): Electron.Display {
  // Wayland does not tell where the pointer is.
  return DESKTOP === 'wayland'
    ? screen.getPrimaryDisplay()
    : screen.getDisplayNearestPoint(screen.getCursorScreenPoint());
}

/** Bounds of this size on the screen under the pointer; `x` and `y` run from 0 at its top left to 1. */
export function placed(pageWidth: number, pageHeight: number, x = 0.5, y = 0.4): Rectangle {
  const area = displayUnderPointer().workArea;
  // All pages of one origin share their zoom.
  const zoom = BrowserWindow.getAllWindows()[0]?.webContents.getZoomFactor() ?? 1;
  const width = Math.min(area.width, Math.round(zoom * pageWidth));
  const height = Math.min(area.height, Math.round(zoom * pageHeight));
  return {
    width,
    height,
    x: Math.round(area.x + x * (area.width - width)),
    y: Math.round(area.y + y * (area.height - height)),
  };
}
