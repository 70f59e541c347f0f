import { randomUUID } from 'node:crypto';
import { BrowserWindow, type BrowserWindowConstructorOptions, type WebContents } from 'electron';
import { contentUrl, ORIGIN } from '@shared/ipc/content-url';
import type { OverlayMessage, OverlayView } from '@shared/ipc/overlay';
import { currentLanguage } from '@shared/language/language';
import { DESKTOP, overlayTraits } from '../platform';
import { backgroundColour, WEB_PREFERENCES } from '../windows/window-options';
import { afterPictures } from './concealment';

type MessageOf<Type> = Extract<OverlayMessage, { type: Type }>;

/** A small frameless window that floats above other applications. */
export class Overlay {
  static readonly all = new Set<Overlay>();

  readonly token = randomUUID();
  readonly browser: BrowserWindow;
  /** PNG images that its page may show, by id. */
  readonly images = new Map<string, Buffer>();
  readonly closed: Promise<void>;
  onMessage: ((message: OverlayMessage) => unknown) | undefined;
  private view: OverlayView | undefined;

  /** It appears once its page has drawn something: with focus, without it, or never. */
  constructor(
    private readonly appearance: 'focused' | 'inactive' | 'hidden',
    options: BrowserWindowConstructorOptions = {},
  ) {
    // Otherwise a click on it, or the closing of another window, would take the keys from the application under test.
    const { focusable, type, isUnmanaged } = overlayTraits(DESKTOP, appearance === 'focused');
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
      backgroundColor: backgroundColour(),
      webPreferences: { ...WEB_PREFERENCES, backgroundThrottling: false },
      ...options,
    });
    this.browser.removeMenu();
    this.browser.setContentProtection(true);
    Overlay.all.add(this);
    this.closed = new Promise((resolve) => this.browser.once('closed', resolve));
    this.browser.once('close', () => Overlay.all.delete(this));
    this.browser.webContents.on('render-process-gone', () => this.close());
    this.browser
      .loadURL(`${ORIGIN}/overlay.html${isUnmanaged ? '?unmanaged' : ''}`)
      .catch(() => this.close());
  }

  static owning(contents: WebContents): Overlay | undefined {
    return [...Overlay.all].find(({ browser }) => browser.webContents === contents);
  }

  static get visible(): BrowserWindow[] {
    return [...Overlay.all].map(({ browser }) => browser).filter((browser) => browser.isVisible());
  }

  addImage(png: Buffer): string {
    const itemId = String(this.images.size);
    this.images.set(itemId, png);
    return contentUrl({ token: this.token, scope: '', itemId }, '');
  }

  /** Tells its page all that it must know. */
  greet(): void {
    if (!this.browser.isDestroyed()) this.browser.webContents.send('language', currentLanguage());
    this.display();
  }

  display(view = this.view): void {
    this.view = view;
    if (view && !this.browser.isDestroyed()) this.browser.webContents.send('overlay', view);
  }

  async receive(message: OverlayMessage): Promise<void> {
    if (message.type === 'cancel') this.close();
    else if (message.type === 'move') this.browser.setPosition(message.x, message.y);
    else if (message.type !== 'ready') await this.onMessage?.(message);
    else if (this.appearance !== 'hidden') afterPictures(() => this.appear());
  }

  /** Shows a view and closes on the first message of a type; null if the user cancels. */
  async ask<Type extends OverlayMessage['type']>(
    view: OverlayView,
    type: Type,
  ): Promise<MessageOf<Type> | null> {
    let answer: MessageOf<Type> | null = null;
    this.onMessage = (message) => {
      if (message.type === type) answer = message as MessageOf<Type>;
      this.close();
    };
    this.display(view);
    await this.closed;
    return answer;
  }

  close(): void {
    Overlay.all.delete(this);
    if (!this.browser.isDestroyed()) this.browser.destroy();
  }

  /** Takes it off the screen until its next view, which then appears far sooner than a new window could. */
  putAway(): void {
    this.view = undefined;
    if (!this.browser.isDestroyed()) this.browser.hide();
  }

  private appear(): void {
    if (!this.view || this.browser.isDestroyed() || this.browser.isVisible()) return;
    if (overlayTraits(DESKTOP, this.appearance === 'focused').focusable) this.browser.show();
    else this.browser.showInactive();
  }
}
