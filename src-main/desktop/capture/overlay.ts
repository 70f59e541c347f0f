import { randomUUID } from 'node:crypto';
import {
  BrowserWindow,
  type BrowserWindowConstructorOptions,
  type Rectangle,
  screen,
  type WebContents,
} from 'electron';
import { contentUrl, ORIGIN } from '@shared/ipc/content-url';
import type { OverlayMessage, OverlayView } from '@shared/ipc/overlay';
import { backgroundColour, WEB_PREFERENCES } from '../window-options';
import { isWayland } from './refusal';

type MessageOf<Type> = Extract<OverlayMessage, { type: Type }>;

export function displayUnderPointer(): Electron.Display {
  // Wayland does not tell where the pointer is.
  return isWayland()
    ? screen.getPrimaryDisplay()
    : screen.getDisplayNearestPoint(screen.getCursorScreenPoint());
}

/** Bounds of this size on the screen under the pointer; `x` and `y` run from 0 at its top left to 1. */
export function placed(pageWidth: number, pageHeight: number, x = 0.5, y = 0.4): Rectangle {
  const area = displayUnderPointer().workArea;
  // All pages of one origin share their zoom.
  const zoom = BrowserWindow.getAllWindows()[0]?.webContents.getZoomFactor() ?? 1;
  const width = Math.min(area.width, Math.round(zoom * pageWidth));
  const height = Math.min(area.height, Math.round(zoom * pageHeight));
  return {
    width,
    height,
    x: Math.round(area.x + x * (area.width - width)),
    y: Math.round(area.y + y * (area.height - height)),
  };
}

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
    this.browser = new BrowserWindow({
      show: false,
      frame: false,
      resizable: false,
      minimizable: false,
      maximizable: false,
      skipTaskbar: true,
      alwaysOnTop: true,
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
    this.browser.loadURL(`${ORIGIN}/overlay.html`).catch(() => this.close());
  }

  static owning(contents: WebContents): Overlay | undefined {
    return [...Overlay.all].find(({ browser }) => browser.webContents === contents);
  }

  addImage(png: Buffer): string {
    const itemId = String(this.images.size);
    this.images.set(itemId, png);
    return contentUrl({ token: this.token, scope: '', itemId }, '');
  }

  display(view = this.view): void {
    this.view = view;
    if (view && !this.browser.isDestroyed()) this.browser.webContents.send('overlay', view);
  }

  async receive(message: OverlayMessage): Promise<void> {
    if (message.type === 'cancel') this.close();
    else if (message.type !== 'ready') await this.onMessage?.(message);
    else if (this.appearance === 'hidden') return;
    // Wayland cannot show a window without giving it focus.
    else if (this.appearance === 'focused' || isWayland()) this.browser.show();
    else this.browser.showInactive();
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
}
