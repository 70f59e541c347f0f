import type { BrowserWindow } from 'electron';
import type { Clock } from '../../clock';
import { hidingStrategyFor, DESKTOP } from '../../platform';
import type { Camera } from '../camera/camera';
import { hidePages } from './page-transparency';
import { setInvisibleByShape } from './window-shape';

const CONCEALING = hidingStrategyFor(DESKTOP);
/**
 * Screenshots taken within this time of each other count as one series (a burst), during which Exhibit's
 * overlay windows stay hidden.
 */
const BURST_GAP_MS = 300;

/** A quick series of screenshots. Overlays stay invisible and heavy work waits until the series ends. */
interface Burst {
  capturesInProgress: number;
  uncovered: Promise<void>;
  deferred: (() => void)[];
  cancelEnd?: () => void;
}

/** Keeps Exhibit's own windows out of screenshots and recordings. */
export class Concealment {
  /**
   * The number of active requests to hide each window. A screenshot during a video recording makes a second
   * request, and the window must stay hidden until both have ended.
   */
  private readonly requestCounts = new WeakMap<BrowserWindow, number>();
  private burst: Burst | undefined;

  constructor(private readonly clock: Clock) {}

  /** Makes windows invisible without moving or restacking them. Returns a function that restores them. */
  conceal(windows: BrowserWindow[]): () => void {
    const count = (change: number): void => {
      for (const window of windows) {
        const sum = (this.requestCounts.get(window) ?? 0) + change;
        this.requestCounts.set(window, sum);
        if (!window.isDestroyed()) setInvisible(window, sum > 0);
      }
    };
    count(1);
    return () => count(-1);
  }

  isConcealed(window: BrowserWindow): boolean {
    return Boolean(this.requestCounts.get(window));
  }

  /** Returns those of `overlays` that a screenshot would show now. */
  capturable(overlays: BrowserWindow[]): BrowserWindow[] {
    return CONCEALING.isExcludedFromScreenshots ? [] : overlays.filter((window) => !this.isConcealed(window));
  }

  /**
   * Runs `capture` while `overlays` are invisible. They are shown again once the current series of
   * screenshots (the burst) ends, even if `capture` fails.
   */
  async withoutOverlays<T>(camera: Camera, overlays: BrowserWindow[], capture: () => Promise<T>): Promise<T> {
    const burst = (this.burst ??= this.beginBurst(camera, this.capturable(overlays)));
    burst.cancelEnd?.();
    burst.capturesInProgress++;
    try {
      await burst.uncovered;
      return await capture();
    } finally {
      if (--burst.capturesInProgress === 0)
        burst.cancelEnd = this.clock.after(BURST_GAP_MS, () => this.endBurst());
    }
  }

  /**
   * Hides one of Exhibit's main windows while `capture` runs. Otherwise a capture that the user starts from
   * that window would show the window itself.
   */
  async withoutWindow<T>(window: BrowserWindow, capture: () => Promise<T>): Promise<T> {
    const minimizes = CONCEALING.minimizesOwnWindow;
    const restore = minimizes ? () => window.isDestroyed() || window.show() : this.conceal([window]);
    if (minimizes) window.minimize();
    try {
      await this.clock.sleep(CONCEALING.hideDelayMs);
      return await capture();
    } finally {
      restore();
    }
  }

  /**
   * Calls `callback` when the current series of screenshots (the burst) ends, or at once if none is in
   * progress.
   */
  afterBurst(callback: () => void): void {
    if (this.burst) this.burst.deferred.push(callback);
    else callback();
  }

  private beginBurst(camera: Camera, visible: BrowserWindow[]): Burst {
    const deferred: (() => void)[] = [];
    const hide = (): void =>
      void deferred.push(CONCEALING.hidesPages ? hidePages(visible) : this.conceal(visible));
    return {
      capturesInProgress: 0,
      deferred,
      uncovered: visible.length > 0 ? camera.uncover(visible, hide) : Promise.resolve(),
    };
  }

  private endBurst(): void {
    const deferred = this.burst?.deferred ?? [];
    this.burst = undefined;
    for (const callback of deferred) callback();
  }
}

function setInvisible(window: BrowserWindow, isInvisible: boolean): void {
  if (CONCEALING.overlay === 'opacity') window.setOpacity(isInvisible ? 0 : 1);
  else if (CONCEALING.overlay === 'shape') setInvisibleByShape(window, isInvisible);
  else if (isInvisible) window.hide();
  else window.show();
}
