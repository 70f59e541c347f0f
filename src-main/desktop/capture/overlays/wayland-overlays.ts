import { app, type BrowserWindow, Notification } from 'electron';
import type { Confirmation } from '@shared/ipc/overlay';
import type { Camera } from '../camera/camera';
import { SHOWN_MS } from './confirmations';
import { ElectronOverlays } from './electron-overlays';
import type { OverlayWindow } from './overlay-window';
import type { Appearance, Placement, Tone } from './overlays';

/** An overlay that has not got the focus this long after it was shown has been refused it. */
const FOCUS_WAIT_MS = 700;

/**
 * The overlays of a native Wayland application, where every window that appears takes the focus and is placed
 * by the desktop. So confirmations go into the bar, or into notifications while there is no bar.
 */
export class WaylandOverlays extends ElectronOverlays {
  /** Resolves once the last bar that was opened is on the screen, or has closed. */
  barShown = Promise.resolve();
  private barWindow: BrowserWindow | undefined;
  private notification: Notification | undefined;
  private cancelTimer: (() => void) | undefined;

  override openBar(): OverlayWindow {
    const bar = super.openBar();
    this.barWindow = bar.browser;
    this.barShown = Promise.race([
      new Promise<void>((resolve) => bar.browser.once('show', resolve)),
      bar.closed,
    ]);
    return bar;
  }

  override open(appearance: Appearance, placement?: Placement): OverlayWindow {
    const overlay = super.open(appearance, placement);
    return appearance === 'focused' ? this.ensureFocus(overlay) : overlay;
  }

  override confirm(message: string, tone: Tone = 'done'): void {
    this.dismissConfirmation();
    this.showInBar({ message, tone });
    this.cancelTimer = this.clock.after(SHOWN_MS[tone], () => this.showInBar(null));
    // Another window may cover the bar, so a failure always gets a notification too. A countdown never does,
    // because its notification would be in the screenshot.
    if (tone === 'failed' || (tone === 'done' && !this.existingBar()?.isVisible()))
      void this.afterBurst().then(() => this.notify(message, tone));
  }

  override dismissConfirmation(): void {
    this.cancelTimer?.();
    this.showInBar(null);
    this.closeNotification();
  }

  override withoutOverlays<T>(
    camera: Camera,
    capture: (overlays: BrowserWindow[]) => Promise<T>,
  ): Promise<T> {
    return super.withoutOverlays(camera, async (overlays) => {
      if (this.notification) await camera.uncover([], () => this.closeNotification());
      return capture(overlays);
    });
  }

  /**
   * GNOME puts a new window behind the focused one if it overlaps a window that is always on top, as the bar
   * may be. The overlay is then shown again, with the bar out of the way.
   */
  private ensureFocus(overlay: OverlayWindow): OverlayWindow {
    const { browser } = overlay;
    const showAlone = (): void => {
      if (browser.isDestroyed() || browser.isFocused()) return;
      browser.hide();
      void overlay.closed.then(this.concealAll());
      browser.show();
    };
    browser.once('show', () => browser.once('focus', this.clock.after(FOCUS_WAIT_MS, showAlone)));
    return overlay;
  }

  /** Shows a notification for a limited time, because the desktop does not say when one has left the screen. */
  private notify(message: string, tone: Tone): void {
    this.closeNotification();
    const body = message.replace(/[<>&]/g, ' ');
    const notification = (this.notification = new Notification({ title: app.name, body, silent: true }));
    notification.show();
    this.clock.after(SHOWN_MS[tone], () => {
      if (this.notification === notification) this.closeNotification();
    });
  }

  private closeNotification(): void {
    this.notification?.close();
    this.notification = undefined;
  }

  private existingBar(): BrowserWindow | undefined {
    return this.barWindow?.isDestroyed() ? undefined : this.barWindow;
  }

  private showInBar(confirmation: Confirmation | null): void {
    this.existingBar()?.webContents.send('confirmation', confirmation);
  }
}
