import { CAPTURE_DELAY_SECONDS, captureFileName } from '@shared/actions/capture';
import { type Area, inPixels } from '@shared/evidence/geometry';
import type { Size } from '@shared/evidence/image-size';
import { t } from '@shared/language/translate';
import { localTimestamp } from '@shared/text/time';
import { oneAtATime } from '@shared/work/one-at-a-time';
import { bufferSource } from '../../archive/byte-source';
import type { PackageWindow } from '../windows/package-window';
import { type Bitmap, crop, encodePng } from './camera/bitmap';
import type { Screenshot } from './camera/camera';
import type { CaptureContext } from './context';
import type { EvidenceQueue } from './evidence-queue';
import { ask } from './overlays/prompts';
import type { Destination } from './packages';
import { chooseWindow } from './source-picker';

export interface CaptureRequest {
  destination: Destination;
  /**
   * The window in which the capture was started. Undefined for a system-wide shortcut and for the capture
   * bar.
   */
  origin?: PackageWindow;
}

/**
 * Captures the screen, a region or a window. Regions and windows are cropped from one screenshot
 * that is taken first, so that an open menu or tooltip is still in the picture.
 */
export class Screenshots {
  /** Encodes one picture at a time, which leaves the other worker threads free for disk access. */
  private readonly encodingQueue = oneAtATime();
  private lastRegion: { area: Area; screen: Size; displayId: number } | undefined;

  constructor(
    private readonly context: CaptureContext,
    private readonly evidence: EvidenceQueue,
  ) {}

  captureScreen(request: CaptureRequest): Promise<void> {
    return this.add(request.destination, async () => (await this.take(request)).bitmap);
  }

  /**
   * Captures the screen after a countdown. Exhibit's window is not hidden, because the user switches to the
   * application under test during the countdown.
   */
  async captureDelayed({ destination }: CaptureRequest): Promise<void> {
    const { clock, overlays } = this.context;
    const start = clock.monotonic();
    for (let passed = 0; passed < CAPTURE_DELAY_SECONDS; passed++) {
      overlays.confirm(t('Screenshot in {seconds}…', { seconds: CAPTURE_DELAY_SECONDS - passed }), 'waiting');
      await clock.sleep(start + 1000 * (passed + 1) - clock.monotonic());
    }
    await this.captureScreen({ destination: this.withCurrentTime(destination) });
  }

  async captureRegion(request: CaptureRequest): Promise<void> {
    const { screens, overlays } = this.context;
    const { id: displayId, bounds } = screens.displayUnderPointer();
    const { bitmap } = await this.take(request);
    const png = await encodePng(bitmap);
    // Other overlays would cover the screenshot in which the user selects the region.
    const restoreOverlays = overlays.concealAll();
    const overlay = overlays.openFullScreen(bounds);
    const answer = await ask(overlay, { page: 'region', imageUrl: overlay.addImage(png) }, 'region');
    restoreOverlays();
    if (!answer) return;
    const area = inPixels(answer.area, bitmap);
    this.lastRegion = { area, screen: { width: bitmap.width, height: bitmap.height }, displayId };
    await this.add(request.destination, () => crop(bitmap, area));
  }

  /** Returns whether the last captured region was on the screen that is now under the pointer. */
  hasRegionToRepeat(): boolean {
    return this.lastRegion?.displayId === this.context.screens.displayUnderPointer().id;
  }

  captureSameRegion(request: CaptureRequest): Promise<void> {
    const region = this.lastRegion;
    return this.add(request.destination, async () => {
      const { bitmap } = await this.take(request);
      if (region?.screen.width === bitmap.width && region.screen.height === bitmap.height)
        return crop(bitmap, region.area);
      // The screen's resolution differs from when the region was selected, so the region no longer fits. Keep
      // the whole screenshot, which the user can crop.
      this.lastRegion = undefined;
      return bitmap;
    });
  }

  async captureWindow(request: CaptureRequest): Promise<void> {
    const { destination } = request;
    const chosen = await chooseWindow(this.context, await this.take(request, { listsWindows: true }));
    if (!chosen) return;
    await this.add(
      chosen.isFromScreenshot ? destination : this.withCurrentTime(destination),
      chosen.getBitmap,
    );
  }

  private async take({ origin }: CaptureRequest, { listsWindows = false } = {}): Promise<Screenshot> {
    const { screens, overlays } = this.context;
    const camera = await screens.camera();
    const capture = (): Promise<Screenshot> =>
      overlays.withoutOverlays(camera, (ignoring) =>
        camera
          .takeScreenshot(listsWindows ? { ignoring } : undefined)
          .finally(() => overlays.dismissConfirmation()),
      );
    return origin ? overlays.withoutWindow(origin.browser, capture) : capture();
  }

  private add(destination: Destination, getBitmap: () => Bitmap | Promise<Bitmap>): Promise<void> {
    return this.evidence.add(destination, async () => {
      const bitmap = await getBitmap();
      await this.context.overlays.afterBurst();
      const png = await this.encodingQueue(() => encodePng(bitmap));
      const filename = captureFileName('Screenshot', destination.time, 'png');
      return { type: 'image/png', filename, content: bufferSource(png) };
    });
  }

  private withCurrentTime(destination: Destination): Destination {
    return { ...destination, time: localTimestamp(new Date(this.context.clock.now())) };
  }
}
