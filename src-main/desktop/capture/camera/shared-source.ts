import type { OverlayMessage, OverlayView } from '@shared/ipc/overlay';
import type { Clock } from '../../clock';
import type { Bitmap } from './bitmap';

/** The screen counts as still once no frame has arrived for this long. */
const STILL_MS = 250;
/** The longest wait for a still screen. One that shows a video is never still. */
const MAX_SETTLING_MS = 650;
/** The longest wait for an expected change. None comes if, say, the hidden window was on another screen. */
const MAX_CHANGE_MS = 1500;
/** A moving pointer or a blinking caret changes fewer pixels than this, and a window that goes changes more. */
const WINDOW_CHANGE_PIXELS = 1500;

/** A hidden page that is allowed to ask the desktop to share a screen or a window. */
export interface SharePage {
  readonly closed: Promise<void>;
  onMessage: ((message: OverlayMessage) => unknown) | undefined;
  display: (view: OverlayView) => void;
  close: () => void;
}

/**
 * A screen or a window that the user shares in a Wayland desktop's dialog, which creating this object opens.
 * The desktop sends a frame only when the picture changes, so the latest frame is the current picture.
 */
export class SharedSource {
  /** Resolves with true at the first frame, and with false if the user cancels or the desktop refuses. */
  readonly started: Promise<boolean>;
  /** Resolves when sharing has ended, for whatever reason. */
  readonly closed: Promise<void>;
  private lastChange = -Infinity;
  private readonly awaitedChanges: (() => void)[] = [];
  private readonly awaitedFrames: ((bitmap: Bitmap) => void)[] = [];

  constructor(
    private readonly page: SharePage,
    private readonly clock: Clock,
  ) {
    this.closed = page.closed;
    this.started = Promise.race([this.nextChange().then(() => true), this.closed.then(() => false)]);
    page.onMessage = (message) => this.receive(message);
    page.display({ page: 'share', wantsFrame: false });
  }

  /** Calls `hide`, which resolves once windows have been drawn invisible, and waits for a frame that shows it. */
  async afterHiding(hide: () => Promise<unknown>): Promise<void> {
    const waiting = new AbortController();
    const hidden = Promise.all([this.nextLargeChange(waiting.signal), hide()]);
    await Promise.race([hidden, this.clock.sleep(MAX_CHANGE_MS), this.closed]);
    waiting.abort();
    // That frame may have had another cause, and the wanted one may still be on its way.
    if (this.lastChange > -Infinity) this.lastChange = this.clock.monotonic();
  }

  /** Returns the picture once windows have stopped fading. Returns undefined if nothing is shared. */
  async picture(): Promise<Bitmap | undefined> {
    if (!(await this.started)) return undefined;
    await this.settle();
    return Promise.race([this.latestFrame(), this.closed.then(() => undefined)]);
  }

  close(): void {
    this.page.close();
  }

  private nextChange(): Promise<void> {
    return new Promise((resolve) => this.awaitedChanges.push(resolve));
  }

  private async nextLargeChange(signal: AbortSignal): Promise<void> {
    let changed = this.nextChange();
    if (this.lastChange === -Infinity) return changed;
    const before = await this.latestFrame();
    for (;;) {
      await changed;
      if (signal.aborted) return;
      changed = this.nextChange();
      if (differsMuch(before, await this.latestFrame())) return;
    }
  }

  private latestFrame(): Promise<Bitmap> {
    const frame = new Promise<Bitmap>((resolve) => this.awaitedFrames.push(resolve));
    this.page.display({ page: 'share', wantsFrame: true });
    return frame;
  }

  private async settle(): Promise<void> {
    const { clock } = this;
    const deadline = clock.monotonic() + MAX_SETTLING_MS;
    const remaining = (): number => Math.min(this.lastChange + STILL_MS, deadline) - clock.monotonic();
    while (remaining() > 0) await clock.sleep(remaining());
  }

  private receive(message: OverlayMessage): void {
    if (message.type === 'share-changed') {
      this.lastChange = this.clock.monotonic();
      for (const resolve of this.awaitedChanges.splice(0)) resolve();
    } else if (message.type === 'share-frame') {
      const { width, height, pixels } = message;
      this.awaitedFrames.shift()?.({ width, height, pixels: Buffer.from(pixels) });
    } else this.close();
  }
}

/** Compares only the green of each pixel, which holds most of its brightness. */
function differsMuch({ pixels: a }: Bitmap, { pixels: b }: Bitmap): boolean {
  let count = 0;
  for (let at = 1; at < a.length && count < WINDOW_CHANGE_PIXELS; at += 4) if (a[at] !== b[at]) count++;
  return count === WINDOW_CHANGE_PIXELS;
}
