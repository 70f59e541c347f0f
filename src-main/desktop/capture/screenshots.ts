import { isDeepStrictEqual } from 'node:util';
import { CAPTURE_DELAY_SECONDS, captureFileName } from '@shared/actions/capture';
import { type Area, centreOf, inPixels } from '@shared/evidence/geometry';
import { t } from '@shared/language/translate';
import { localTimestamp } from '@shared/text/time';
import { oneAtATime } from '@shared/work/one-at-a-time';
import { bufferSource } from '../../archive/byte-source';
import type { PackageWindow } from '../windows/package-window';
import { crop, encodePng } from './camera/bitmap';
import type { ScreenChoice, Screenshot } from './camera/camera';
import { type ScreenPicture, screenWarning } from './camera/screen-picture';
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
  /** The screen to capture. The default is the one under the pointer. */
  screen?: ScreenChoice;
}

/** Returns the position and resolution of a screenshot's screen. A region fits only as long as they are the same. */
function geometryOf({ screen, bitmap }: Screenshot): { screen: Area; width: number; height: number } {
  return { screen, width: bitmap.width, height: bitmap.height };
}

/**
 * Captures the screen, a region or a window. Regions and windows are cropped from one screenshot
 * that is taken first, so that an open menu or tooltip is still in the picture.
 */
export class Screenshots {
  /** Encodes one picture at a time, which leaves the other worker threads free for disk access. */
  private readonly encodingQueue = oneAtATime();
  private lastRegion: { area: Area; geometry: ReturnType<typeof geometryOf> } | undefined;

  constructor(
    private readonly context: CaptureContext,
    private readonly evidence: EvidenceQueue,
  ) {}

  captureScreen(request: CaptureRequest): Promise<void> {
    return this.add(request.destination, () => this.take(request));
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

  async captureRegion(request: CaptureRequest, { isForWindow = false } = {}): Promise<void> {
    const { screens, overlays } = this.context;
    const screenshot = await this.take(request);
    const { bitmap, screen, takenAt } = screenshot;
    const png = await encodePng(bitmap);
    // Other overlays would cover the screenshot in which the user selects the region.
    const restoreOverlays = overlays.concealAll();
    const overlay = overlays.openFullScreen(screens.displayAt(centreOf(screen)).bounds);
    const answer = await ask(
      overlay,
      { page: 'region', imageUrl: overlay.addImage(png), isForWindow },
      'region',
    );
    restoreOverlays();
    if (!answer) return;
    const area = inPixels(answer.area, bitmap);
    this.lastRegion = { area, geometry: geometryOf(screenshot) };
    // The user has seen what the region shows, so it needs no warning about an unknown screen.
    await this.add(request.destination, () => ({ bitmap: crop(bitmap, area), takenAt }));
  }

  hasRegionToRepeat(): boolean {
    return this.lastRegion !== undefined;
  }

  /** Captures the last region again, on the same screen, wherever the pointer is now. */
  captureSameRegion(request: CaptureRequest): Promise<void> {
    const region = this.lastRegion;
    return this.add(request.destination, async () => {
      const screenshot = await this.take({ ...request, screen: region && centreOf(region.geometry.screen) });
      if (region && isDeepStrictEqual(region.geometry, geometryOf(screenshot)))
        return { ...screenshot, bitmap: crop(screenshot.bitmap, region.area) };
      // The screens have changed, so the region no longer fits. Keep the whole screen, which the user can crop.
      this.lastRegion = undefined;
      return screenshot;
    });
  }

  async captureWindow(request: CaptureRequest): Promise<void> {
    const { destination } = request;
    const { screens, state } = this.context;
    if (screens.captureChosenWindow) {
      // A run must not ask for permission again, so there the window is cut from the shared screen.
      if (state.get().isBarShown) return this.captureRegion(request, { isForWindow: true });
      const bitmap = await screens.captureChosenWindow();
      return this.add(this.withCurrentTime(destination), () => ({ bitmap }));
    }
    const chosen = await chooseWindow(this.context, await this.take(request, { listsWindows: true }));
    if (!chosen) return;
    await this.add(chosen.isFromScreenshot ? destination : this.withCurrentTime(destination), async () => ({
      bitmap: await chosen.getBitmap(),
    }));
  }

  private async take({ origin, screen }: CaptureRequest, { listsWindows = false } = {}): Promise<Screenshot> {
    const { screens, overlays } = this.context;
    const camera = await screens.camera();
    const capture = (): Promise<Screenshot> =>
      overlays.withoutOverlays(camera, (ignoring) =>
        camera
          .takeScreenshot(listsWindows ? { ignoring } : undefined, screen)
          .finally(() => overlays.dismissConfirmation()),
      );
    return origin ? overlays.withoutWindow(origin.browser, capture) : capture();
  }

  private add(
    destination: Destination,
    getPicture: () => ScreenPicture | Promise<ScreenPicture>,
  ): Promise<void> {
    return this.evidence.add(destination, async () => {
      const picture = await getPicture();
      await this.context.overlays.afterBurst();
      const png = await this.encodingQueue(() => encodePng(picture.bitmap));
      const { takenAt } = picture;
      const capturedAt = takenAt === undefined ? destination.time : localTimestamp(new Date(takenAt));
      return {
        type: 'image/png',
        filename: captureFileName('Screenshot', capturedAt, 'png'),
        content: bufferSource(png),
        capturedAt,
        warning: screenWarning(picture),
      };
    });
  }

  private withCurrentTime(destination: Destination): Destination {
    return { ...destination, time: localTimestamp(new Date(this.context.clock.now())) };
  }
}
