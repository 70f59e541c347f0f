import {
  BrowserWindow,
  desktopCapturer,
  type DesktopCapturerSource,
  type NativeImage,
  screen,
  session,
  systemPreferences,
} from 'electron';
import type { Size } from '@shared/image-size';
import { grantStreams } from '../security';
import { withWindowsConcealed } from './concealment';
import { displayUnderPointer, Overlay, placed } from './overlay';
import { captureRefused, isWayland } from './refusal';

type SourceType = 'screen' | 'window';

async function sourcesOf(types: SourceType[], thumbnailSize: Size): Promise<DesktopCapturerSource[]> {
  const sources = await desktopCapturer.getSources({ types, thumbnailSize }).catch(() => null);
  // Without the permission, macOS answers with the bare wallpaper instead of an error.
  const isDenied =
    process.platform === 'darwin' && systemPreferences.getMediaAccessStatus('screen') !== 'granted';
  if (!sources || isDenied) throw captureRefused();
  return sources;
}

function pictureOf(source: DesktopCapturerSource | undefined): NativeImage {
  if (!source || source.thumbnail.isEmpty()) throw captureRefused();
  return source.thumbnail;
}

/** The screen under the pointer, pixel for pixel, without Exhibit's windows. */
export async function grabScreen(): Promise<NativeImage> {
  const { id, size, scaleFactor } = displayUnderPointer();
  const pixels = {
    width: Math.round(size.width * scaleFactor),
    height: Math.round(size.height * scaleFactor),
  };
  const sources = await withWindowsConcealed(() => sourcesOf(['screen'], pixels));
  // Not every system says which display a source is; there they come in the same order.
  const position = screen.getAllDisplays().findIndex((display) => display.id === id);
  return pictureOf(
    sources.find(({ display_id }) => display_id === String(id)) ?? sources[position] ?? sources[0],
  );
}

/** Lets the user choose among other applications' windows, and screens if asked for. Null if they cancel. */
export async function chooseSource(
  title: string,
  types: SourceType[],
): Promise<DesktopCapturerSource | null> {
  const number = (sourceId: string): string | undefined => /^window:(\d+)/.exec(sourceId)?.[1];
  const own = new Set(BrowserWindow.getAllWindows().map((window) => number(window.getMediaSourceId())));
  const sources = (await sourcesOf(types, { width: 360, height: 220 })).filter(
    ({ id }) => !id.startsWith('window') || !own.has(number(id)),
  );
  // There the system has just asked the user.
  if (isWayland()) return sources[0] ?? Promise.reject(captureRefused());

  const overlay = new Overlay('focused', placed(660, 460));
  const shown = sources.map(({ id, name, thumbnail }) => ({
    id,
    name,
    thumbnailUrl: overlay.addImage(thumbnail.toPNG()),
  }));
  const answer = await overlay.ask({ page: 'picker', title, sources: shown }, 'source');
  return sources.find(({ id }) => id === answer?.id) ?? null;
}

/** A hidden page that may open a video stream of this source, and of no other. */
export function streamPage(source: DesktopCapturerSource): Overlay {
  const overlay = new Overlay('hidden');
  grantStreams(overlay.browser.webContents);
  session.defaultSession.setDisplayMediaRequestHandler((_request, answer) => answer({ video: source }));
  return overlay;
}

export async function grabWindow(source: DesktopCapturerSource): Promise<NativeImage> {
  // A picture is scaled to the size that is asked for, and only a stream tells the window's own.
  const size = await streamPage(source).ask({ page: 'stream', task: 'measure' }, 'size');
  if (!size) throw captureRefused();
  const sources = await withWindowsConcealed(() =>
    sourcesOf(['window'], { width: size.width, height: size.height }),
  );
  return pictureOf(isWayland() ? sources[0] : sources.find(({ id }) => id === source.id));
}
