import { type BrowserWindow, type BrowserWindowConstructorOptions, screen, type WebContents } from 'electron';
import { clearOfBar } from '@shared/actions/bar-place';
import type { Area } from '@shared/evidence/geometry';
import type { Clock } from '../../clock';
import { DESKTOP, fullScreenOptions } from '../../platform';
import type { Camera } from '../camera/camera';
import { findDisplay, guessDisplayUnderPointer } from '../camera/display';
import { BarLayout } from './bar-layout';
import { Concealment } from './concealment';
import { Confirmations } from './confirmations';
import { openOverlayEraser } from './overlay-eraser';
import { OverlayWindow } from './overlay-window';
import type { Appearance, OverlayEraser, Overlays, Placement, Tone } from './overlays';
import { boundsOf, keepOnScreen } from './placement';

/** Owns every open overlay window. */
export class ElectronOverlays implements Overlays {
  private readonly windows = new Set<OverlayWindow>();
  private readonly concealment: Concealment;
  private readonly confirmations: Confirmations;
  private bar: OverlayWindow | undefined;

  constructor(protected readonly clock: Clock) {
    this.concealment = new Concealment(clock);
    this.confirmations = new Confirmations(
      (placement) => this.open('inactive', placement),
      (bounds) => this.clearOfBar(bounds),
      this.concealment,
      clock,
    );
  }

  get all(): OverlayWindow[] {
    return [...this.windows];
  }

  /** Returns the overlay window that `contents` belongs to, if there is one. */
  fromWebContents(contents: WebContents): OverlayWindow | undefined {
    return this.all.find(({ browser }) => browser.webContents === contents);
  }

  open(appearance: Appearance, placement?: Placement): OverlayWindow {
    if (!placement) return this.create(appearance, {});
    const guess = guessDisplayUnderPointer();
    const overlay = this.create(appearance, this.clearOfBar(boundsOf(placement, guess)));
    const { browser } = overlay;
    // Finding the right display takes a moment. The window is not shown until its page has loaded, which
    // takes longer, so the user does not see it move.
    void findDisplay().then((display) => {
      if (display.id !== guess.id && !browser.isDestroyed())
        browser.setBounds(this.clearOfBar(boundsOf(placement, display)));
    });
    keepOnScreen(browser);
    return overlay;
  }

  openBar(): OverlayWindow {
    const bar = (this.bar = this.open('inactive'));
    const layout = new BarLayout(bar.browser, this.clock);
    bar.onLayout = (message) => {
      layout.receive(message);
      // The bar may have grown or moved under another overlay, such as a confirmation message or the
      // recording indicator. Move those overlays out of its way.
      for (const { browser, appearance } of this.all)
        if (appearance === 'inactive' && browser !== bar.browser)
          browser.setBounds(this.clearOfBar(browser.getBounds()));
    };
    return bar;
  }

  openFullScreen(bounds: Area): OverlayWindow {
    return this.create('focused', { ...bounds, ...fullScreenOptions(DESKTOP) });
  }

  confirm(message: string, tone: Tone = 'done'): void {
    this.confirmations.show(message, tone);
  }

  dismissConfirmation(): void {
    this.confirmations.dismiss();
  }

  clickThroughWindows(): BrowserWindow[] {
    return this.confirmations.windows;
  }

  concealAll(): () => void {
    return this.concealment.conceal(this.visibleWindows());
  }

  concealFromCapture(): () => void {
    return this.concealment.conceal(this.concealment.capturable(this.visibleWindows()));
  }

  withoutOverlays<T>(camera: Camera, capture: (overlays: BrowserWindow[]) => Promise<T>): Promise<T> {
    const overlays = this.visibleWindows();
    return this.concealment.withoutOverlays(camera, overlays, () => capture(overlays));
  }

  openEraser(): Promise<OverlayEraser> {
    return openOverlayEraser(() => this.concealment.capturable(this.visibleWindows()));
  }

  withoutWindow<T>(window: BrowserWindow, capture: () => Promise<T>): Promise<T> {
    return this.concealment.withoutWindow(window, capture);
  }

  afterBurst(): Promise<void> {
    return new Promise((resolve) => this.concealment.afterBurst(resolve));
  }

  private create(appearance: Appearance, options: BrowserWindowConstructorOptions): OverlayWindow {
    const overlay = new OverlayWindow(appearance, options, this.concealment, () => {
      this.windows.delete(overlay);
    });
    this.windows.add(overlay);
    return overlay;
  }

  private clearOfBar(bounds: Area): Area {
    const { bar } = this;
    return bar && this.windows.has(bar)
      ? clearOfBar(bounds, bar.browser.getBounds(), screen.getDisplayMatching(bounds).workArea)
      : bounds;
  }

  private visibleWindows(): BrowserWindow[] {
    return this.all.map(({ browser }) => browser).filter((browser) => browser.isVisible());
  }
}
