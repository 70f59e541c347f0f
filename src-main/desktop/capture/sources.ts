import { BrowserWindow, type DesktopCapturerSource, session } from 'electron';
import type { Size } from '@shared/evidence/image-size';
import { t } from '@shared/language/translate';
import { grantStreams } from '../page/security';
import { DESKTOP } from '../platform';
import type { Shot } from './camera/camera';
import { crop, encodePng, type Still } from './camera/still';
import { sourcesOf, type SourceType, stillOf } from './camera/system-camera';
import { Overlay } from './overlay';
import { placed } from './placing';
import { captureRefused } from './refusal';

const THUMBNAIL = { width: 360, height: 220 };

function windowNumber(sourceId: string): number {
  return Number(/^window:(\d+)/.exec(sourceId)?.[1]);
}

/** Lets the user choose a screen, or a window of another application. Null if they cancel. */
export async function chooseSource(
  title: string,
  type: SourceType,
  pictureOf: (source: DesktopCapturerSource) => Buffer | Promise<Buffer> = ({ thumbnail }) =>
    thumbnail.toPNG(),
): Promise<DesktopCapturerSource | null> {
  const own = new Set(BrowserWindow.getAllWindows().map((window) => windowNumber(window.getMediaSourceId())));
  const sources = (await sourcesOf(type, THUMBNAIL)).filter(
    ({ id }) => type === 'screen' || !own.has(windowNumber(id)),
  );
  // On Wayland the system has just asked the user.
  if (DESKTOP === 'wayland' || (type === 'screen' && sources.length <= 1))
    return sources[0] ?? Promise.reject(captureRefused());

  const pictures = await Promise.all(
    sources.map(async (source) => ({ source, png: await pictureOf(source) })),
  );
  const overlay = new Overlay('focused', placed(660, 460));
  const shown = pictures.map(({ source: { id, name }, png }) => ({
    id,
    name,
    thumbnailUrl: overlay.addImage(png),
  }));
  const answer = await overlay.ask({ page: 'picker', title, sources: shown }, 'source');
  return sources.find(({ id }) => id === answer?.id) ?? null;
}

/** A window that was in sight is cut from the shot. For any other the system is asked, once it has been chosen. */
export async function chooseWindowPicture({
  still,
  windows,
}: Shot): Promise<{ isOfTheShot: boolean; picture: () => Still | Promise<Still> } | null> {
  const placeOf = ({ id }: DesktopCapturerSource): Shot['windows'][number] | undefined =>
    windows.find((window) => window.id === windowNumber(id));
  const source = await chooseSource(t('Choose a window to capture'), 'window', (offered) => {
    const area = placeOf(offered)?.inStill;
    return area ? encodePng(crop(still, area)) : offered.thumbnail.toPNG();
  });
  if (!source) return null;
  const { inStill, size } = placeOf(source) ?? {};
  return {
    isOfTheShot: Boolean(inStill),
    picture: () => (inStill ? crop(still, inStill) : systemPictureOf(source, size)),
  };
}

/** Lets a page open a video stream of this source, and of no other. */
export function allowStream(overlay: Overlay, source: DesktopCapturerSource): Overlay {
  grantStreams(overlay.browser.webContents);
  session.defaultSession.setDisplayMediaRequestHandler((_request, answer) => answer({ video: source }));
  return overlay;
}

async function systemPictureOf(source: DesktopCapturerSource, known?: Size): Promise<Still> {
  // A picture is scaled to the size that is asked for, and only a stream tells the window's own.
  const size = known ?? (await allowStream(new Overlay('hidden'), source).ask({ page: 'measure' }, 'size'));
  if (!size) throw captureRefused();
  const sources = await sourcesOf('window', { width: size.width, height: size.height });
  return stillOf(DESKTOP === 'wayland' ? sources[0] : sources.find(({ id }) => id === source.id));
}
