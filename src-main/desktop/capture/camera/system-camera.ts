import { setTimeout as sleep } from 'node:timers/promises';
import { desktopCapturer, type DesktopCapturerSource, screen, systemPreferences } from 'electron';
import type { Size } from '@shared/evidence/image-size';
import { oneAtATime } from '@shared/work/one-at-a-time';
import { displayUnderPointer } from '../placing';
import { captureRefused } from '../refusal';
import type { Camera } from './camera';
import { physicalLength } from './physical-size';
import type { Still } from './still';

/** Two frames, for a compositor to leave a window out. */
const REDRAW_MS = 35;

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

export const systemCamera: Camera = {
  async shoot() {
    const { id, size, scaleFactor } = displayUnderPointer();
    const sources = await sourcesOf('screen', {
      width: physicalLength(size.width, scaleFactor),
      height: physicalLength(size.height, scaleFactor),
    });
    // Not every system says which display a source is; there they come in the same order.
    const position = screen.getAllDisplays().findIndex((display) => display.id === id);
    const source =
      sources.find(({ display_id }) => display_id === String(id)) ?? sources[position] ?? sources[0];
    return { still: stillOf(source), windows: [] };
  },

  uncover(_windows, hide) {
    hide();
    return sleep(REDRAW_MS);
  },
};
