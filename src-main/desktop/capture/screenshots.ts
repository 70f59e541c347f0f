import { setTimeout as sleep } from 'node:timers/promises';
import { CAPTURE_DELAY_SECONDS, captureFileName } from '@shared/actions/capture';
import { type Area, inPixels } from '@shared/evidence/geometry';
import type { Size } from '@shared/evidence/image-size';
import { t } from '@shared/language/translate';
import { localTimestamp } from '@shared/text/time';
import { oneAtATime } from '@shared/work/one-at-a-time';
import { bufferSource } from '../../archive/byte-source';
import { DESKTOP, fullScreenOptions } from '../platform';
import type { PackageWindow } from '../windows/package-window';
import { camera, type Shot } from './camera/camera';
import { crop, encodePng, type Still } from './camera/still';
import { afterPictures, conceal, withoutOverlays, withWindowAside } from './concealment';
import { confirm, dismissConfirmation } from './confirmation';
import { deliver, type Destination } from './destination';
import { Overlay } from './overlay';
import { displayUnderPointer } from './placing';
import { chooseWindowPicture } from './sources';

export interface CaptureRequest {
  destination: Destination;
  /** The window in which it was asked for; none for a system-wide key and for the bar. */
  asker?: PackageWindow;
}

/** One picture is encoded at a time, which leaves the other threads to the disk. */
const inTurn = oneAtATime();
let lastRegion: { area: Area; screen: Size; displayId: number } | undefined;

/** Everything is cut from one picture of this moment, so that an open menu or a tooltip stays in it. */
async function shoot({ asker }: CaptureRequest, withWindows = false): Promise<Shot> {
  const chosen = await camera();
  const now = (): Promise<Shot> => {
    const overlays = Overlay.visible;
    return withoutOverlays(chosen, overlays, () =>
      chosen.shoot(withWindows ? { ignoring: overlays } : undefined).finally(dismissConfirmation),
    );
  };
  return asker ? withWindowAside(asker.browser, now) : now();
}

function addPicture(destination: Destination, picture: () => Still | Promise<Still>): Promise<void> {
  return deliver(destination, 'screenshot', async () => {
    const still = await picture();
    await new Promise<void>(afterPictures);
    const filename = captureFileName('Screenshot', destination.time, 'png');
    return { type: 'image/png', filename, content: bufferSource(await inTurn(() => encodePng(still))) };
  });
}

export function captureScreen(request: CaptureRequest): Promise<void> {
  return addPicture(request.destination, async () => (await shoot(request)).still);
}

/** The wait is for going to the application and opening a menu there, so no window steps aside. */
export async function captureDelayed({ destination }: CaptureRequest): Promise<void> {
  const start = performance.now();
  for (let passed = 0; passed < CAPTURE_DELAY_SECONDS; passed++) {
    confirm(t('Screenshot in {seconds}…', { seconds: CAPTURE_DELAY_SECONDS - passed }), 'waiting');
    await sleep(start + 1000 * (passed + 1) - performance.now());
  }
  await captureScreen({ destination: { ...destination, time: localTimestamp() } });
}

export async function captureRegion(request: CaptureRequest): Promise<void> {
  const { id: displayId, bounds } = displayUnderPointer();
  const { still } = await shoot(request);
  const png = await encodePng(still);
  // They would lie on top of the picture that the region is chosen in.
  const reveals = Overlay.visible.map(conceal);
  const overlay = new Overlay('focused', {
    ...bounds,
    ...fullScreenOptions(DESKTOP),
  });
  const answer = await overlay.ask({ page: 'region', imageUrl: overlay.addImage(png) }, 'region');
  for (const reveal of reveals) reveal();
  if (!answer) return;
  const area = inPixels(answer.area, still);
  lastRegion = { area, screen: { width: still.width, height: still.height }, displayId };
  await addPicture(request.destination, () => crop(still, area));
}

/** False until there has been a region on the screen under the pointer. */
export function hasRegionToRepeat(): boolean {
  return lastRegion?.displayId === displayUnderPointer().id;
}

export function captureSameRegion(request: CaptureRequest): Promise<void> {
  const region = lastRegion;
  return addPicture(request.destination, async () => {
    const { still } = await shoot(request);
    if (region?.screen.width === still.width && region.screen.height === still.height)
      return crop(still, region.area);
    // The screen's size has changed. The whole of it holds that moment at least, and can be cropped.
    lastRegion = undefined;
    return still;
  });
}

export async function captureWindow(request: CaptureRequest): Promise<void> {
  const chosen = await chooseWindowPicture(await shoot(request, true));
  if (!chosen) return;
  const time = chosen.isOfTheShot ? request.destination.time : localTimestamp();
  await addPicture({ ...request.destination, time }, chosen.picture);
}
