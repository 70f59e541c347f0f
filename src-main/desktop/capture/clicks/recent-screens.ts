import type { Clock } from '../../clock';
import { contains } from '../camera/areas';
import type { FrameHistory, ScreenChoice, Screenshot } from '../camera/camera';
import type { Press } from './input';

const INTERVAL_MS = 90;
const MAX_KEPT = 3;
/**
 * The longest expected delay between a click and the arrival of its event. A screenshot taken less than this
 * long before the event may already show the click's effect, so it is not used for that click.
 */
const INPUT_LATENCY_MS = 25;
/**
 * The maximum age of a screenshot that illustrates a recorded click. An older screenshot may no longer show
 * what the user clicked.
 */
const MAX_AGE_MS = 400;

/**
 * Keeps the last few screenshots, because a click may change the screen before a new screenshot can be taken.
 * It takes none while the camera keeps the frames of a stream, which serve instead.
 */
export class RecentScreens {
  private kept: { screenshot: Screenshot; time: number }[] = [];
  private history: FrameHistory | undefined;
  private readonly running = new AbortController();

  constructor(
    private readonly takeScreenshot: (screen?: ScreenChoice) => Promise<Screenshot>,
    private readonly clock: Clock,
    private readonly keepHistory?: () => Promise<FrameHistory | undefined>,
  ) {}

  /** Starts taking screenshots periodically. Resolves once the first has been taken. */
  async start(): Promise<void> {
    this.history = await this.keepHistory?.();
    if (this.running.signal.aborted) return this.history?.stop();
    if (!this.history?.isLive()) await this.takeAndKeep();
    void this.repeatUntilStopped();
  }

  stop(): void {
    this.running.abort();
    this.history?.stop();
    this.kept = [];
  }

  /**
   * Returns a screenshot from just before the mouse press. Takes a new one if no stored screenshot is recent
   * enough and shows the clicked screen.
   */
  async before(press: Press): Promise<Screenshot> {
    const kept = this.keptBefore(press);
    const frame = await this.history?.screenshotBefore(press, press.time - INPUT_LATENCY_MS);
    return frame ?? kept ?? this.takeScreenshot(press);
  }

  private keptBefore(press: Press): Screenshot | undefined {
    const found = this.kept.findLast(({ time }) => time <= press.time - INPUT_LATENCY_MS);
    const fits =
      found &&
      press.time - found.time <= MAX_AGE_MS &&
      contains(found.screenshot.screen, { ...press, width: 1, height: 1 });
    return fits ? found.screenshot : undefined;
  }

  private async takeAndKeep(): Promise<void> {
    const screenshot = await this.takeScreenshot();
    if (!this.running.signal.aborted)
      this.kept = [...this.kept, { screenshot, time: this.clock.now() }].slice(-MAX_KEPT);
  }

  private async repeatUntilStopped(): Promise<void> {
    let fastest = Infinity;
    for (let pause = INTERVAL_MS; ;) {
      await this.clock.sleep(pause);
      if (this.running.signal.aborted) return;
      if (this.history?.isLive()) continue;
      const start = this.clock.monotonic();
      // Errors are ignored here. A click that finds no recent screenshot takes its own, and reports the error.
      await this.takeAndKeep().catch(() => undefined);
      // If screenshots are slow to take, pause longer between them, to leave processor time for the
      // application under test. The pause is based on the fastest screenshot so far. Otherwise a single slow
      // one would cause a long pause, and the next click would find no recent screenshot.
      fastest = Math.min(fastest, this.clock.monotonic() - start);
      pause = Math.max(INTERVAL_MS, 2 * fastest);
    }
  }
}
