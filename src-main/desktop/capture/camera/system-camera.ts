import { setTimeout as sleep } from 'node:timers/promises';
import {
  BrowserWindow,
  desktopCapturer,
  type DesktopCapturerSource,
  screen,
  systemPreferences,
} from 'electron';
import type { Area } from '@shared/evidence/geometry';
import type { Size } from '@shared/evidence/image-size';
import { oneAtATime } from '@shared/work/one-at-a-time';
import { displayUnderPointer } from '../placing';
import { captureRefused } from '../refusal';
import { contains } from './areas';
import type { Camera } from './camera';
import { physicalLength } from './physical-size';
import type { Still } from './still';

/** Two frames, for a compositor to leave a window out. */
const REDRAW_MS = 35;
const RAISE_MS = 80;

/** Electron gives requests that overlap one and the same picture. */
const inTurn = oneAtATime();

export type SourceType = 'screen' | 'window';

/** Each with a picture that is scaled to fit `thumbnailSize`. */
export async function sourcesOf(type: SourceType, thumbnailSize: Size): Promise<DesktopCapturerSource[]> {
  const sources = await inTurn(() => desktopCapturer.getSources({ types: [type], thumbnailSize })).catch(
    () => null,
  );
  // Without the permission, macOS answers with the bare wallpaper instead of an error.
  const isDenied =
    process.platform === 'darwin' && systemPreferences.getMediaAccessStatus('screen') !== 'granted';
  if (!sources || isDenied) throw captureRefused();
  return sources;
}

export function stillOf(source: DesktopCapturerSource | undefined): Still {
  if (!source || source.thumbnail.isEmpty()) throw captureRefused();
  return { ...source.thumbnail.getSize(), pixels: source.thumbnail.toBitmap() };
}

/** macOS tells of clicks in Electron's own units, and the others in pixels. */
function inClickUnits(area: Area, scale: number): Area {
  if (process.platform === 'win32') return screen.dipToScreenRect(null, area);
  return process.platform === 'darwin'
    ? area
    : { x: area.x * scale, y: area.y * scale, width: area.width * scale, height: area.height * scale };
}

export const systemCamera: Camera = {
  async shoot() {
    const { id, size, bounds, scaleFactor } = displayUnderPointer();
    const sources = await sourcesOf('screen', {
      width: physicalLength(size.width, scaleFactor),
      height: physicalLength(size.height, scaleFactor),
    });
    // Not every system says which display a source is; there they come in the same order.
    const position = screen.getAllDisplays().findIndex((display) => display.id === id);
    const source =
      sources.find(({ display_id }) => display_id === String(id)) ?? sources[position] ?? sources[0];
    return { still: stillOf(source), screen: inClickUnits(bounds, scaleFactor), windows: [], surfaces: [] };
  },

  // The system tells neither where windows are nor what lies at a point, but a click brings its window to the front.
  async clicked(_shot, point) {
    await sleep(RAISE_MS);
    const isOwn = BrowserWindow.getAllWindows().some((window) => {
      const bounds = window.getBounds();
      const area = inClickUnits(bounds, screen.getDisplayMatching(bounds).scaleFactor);
      return (
        window.isVisible() &&
        (window.isFocused() || window.isAlwaysOnTop()) &&
        contains(area, { ...point, width: 1, height: 1 })
      );
    });
    const own = new Set(
      BrowserWindow.getAllWindows().map((window) => window.getMediaSourceId().split(':')[1]),
    );
    const windows = isOwn ? [] : await sourcesOf('window', { width: 0, height: 0 });
    return { isOwn, title: windows.find((source) => !own.has(source.id.split(':')[1]))?.name ?? '' };
  },

  uncover(_windows, hide) {
    hide();
    return sleep(REDRAW_MS);
  },
};
