import type { BrowserWindow, Display } from 'electron';
import type { Area } from '@shared/evidence/geometry';
import type { Clock } from '../../clock';
import { findDisplay } from '../camera/display';
import type { Concealment } from './concealment';
import type { OverlayWindow } from './overlay-window';
import type { Placement, Tone } from './overlays';
import { boundsOf } from './placement';

export const SHOWN_MS: Record<Tone, number> = { done: 2500, neutral: 2500, waiting: 2500, failed: 12_000 };
/**
 * How long the window that confirms a capture is kept for reuse after it is hidden. Creating a window for
 * each confirmation would delay the next capture.
 */
const KEPT_MS = 120_000;

/** Shows short messages in a corner of the screen under the pointer, without taking focus from the application under test. */
export class Confirmations {
  private overlay: OverlayWindow | undefined;
  private cancelTimer: (() => void) | undefined;

  constructor(
    private readonly openOverlay: (placement: Placement) => OverlayWindow,
    private readonly clearOfBar: (bounds: Area) => Area,
    private readonly concealment: Concealment,
    private readonly clock: Clock,
  ) {}

  get windows(): BrowserWindow[] {
    return this.overlay ? [this.overlay.browser] : [];
  }

  show(message: string, tone: Tone): void {
    void findDisplay().then((display) =>
      this.concealment.afterBurst(() => this.showOverlay(message, tone, display)),
    );
  }

  dismiss(): void {
    this.overlay?.hide();
    this.setTimer(KEPT_MS, () => this.overlay?.close());
  }

  private showOverlay(message: string, tone: Tone, display: Display): void {
    const placement = { width: 380, height: tone === 'failed' ? 112 : 52, x: 0.98, y: 0.96 };
    if (!this.overlay || this.overlay.browser.isDestroyed()) {
      this.overlay = this.openOverlay(placement);
      this.overlay.browser.setIgnoreMouseEvents(true);
    }
    const { browser } = this.overlay;
    browser.setBounds(this.clearOfBar(boundsOf(placement, display)));
    this.overlay.display({ page: 'confirmation', message, tone });
    const startTimer = (): void => this.setTimer(SHOWN_MS[tone], () => this.dismiss());
    this.cancelTimer?.();
    if (browser.isVisible()) startTimer();
    else browser.once('show', startTimer);
  }

  private setTimer(ms: number, callback: () => void): void {
    this.cancelTimer?.();
    this.cancelTimer = this.clock.after(ms, callback);
  }
}
