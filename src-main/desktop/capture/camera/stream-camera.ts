import type { BrowserWindow } from 'electron';
import { centreOf, type Point } from '@shared/evidence/geometry';
import type { StreamFrame } from '@shared/ipc/screen-stream';
import type { Clock } from '../../clock';
import { contains } from './areas';
import type { Bitmap } from './bitmap';
import type { Camera, FrameHistory, ScreenChoice, Screenshot } from './camera';
import type { ScreenStream } from './screen-stream';

/** A system that keeps ending the streams is not asked for them more often than this. */
const MIN_REOPEN_INTERVAL_MS = 30_000;

export interface StreamCameraEnvironment {
  /** Takes lossless screenshots, but needs up to 700 ms for each. */
  slowCamera: Camera;
  /** Opens a stream of each screen that allows one. */
  openStreams: () => Promise<ScreenStream[]>;
  findDisplay: (choice?: ScreenChoice) => Promise<{ id: number }>;
  clock: Clock;
}

/**
 * A camera that keeps a video stream of each screen open, so that a screenshot shows the moment at which it was
 * asked for. For a screen without a working stream, it behaves like the slow camera.
 */
export class StreamCamera implements Camera {
  private streams: ScreenStream[] = [];
  /** Set from `open` to `close`. Resolves when each stream delivers frames or has failed. */
  private opening: Promise<void> | undefined;
  private keepsHistory = false;
  private uncoveredAt = 0;
  private lastLoss = -Infinity;
  private lastSlowScreenshot: Promise<unknown> = Promise.resolve();
  private nextSlowScreenshot: Promise<Screenshot> | undefined;

  constructor(private readonly environment: StreamCameraEnvironment) {}

  open(): void {
    if (this.opening) return;
    const opening: Promise<void> = this.environment
      .openStreams()
      // If the system refuses to capture, the slow camera says so at the next screenshot.
      .catch(() => [])
      .then(async (streams) => {
        if (this.opening !== opening) return streams.forEach((stream) => stream.close());
        this.streams = streams;
        for (const stream of streams) stream.onLost = () => this.replaceLostStream();
        await Promise.all(streams.map(({ settled }) => settled));
        if (this.keepsHistory) await Promise.all(streams.map((stream) => stream.startHistory()));
      });
    this.opening = opening;
  }

  close(): void {
    this.opening = undefined;
    for (const stream of this.streams.splice(0)) stream.close();
  }

  /** Replaces the streams, if they are open. Call this when a screen is added, removed, moved or resized. */
  reopen(): void {
    if (!this.opening) return;
    this.close();
    this.open();
  }

  /**
   * Frames are prompt but lossy, and the slow camera is lossless but late. So this takes both, and uses the
   * frame only for the areas of the screen that changed in between.
   */
  async takeScreenshot(windows?: { ignoring: BrowserWindow[] }, choice?: ScreenChoice): Promise<Screenshot> {
    const { slowCamera, findDisplay } = this.environment;
    const { id: displayId } = await findDisplay(choice);
    const stream = this.streams.find(({ isLive, screen }) => isLive && screen.displayId === displayId);
    if (!stream) return slowCamera.takeScreenshot(windows, choice);

    const release = stream.holdNextFrame(this.uncoveredAt);
    const centre = centreOf(stream.screen.area);
    const slow = this.sharedSlowScreenshot(centre);
    const lossless = await slow.catch(() => undefined);
    // The slow screenshot may be shared with a request for another screen.
    const isOtherScreen = lossless !== undefined && !contains(lossless.screen, stream.screen.area);
    const isUsable = lossless !== undefined && !isOtherScreen && !lossless.isScreenUnknown;
    const frame = await release({ needsFrame: !isUsable });
    if (!frame) return isOtherScreen ? slowCamera.takeScreenshot(windows, centre) : slow;
    const { width, height } = frame;
    if (!isUsable || lossless.bitmap.width !== width || lossless.bitmap.height !== height)
      return screenshotOf(frame, stream);
    paintChangedAreas(lossless.bitmap, frame);
    return lossless;
  }

  clickedWindow(screenshot: Promise<Screenshot>, point: Point): ReturnType<Camera['clickedWindow']> {
    return this.environment.slowCamera.clickedWindow(screenshot, point);
  }

  async uncover(windows: BrowserWindow[], hide: () => void): Promise<void> {
    await this.environment.slowCamera.uncover(windows, hide);
    this.uncoveredAt = this.environment.clock.now();
  }

  async keepHistory(): Promise<FrameHistory> {
    await this.opening;
    this.keepsHistory = true;
    await Promise.all(this.liveStreams().map((stream) => stream.startHistory()));
    return {
      isLive: () => this.liveStreams().length > 0,
      screenshotBefore: async (point, time) => {
        const spot = { ...point, width: 1, height: 1 };
        const stream = this.liveStreams().find(({ screen }) => contains(screen.area, spot));
        const frame = await stream?.frameBefore(time);
        return stream && frame && screenshotOf(frame, stream);
      },
      stop: () => {
        this.keepsHistory = false;
        for (const stream of this.liveStreams()) stream.stopHistory();
      },
    };
  }

  private replaceLostStream(): void {
    const now = this.environment.clock.monotonic();
    if (now - this.lastLoss >= MIN_REOPEN_INTERVAL_MS) this.reopen();
    this.lastLoss = now;
  }

  private liveStreams(): ScreenStream[] {
    return this.streams.filter(({ isLive }) => isLive);
  }

  /**
   * Returns a slow screenshot that has not begun yet. Callers that arrive while the slow camera is busy share
   * the next one, so that a quick series of screenshots does not queue up for seconds. Each gets its own copy,
   * because callers paint on it.
   */
  private sharedSlowScreenshot(choice: ScreenChoice): Promise<Screenshot> {
    if (!this.nextSlowScreenshot) {
      this.nextSlowScreenshot = this.lastSlowScreenshot.then(() => {
        this.nextSlowScreenshot = undefined;
        return this.environment.slowCamera.takeScreenshot(undefined, choice);
      });
      this.lastSlowScreenshot = this.nextSlowScreenshot.then(
        () => undefined,
        () => undefined,
      );
    }
    return this.nextSlowScreenshot.then(({ bitmap, ...screenshot }) => ({
      ...screenshot,
      bitmap: { ...bitmap, pixels: Buffer.from(bitmap.pixels) },
    }));
  }
}

function screenshotOf({ width, height, pixels }: StreamFrame, { screen }: ScreenStream): Screenshot {
  const bitmap = { width, height, pixels: Buffer.from(pixels.buffer, pixels.byteOffset, pixels.length) };
  return { bitmap, screen: screen.area, windows: [], surfaces: [] };
}

/** Copies the frame's changed areas into `bitmap`. */
function paintChangedAreas(bitmap: Bitmap, frame: StreamFrame): void {
  for (const { x, y, width, height } of frame.changed)
    for (let row = y; row < y + height; row++) {
      const start = 4 * (row * bitmap.width + x);
      bitmap.pixels.set(frame.pixels.subarray(start, start + 4 * width), start);
    }
}
