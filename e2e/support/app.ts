import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { _electron, test as base } from '@playwright/test';
import { fileWith, removeScratch, ROOT, scratch } from '../../src-main/testing/files';
import { expect } from './expect';

export { expect };

export const RUNTIME = JSON.parse(process.env.EXHIBIT_TEST_RUNTIME ?? 'null');
if (!RUNTIME)
  throw new Error('Run these tests with npm run test:e2e, which prepares Electron and a display.');

/**
 * A virtual display has no GPU. These switches save Chromium from finding that out at every start, and from
 * starting a process for it.
 */
const WITHOUT_GPU = ['--disable-gpu', '--disable-software-rasterizer', '--in-process-gpu'];

/** A copy of the demo package, in a folder of its own. */
export function demoPackage() {
  return fileWith('demo.evp', readFileSync(join(ROOT, 'assets', 'demo.evp')));
}

/** Runs in the main process and replaces the system's dialogs and browser, which Playwright cannot control. */
function stubSystemDialogs({ dialog, shell }) {
  const script = (globalThis.script = { files: [], buttons: [], asked: [], opened: [] });
  dialog.showOpenDialog = async () => ({
    canceled: script.files.length === 0,
    filePaths: script.files.splice(0),
  });
  dialog.showSaveDialog = async () => ({
    canceled: script.files.length === 0,
    filePath: script.files.shift(),
  });
  dialog.showMessageBox = async (_window, { message, detail, buttons, cancelId }) => {
    script.asked.push(`${message} ${detail}`);
    return { response: script.buttons.length > 0 ? buttons.indexOf(script.buttons.shift()) : cancelId };
  };
  shell.openExternal = async (url) => void script.opened.push(url);
}

/**
 * Makes a function for the main process wait for the next turn of its event loop. The debugger otherwise
 * interrupts running code, and a garbage collection before that code ends loses the answer.
 */
const whenIdle = (work) =>
  new Function('...args', `return new Promise(setImmediate).then(() => (${work})(...args))`);

/** Controls a running instance of the app in real Electron. */
class App {
  errors = [];

  constructor(electron, page) {
    this.electron = electron;
    this.page = page;
    this.process = electron.process();
    const watch = (window) => {
      window.setDefaultTimeout(15_000);
      window.on('pageerror', (error) => this.errors.push(error.message));
    };
    watch(page);
    electron.on('window', watch);
  }

  static async launch(args, { env, ...options }) {
    const electron = await _electron.launch({
      executablePath: RUNTIME.executable,
      args: [...RUNTIME.args, ...args],
      env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, LANGUAGE: 'en_US', ...env },
      ...options,
    });
    const evaluate = electron.evaluate.bind(electron);
    electron.evaluate = (work, arg) => evaluate(whenIdle(work), arg);
    const app = new App(electron, await electron.firstWindow());
    await app.page.locator('main').waitFor({ timeout: 30_000 });
    await electron.evaluate(stubSystemDialogs);
    return app;
  }

  /** Sets the paths that the next file dialog returns. */
  willChoose = (...paths) =>
    this.electron.evaluate((_, files) => globalThis.script.files.push(...files), paths);
  /** Sets the buttons that are pressed in the next message boxes. */
  willAnswer = (...labels) =>
    this.electron.evaluate((_, buttons) => globalThis.script.buttons.push(...buttons), labels);
  asked = () => this.electron.evaluate(() => globalThis.script.asked);
  openedLinks = () => this.electron.evaluate(() => globalThis.script.opened);

  menu = (id) =>
    this.electron.evaluate(({ Menu }, item) => Menu.getApplicationMenu().getMenuItemById(item).click(), id);
  async inWindow(work, arg, page = this.page) {
    let window;
    // While the main process is busy, its debugger may drop the answer. Only the look-up is repeated, not `work`.
    await expect(async () => (window = await this.electron.browserWindow(page))).toPass({ timeout: 15_000 });
    return window.evaluate(whenIdle(work), arg);
  }
  title = () => this.inWindow((window) => window.getTitle());
  resize = (width, height) => this.inWindow((window, size) => window.setSize(...size), [width, height]);

  button = (name, within = this.page) =>
    within.getByRole('button', { name, exact: typeof name === 'string' });
  caseRow = (title) => this.page.getByRole('listbox').getByRole('option').filter({ hasText: title });
  caseTitles = () => this.page.locator('.case-title');
  cards = () => this.page.getByRole('article');
  dialog = () => this.page.getByRole('dialog').last();
  verdict = () => this.page.getByRole('region', { name: 'Verdict' });

  async pick(menuButton, entry, within = this.page) {
    await this.button(menuButton, within).click();
    await this.page.getByRole('menuitem', { name: entry }).click();
  }

  async addFiles(...paths) {
    await this.willChoose(...paths);
    await this.button('Add Files…').click();
  }

  /** Drops real files on the window, as a file manager does. */
  async drop(...files) {
    const session = await this.page.context().newCDPSession(this.page);
    for (const type of ['dragEnter', 'dragOver', 'drop']) {
      await session.send('Input.dispatchDragEvent', {
        type,
        x: 400,
        y: 300,
        data: { items: [], files, dragOperationsMask: 1 },
      });
    }
  }

  async save(path) {
    if (path) await this.willChoose(path);
    await this.page.keyboard.press('ControlOrMeta+s');
    await expect(this.button('Saved')).toBeVisible();
  }

  /** Closes the window as its close button does, and waits for the app to end. */
  async close() {
    const exited = once(this.process, 'exit');
    await this.electron.evaluate(({ BrowserWindow }) => {
      setTimeout(() => BrowserWindow.getAllWindows().forEach((window) => window.close()));
    });
    await this.electron.close().catch(() => undefined);
    await exited;
  }

  async kill(signal = 'SIGKILL') {
    if (this.process.exitCode !== null || this.process.signalCode !== null) return;
    const exited = once(this.process, 'exit');
    process.kill(signal === 'SIGKILL' ? -this.process.pid : this.process.pid, signal);
    await exited;
  }
}

export const test = base.extend({
  skipsGpu: [process.platform === 'linux', { option: true }],
  /** Starts the app with files to open, and optionally a last argument of launch options. */
  launch: async ({ skipsGpu }, use, info) => {
    process.env.EXHIBIT_HOME = scratch();
    const apps = [];
    await use(async (...files) => {
      const options = typeof files.at(-1) === 'object' ? files.pop() : {};
      apps.push(await App.launch([...(skipsGpu ? WITHOUT_GPU : []), ...files], options));
      return apps.at(-1);
    });
    if (info.status !== info.expectedStatus) {
      await apps
        .at(-1)
        ?.page.screenshot({ path: join(info.outputDir, 'failure.png'), timeout: 3000 })
        .catch(() => undefined);
    }
    for (const app of apps) await app.kill();
    removeScratch();
    expect(apps.flatMap(({ errors }) => errors)).toEqual([]);
  },
});
