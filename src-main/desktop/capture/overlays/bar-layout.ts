import { type BrowserWindow, screen } from 'electron';
import { barBounds, type BarPlace, barPlaceAt, defaultBarPlace } from '@shared/actions/bar-place';
import type { Area } from '@shared/evidence/geometry';
import type { LayoutMessage } from '@shared/ipc/overlay';
import { changeSettings, readSettings } from '../../../workspace/settings';
import type { Clock } from '../../clock';
import { findDisplay, guessDisplayUnderPointer, onDisplaysChanged } from '../camera/display';

/**
 * The capture bar's position is saved once the bar has not moved for this long, so that dragging it does not
 * write the settings at every pointer movement.
 */
const STORE_DELAY_MS = 300;

/**
 * Sizes the capture bar's window to fit its content, moves and resizes it as the tester drags, and saves its
 * position in the settings.
 */
export class BarLayout {
  /** Undefined until the tester has moved or resized the bar. */
  private place: BarPlace | undefined;
  /** The bounds of the screen that holds the bar until it has a place. */
  private initialScreen = guessDisplayUnderPointer().bounds;
  /** The height of the bar's content in CSS pixels. */
  private contentHeight = 0;
  private appliedBounds: Area | undefined;
  private cancelStoring: (() => void) | undefined;

  constructor(
    private readonly browser: BrowserWindow,
    private readonly clock: Clock,
  ) {
    // On Windows and macOS, the system moves a dragged window, and this event reports it. On X11 the bar's
    // renderer sends `move` messages to `receive` instead.
    browser.on('moved', () => {
      const { x, y } = browser.getBounds();
      if (x !== this.appliedBounds?.x || y !== this.appliedBounds.y) this.receive({ type: 'move', x, y });
    });
    // The stored place is kept when its screen is unplugged, so that the bar returns with the screen.
    browser.once(
      'closed',
      onDisplaysChanged(() => this.apply()),
    );
    this.apply();
    void Promise.all([readSettings(), findDisplay()]).then(([{ barPlace }, { bounds }]) => {
      this.initialScreen = bounds;
      this.place ??= barPlace ?? undefined;
      this.apply();
    });
  }

  receive(message: LayoutMessage): void {
    if (message.type === 'fit') this.contentHeight = message.height;
    else if (message.type === 'resize') this.choose(message.bounds, message.setsHeight);
    else if (this.appliedBounds) this.choose({ ...this.appliedBounds, x: message.x, y: message.y }, false);
    this.apply();
  }

  private choose(bounds: Area, setsHeight: boolean): void {
    const minHeight = setsHeight ? bounds.height : (this.place?.minHeight ?? 0);
    const barPlace = (this.place = barPlaceAt(bounds, minHeight, screen.getDisplayMatching(bounds).workArea));
    this.cancelStoring?.();
    // Ignore a failure to save the bar's position, because an error would interrupt the test run.
    this.cancelStoring = this.clock.after(
      STORE_DELAY_MS,
      () => void changeSettings(() => ({ barPlace })).catch(() => undefined),
    );
  }

  private apply(): void {
    const { browser, place, initialScreen } = this;
    if (browser.isDestroyed()) return;
    const zoom = browser.webContents.getZoomFactor();
    const workArea = place ? workAreaOf(place) : screen.getDisplayMatching(initialScreen).workArea;
    this.appliedBounds = barBounds(
      place ?? defaultBarPlace(workArea, zoom),
      Math.ceil(this.contentHeight * zoom),
      workArea,
    );
    browser.setBounds(this.appliedBounds);
  }
}

/**
 * Returns the work area of the screen that the capture bar is on, or else of the nearest screen. The middle
 * of the bar's anchored edge (top or bottom) decides which screen that is.
 */
function workAreaOf({ x, y, width, anchor }: BarPlace): Area {
  const point = { x: Math.round(x + width / 2), y: anchor === 'top' ? y : y - 1 };
  return screen.getDisplayNearestPoint(point).workArea;
}
