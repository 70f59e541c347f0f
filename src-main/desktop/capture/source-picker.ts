import type { DesktopCapturerSource } from 'electron';
import type { Size } from '@shared/evidence/image-size';
import { t } from '@shared/language/translate';
import { DESKTOP } from '../platform';
import { type Bitmap, crop, encodePng } from './camera/bitmap';
import type { Screenshot, SourceType } from './camera/camera';
import { captureRefused } from './camera/refusal';
import { bitmapOf, windowIdOf } from './camera/sources';
import type { WindowArea } from './camera/window-areas';
import type { CaptureEnvironment } from './environment';
import { ask } from './overlays/prompts';

const THUMBNAIL_SIZE = { width: 360, height: 220 };

/** Lets the user choose a screen, or a window of another application. Returns null if the user cancels. */
export async function chooseSource(
  { screens, overlays }: CaptureEnvironment,
  title: string,
  type: SourceType,
  thumbnailOf: (source: DesktopCapturerSource) => Buffer | Promise<Buffer> = ({ thumbnail }) =>
    thumbnail.toPNG(),
): Promise<DesktopCapturerSource | null> {
  const sources = (await screens.listSources(type, THUMBNAIL_SIZE)).filter(
    (source) => type === 'screen' || !screens.isOwnWindow(source),
  );
  const needsNoChoice =
    // On Wayland, the desktop shows its own picker when the stream is opened.
    DESKTOP === 'wayland' ||
    // A system may list only one of two screens, and the user must see which.
    (type === 'screen' && (sources.length === 0 || (sources.length === 1 && screens.displayCount() === 1)));
  if (needsNoChoice) return sources[0] ?? Promise.reject(captureRefused());

  const thumbnails = await Promise.all(
    sources.map(async (source) => ({ source, png: await thumbnailOf(source) })),
  );
  const overlay = overlays.open('focused', { width: 660, height: 460 });
  const choices = thumbnails.map(({ source: { id, name }, png }) => ({
    id,
    name,
    thumbnailUrl: overlay.addImage(png),
  }));
  const answer = await ask(overlay, { page: 'picker', title, sources: choices }, 'source');
  return sources.find(({ id }) => id === answer?.id) ?? null;
}

/**
 * Lets the user choose a window to capture. If the window is visible in the given screenshot, its picture is
 * cropped from that. Otherwise it is captured separately, after the choice. Returns null if the user cancels.
 */
export async function chooseWindow(
  environment: CaptureEnvironment,
  { bitmap, windows }: Screenshot,
): Promise<{ isFromScreenshot: boolean; getBitmap: () => Bitmap | Promise<Bitmap> } | null> {
  const areaOf = ({ id }: DesktopCapturerSource): WindowArea | undefined =>
    windows.find((window) => window.id === windowIdOf(id));
  const source = await chooseSource(environment, t('Choose a window to capture'), 'window', (offered) => {
    const area = areaOf(offered)?.inBitmap;
    return area ? encodePng(crop(bitmap, area)) : offered.thumbnail.toPNG();
  });
  if (!source) return null;
  const { inBitmap, size } = areaOf(source) ?? {};
  return {
    isFromScreenshot: Boolean(inBitmap),
    getBitmap: () => (inBitmap ? crop(bitmap, inBitmap) : captureSource(environment, source, size)),
  };
}

async function captureSource(
  environment: CaptureEnvironment,
  source: DesktopCapturerSource,
  knownSize?: Size,
): Promise<Bitmap> {
  // Electron scales the picture to the requested size, so the window's real size must be known first.
  const size = knownSize ?? (await measureWindow(environment, source));
  if (!size) throw captureRefused();
  const sources = await environment.screens.listSources('window', { width: size.width, height: size.height });
  return bitmapOf(sources.find(({ id }) => id === source.id));
}

/**
 * Finds the size of another application's window. Only a video stream reveals that size, and only a renderer
 * can open a stream, so a hidden overlay does the measuring.
 */
function measureWindow(
  { overlays }: CaptureEnvironment,
  source: DesktopCapturerSource,
): Promise<Size | null> {
  const overlay = overlays.open('hidden');
  overlay.allowStream(source);
  return ask(overlay, { page: 'measure' }, 'size');
}
