import { randomUUID } from 'node:crypto';
import {
  BrowserWindow,
  type BrowserWindowConstructorOptions,
  clipboard,
  type DesktopCapturerSource,
} from 'electron';
import { contentUrl, ORIGIN } from '@shared/ipc/content-url';
import type { LayoutMessage, OverlayMessage, OverlayView } from '@shared/ipc/overlay';
import { currentLanguage } from '@shared/language/language';
import { allowScreenCapture } from '../../page/security';
import { DESKTOP, hidingStrategyFor, overlayTraits } from '../../platform';
import { backgroundColour, WEB_PREFERENCES } from '../../windows/window-options';
import type { Concealment } from './concealment';
import type { Appearance, Overlay } from './overlays';
import { WINDOW_SYSTEM } from './window-system';

/** An overlay that is shown in an Electron window. */
export class OverlayWindow implements Overlay {
  readonly token = randomUUID();
  readonly browser: BrowserWindow;
  /** The PNG images that this overlay's renderer may load, by id. */
  readonly images = new Map<string, Buffer>();
  readonly closed: Promise<void>;
  onMessage: ((message: OverlayMessage) => unknown) | undefined;
  /**
   * If set, this handles all of the renderer's requests to move or resize the window. If not, the window can
   * be moved but not resized.
   */
  onLayout: ((message: LayoutMessage) => void) | undefined;
  private view: OverlayView | undefined;

  /** `onClosing` is called before the window is destroyed, possibly more than once. */
  constructor(
    readonly appearance: Appearance,
    options: BrowserWindowConstructorOptions,
    private readonly concealment: Concealment,
    private readonly onClosing: () => void,
  ) {
    // Make the overlay focusable only if it needs the keyboard. Otherwise it would take the focus from the
    // application under test when it is clicked, or when another window closes.
    const { focusable, type, isUnmanaged } = overlayTraits(WINDOW_SYSTEM, appearance === 'focused');
    this.browser = new BrowserWindow({
      show: false,
      frame: false,
      resizable: false,
      minimizable: false,
      maximizable: false,
      skipTaskbar: true,
      focusable,
      alwaysOnTop: true,
      type,
      ...(hidingStrategyFor(DESKTOP).hidesPages
        ? { transparent: true, hasShadow: false }
        : { backgroundColor: backgroundColour() }),
      webPreferences: { ...WEB_PREFERENCES, backgroundThrottling: false },
      ...options,
    });
    this.browser.removeMenu();
    this.browser.setContentProtection(true);
    this.closed = new Promise((resolve) => this.browser.once('closed', resolve));
    this.browser.once('close', onClosing);
    this.browser.webContents.on('render-process-gone', () => this.close());
    this.browser
      .loadURL(`${ORIGIN}/overlay.html${isUnmanaged ? '?unmanaged' : ''}`)
      .catch(() => this.close());
  }

  addImage(png: Buffer): string {
    const itemId = String(this.images.size);
    this.images.set(itemId, png);
    return contentUrl({ token: this.token, scope: '', itemId }, '');
  }

  allowStream(source: DesktopCapturerSource): void {
    allowScreenCapture(this.browser.webContents, source);
  }

  /** Sends the current language and view to this overlay's renderer. */
  sendState(): void {
    if (!this.browser.isDestroyed()) this.browser.webContents.send('language', currentLanguage());
    if (this.view) this.display(this.view);
  }

  display(view: OverlayView): void {
    this.view = view;
    if (!this.browser.isDestroyed()) this.browser.webContents.send('overlay', view);
  }

  async receive(message: OverlayMessage): Promise<void> {
    switch (message.type) {
      case 'ready':
        if (this.appearance !== 'hidden') this.concealment.afterBurst(() => this.show());
        return;
      case 'cancel':
        return this.close();
      case 'copy':
        // Copy the text here in the main process, because a renderer that does not have the focus is not
        // allowed to write to the clipboard.
        return Promise.resolve(clipboard.writeText(message.text));
      case 'move':
      case 'resize':
      case 'fit':
        if (this.onLayout) this.onLayout(message);
        else if (message.type === 'move') this.browser.setPosition(message.x, message.y);
        return;
      default:
        await this.onMessage?.(message);
    }
  }

  close(): void {
    this.onClosing();
    if (!this.browser.isDestroyed()) this.browser.destroy();
  }

  /**
   * Hides the window until the next call of `display`. Showing a hidden window is much faster than creating a
   * new one.
   */
  hide(): void {
    this.view = undefined;
    if (!this.browser.isDestroyed()) this.browser.hide();
  }

  private show(): void {
    if (!this.view || this.browser.isDestroyed() || this.browser.isVisible()) return;
    // On Wayland a concealed window is really hidden, and must stay so when its content changes.
    if (DESKTOP === 'wayland' && this.concealment.isConcealed(this.browser)) return;
    if (overlayTraits(WINDOW_SYSTEM, this.appearance === 'focused').focusable) this.browser.show();
    else this.browser.showInactive();
  }
}
