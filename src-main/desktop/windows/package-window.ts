import { EventEmitter } from 'node:events';
import { app, BrowserWindow, type WebContents } from 'electron';
import { errorRecords } from '@shared/error-record';
import { ExhibitError, isCancellation, messageOf } from '@shared/errors';
import { ORIGIN } from '@shared/ipc/content-url';
import type { Events } from '@shared/ipc/contract';
import type { Notice } from '@shared/ipc/window-state';
import { currentLanguage } from '@shared/language/language';
import { msg } from '@shared/language/message';
import { t } from '@shared/language/translate';
import { writeLog } from '../../archive/disk/log-file';
import { confirmClose } from './saving';
import { assetPath } from '../paths';
import { DESKTOP, needsWindowIcon, quitsWithLastWindow } from '../platform';
import { EvpSession } from '../sessions/evp-session';
import type { Session, SessionHost } from '../sessions/session';
import { Tasks } from './tasks';
import { rememberBounds, rememberedBounds } from './window-bounds';
import { backgroundColour, WEB_PREFERENCES } from './window-options';

/**
 * How long to wait before verifying a newly opened package, so that hashing does not compete for the CPU with
 * the window's first paint.
 */
const FIRST_PAINT_MS = 200;

/** One window, showing one package or the start screen. */
export class PackageWindow implements SessionHost {
  /** All open windows, with the most recently focused first. */
  static all: PackageWindow[] = [];
  static isQuitting = false;
  /**
   * Emits `change` when the current window or its available commands may have changed, and `loaded` whenever
   * a window's renderer has loaded.
   */
  static readonly events = new EventEmitter();

  readonly tasks = new Tasks((tasks) => this.send('tasks', tasks));
  session: Session | null = null;
  /** True while a package is being opened in this window. */
  isOpening = false;
  private isClosing = false;
  private readonly closingSteps = new Set<() => Promise<unknown>>();
  /**
   * Messages for the user that are queued while the renderer loads. Null once the renderer listens for
   * events.
   */
  private queuedNotices: Notice[] | null = [];

  private constructor(readonly browser: BrowserWindow) {
    PackageWindow.all.unshift(this);
    browser.on('page-title-updated', (event) => event.preventDefault());
    browser.on('focus', () => {
      PackageWindow.all = [this, ...PackageWindow.all.filter((other) => other !== this)];
      PackageWindow.events.emit('change');
    });
    // On X11, a window that is restored after being minimised does not give the focus back to its web page,
    // so the page would receive no key presses.
    browser.on('restore', () => browser.webContents.focus());
    browser.on('close', (event) => {
      event.preventDefault();
      void this.close();
    });
    browser.webContents.on('render-process-gone', (_event, { reason }) => {
      // Edits and drafts are kept in the main process, so reloading the crashed renderer loses nothing.
      if (reason === 'clean-exit' || reason === 'launch-failed' || browser.isDestroyed()) return;
      this.queuedNotices = [
        { tone: 'warning', message: t('The window crashed and was reloaded. Your edits are all here.') },
      ];
      setImmediate(() => this.load());
    });
    this.load();
  }

  /** Creates an empty window. With `isInactive`, the window does not take the focus. */
  static async create({ isInactive = false } = {}): Promise<PackageWindow> {
    const { isMaximized, ...bounds } = await rememberedBounds(PackageWindow.all.length);
    const browser = new BrowserWindow({
      ...bounds,
      show: !isInactive,
      minWidth: 640,
      minHeight: 480,
      title: app.name,
      icon: needsWindowIcon(DESKTOP) ? assetPath('icon.png') : undefined,
      backgroundColor: backgroundColour(),
      webPreferences: WEB_PREFERENCES,
    });
    if (isInactive) browser.showInactive();
    if (isMaximized) browser.maximize();
    return new PackageWindow(browser);
  }

  static get current(): PackageWindow | undefined {
    return PackageWindow.all[0];
  }

  static fromWebContents(contents: WebContents): PackageWindow | undefined {
    return PackageWindow.all.find(({ browser }) => browser.webContents === contents);
  }

