import type { BrowserWindow } from 'electron';
import type { Clock } from '../../clock';
import type { Camera, Screenshot } from './camera';
import { captureRefused } from './refusal';
import type { SharedSource } from './shared-source';

/** Outside a run, sharing ends this long after the last screenshot. */
export const IDLE_SHARING_MS = 10 * 60_000;

/** A script that resolves once its page has been drawn again. */
const AFTER_PAINT = 'new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)))';

/**
 * Takes screenshots from one shared screen, so that the desktop asks for permission only once. If the user
 * cancels or stops the sharing, the next screenshot asks again.
 */
export class WaylandCamera implements Camera {
  private source: SharedSource | undefined;
  private isInUse = false;
  private cancelClosing: (() => void) | undefined;

  constructor(
    private readonly shareScreen: () => SharedSource,
    private readonly clock: Clock,
    /** Reports a refusal at the start of a run, where no screenshot fails that would report it. */
    private readonly onRefused: (error: Error) => void,
  ) {}

  /** Asks for the screen when a run starts, so that no result has to wait for the dialog. */
  setInUse(isInUse: boolean): void {
    if (isInUse === this.isInUse) return;
    this.isInUse = isInUse;
    this.cancelClosing?.();
    if (!isInUse) return this.closeWhenIdle();
    void this.open().started.then((isShared) => {
      if (!isShared) this.onRefused(captureRefused('wayland'));
    });
  }

  async takeScreenshot(): Promise<Screenshot> {
    this.cancelClosing?.();
    const bitmap = await this.open().picture();
    if (!bitmap) throw captureRefused('wayland');
    this.closeWhenIdle();
    const { width, height } = bitmap;
    return {
      bitmap,
      takenAt: this.clock.now(),
      screen: { x: 0, y: 0, width, height },
      windows: [],
      surfaces: [],
    };
  }

  /** Wayland reports no other application's windows. */
  clickedWindow(): Promise<{ isOwn: boolean; title: string }> {
    return Promise.resolve({ isOwn: false, title: '' });
  }

  async uncover(windows: BrowserWindow[], hide: () => void): Promise<void> {
    if (!this.source) return hide();
    await this.source.afterHiding(() => {
      hide();
      return Promise.allSettled(windows.map(({ webContents }) => webContents.executeJavaScript(AFTER_PAINT)));
    });
  }

  private open(): SharedSource {
    if (this.source) return this.source;
    const source = (this.source = this.shareScreen());
    void source.closed.then(() => (this.source = undefined));
    return source;
  }

  private closeWhenIdle(): void {
    this.cancelClosing?.();
    if (!this.isInUse) this.cancelClosing = this.clock.after(IDLE_SHARING_MS, () => this.source?.close());
  }
}
