import { setTimeout as sleep } from 'node:timers/promises';
import { BrowserWindow, screen } from 'electron';
import type { Area } from '@shared/evidence/geometry';
import { contains } from './areas';
import type { Camera, Screens } from './camera';
import { findDisplay } from './display';
import { physicalLength } from './physical-size';
import { pictureOfDisplay } from './screen-picture';

/**
 * How long to wait after hiding a window. A compositor needs up to two frames to remove it from the screen.
 */
const REDRAW_MS = 35;
/** How long a clicked window takes to come to the front. */
const RAISE_MS = 80;

/**
 * Converts an area from Electron's scaled units to the units in which the system reports clicks. On macOS the
 * two are the same. Other systems report clicks in physical pixels.
 */
export function inClickUnits(area: Area, scale: number): Area {
  if (process.platform === 'win32') return screen.dipToScreenRect(null, area);
  return process.platform === 'darwin'
    ? area
    : { x: area.x * scale, y: area.y * scale, width: area.width * scale, height: area.height * scale };
}

/** Returns a camera that uses Electron's `desktopCapturer`, which works everywhere except on Wayland. */
export function createElectronCamera(screens: Screens): Camera {
  return {
    async takeScreenshot(_windows, choice) {
      const display = await findDisplay(choice);
      const { size, bounds, scaleFactor } = display;
      const sources = await screens.listSources('screen', {
        width: physicalLength(size.width, scaleFactor),
        height: physicalLength(size.height, scaleFactor),
      });
      return {
        ...pictureOfDisplay(display, screen.getAllDisplays(), sources),
        screen: inClickUnits(bounds, scaleFactor),
        windows: [],
        surfaces: [],
      };
    },

    // Electron cannot tell which window is at a point. A click raises its window, so the front window is used.
    async clickedWindow(_screenshot, point) {
      await sleep(RAISE_MS);
      const isOwn = BrowserWindow.getAllWindows().some((window) => {
        const bounds = window.getBounds();
        const area = inClickUnits(bounds, screen.getDisplayMatching(bounds).scaleFactor);
        return (
          window.isVisible() &&
          (window.isFocused() || window.isAlwaysOnTop() || !window.isFocusable()) &&
          contains(area, { ...point, width: 1, height: 1 })
        );
      });
      const windows = isOwn ? [] : await screens.listSources('window', { width: 0, height: 0 });
      return { isOwn, title: windows.find((source) => !screens.isOwnWindow(source))?.name ?? '' };
    },

    uncover(_windows, hide) {
      hide();
      return sleep(REDRAW_MS);
    },
  };
}