  get isEmpty(): boolean {
    return this.session === null && !this.isOpening;
  }

  /** The window's Evidence Package session. Throws if the window is empty or shows another format. */
  get evp(): EvpSession {
    if (this.session instanceof EvpSession) return this.session;
    throw new ExhibitError('usage', 'no-package', msg('Open or create an Evidence Package first.'));
  }

  /** Sends the language, the view and the queued notices to a renderer that has just loaded. */
  sendInitialState(): void {
    const notices = this.queuedNotices ?? [];
    this.queuedNotices = null;
    this.send('language', currentLanguage());
    if (this.isOpening) this.tasks.publish();
    else this.show(this.session);
    for (const notice of notices) this.notify(notice);
    PackageWindow.events.emit('loaded');
  }

  show(session: Session | null): void {
    this.session = session;
    if (this.queuedNotices === null) {
      this.send('view', session?.view() ?? { kind: 'start' });
      session?.check.restart({ delayMs: FIRST_PAINT_MS });
    }
    this.refresh();
  }

  /** Closes the package, which must have no unsaved changes, and leaves the window free for another. */
  async closePackage(): Promise<void> {
    const { session } = this;
    this.session = null;
    await session?.close();
  }

  /**
   * Registers a callback that is run and awaited before the window closes. Returns a function that
   * unregisters it.
   */
  beforeClosing(step: () => Promise<unknown>): () => void {
    this.closingSteps.add(step);
    return () => this.closingSteps.delete(step);
  }

  /**
   * Runs the callbacks registered with `beforeClosing`, such as ending a recording. Call this before asking
   * about unsaved changes.
   */
  async runClosingSteps(): Promise<void> {
    await Promise.allSettled([...this.closingSteps].map((step) => step()));
  }

  send<E extends keyof Events>(event: E, payload: Events[E]): void {
    if (this.queuedNotices === null && !this.browser.isDestroyed())
      this.browser.webContents.send(event, payload);
  }

  notify(notice: Notice): void {
    if (this.queuedNotices) this.queuedNotices.push(notice);
    else this.send('notice', notice);
  }

  reportFailure(error: unknown): void {
    if (isCancellation(error)) return;
    writeLog('request failed', errorRecords(error));
    this.notify({ tone: 'error', message: messageOf(error) });
  }

  refresh(): void {
    const { browser, session } = this;
    if (browser.isDestroyed()) return;
    const title = session
      ? `${session.isDirty ? '• ' : ''}${session.title.replace(/\p{Cc}/gu, ' ')} – ${app.name}`
      : app.name;
    if (title !== browser.getTitle()) browser.setTitle(title);
    if (DESKTOP === 'macos') {
      browser.setDocumentEdited(session?.isDirty ?? false);
      browser.setRepresentedFilename(session?.path ?? '');
    }
    PackageWindow.events.emit('change');
  }

  focus(): void {
    if (this.browser.isMinimized()) this.browser.restore();
    this.browser.show();
  }

  private load(): void {
    // A failed load is reported as `render-process-gone`, which the constructor handles.
    this.browser.loadURL(`${ORIGIN}/index.html`).catch(() => undefined);
  }

  private async close(): Promise<void> {
    if (this.isClosing) return;
    this.isClosing = true;
    await this.runClosingSteps();
    await this.tasks.idle();
    if (!(await confirmClose(this))) {
      this.isClosing = PackageWindow.isQuitting = false;
      return;
    }
    // Close the package before awaiting anything else. The user has just been asked about saving, so an edit
    // that arrived during another wait would be lost.
    await this.session?.close().catch((error: unknown) => {
      // The work is saved or discarded by now, so only cleaning up has failed.
      writeLog('error in the main process', errorRecords(error));
      console.error(messageOf(error));
    });
    await rememberBounds(this.browser);
    PackageWindow.all = PackageWindow.all.filter((other) => other !== this);
    this.browser.destroy();
    PackageWindow.events.emit('change');
    if (PackageWindow.all.length === 0 && quitsWithLastWindow(DESKTOP, PackageWindow.isQuitting)) app.quit();
  }
}
