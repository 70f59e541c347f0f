// A capture controller with real packages, and with fakes for everything that needs Electron or a display.
import { randomUUID } from 'node:crypto';
import { EventEmitter } from 'node:events';
import { onTestFinished, vi } from 'vitest';
import { BLANK_STEP } from '@shared/package/steps';
import { CaptureController } from '../desktop/capture/controller';
import { EvpSession } from '../desktop/sessions/evp-session';
import { Tasks } from '../desktop/windows/tasks';
import { emptyDocument } from '../formats/evp/model/document';
import { caseSummary, caseView } from '../formats/evp/views/view';
import { Journal } from '../workspace/recovery/journal';
import { Workspace } from '../workspace/workspace';

const TIME = '2026-03-02T10:14:07+01:00';
const SCREEN = { x: 0, y: 0, width: 200, height: 100 };

/** Lets pending promise callbacks run. */
export const flush = () => new Promise(setImmediate);

/** Resolves with the first truthy result of `check`. The limit is generous, so that a busy machine fails no test. */
export const waitUntil = (check) => vi.waitUntil(check, { interval: 5, timeout: 30_000 });

class FakeClock {
  time = Date.parse(TIME);
  timers = new Set();
  now = () => this.time;
  monotonic = () => this.time;
  sleep = (ms) => new Promise((resolve) => this.after(ms, resolve));

  after(ms, callback) {
    const timer = { due: this.time + ms, callback };
    this.timers.add(timer);
    return () => this.timers.delete(timer);
  }

  /** Moves the time forward, and runs each timer when it is due. */
  async advance(ms) {
    const end = this.time + ms;
    for (;;) {
      await flush();
      const [next] = [...this.timers].filter(({ due }) => due <= end).sort((a, b) => a.due - b.due);
      if (!next) break;
      this.timers.delete(next);
      this.time = next.due;
      next.callback();
    }
    this.time = end;
  }
}

/** Shows a screen of one shade of grey, so that a test can tell from a picture when it was taken. */
class FakeCamera {
  shade = 0;
  failure = null;
  windowUnderPointer = { isOwn: false, title: 'Shop' };

  async takeScreenshot() {
    if (this.failure) throw this.failure;
    const { width, height } = SCREEN;
    const bitmap = { width, height, pixels: Buffer.alloc(4 * width * height, this.shade) };
    return { bitmap, screen: SCREEN, windows: [], surfaces: [] };
  }

  async clickedWindow() {
    return this.windowUnderPointer;
  }
}

class FakeOverlays {
  windows = new Set();
  confirmations = [];

  open() {
    const overlay = {
      display: (view) => (overlay.view = view),
      send: (message) => overlay.onMessage(message),
    };
    overlay.closed = new Promise((resolve) => {
      overlay.close = () => resolve(void this.windows.delete(overlay));
    });
    this.windows.add(overlay);
    return overlay;
  }

  openBar = () => this.open();

  /** Returns the open overlay that shows a page, if there is one. */
  showing(page) {
    return [...this.windows].find(({ view }) => view?.page === page);
  }

  confirm(message, tone = 'done') {
    this.confirmations.push({ message, tone });
  }

  dismissConfirmation() {}
  clickThroughWindows = () => [];
  withoutOverlays = (_camera, capture) => capture([]);
  openEraser = async () => ({ takeWithout: (take) => take(), close() {} });
  async afterBurst() {}
}

class FakeWindows {
  list = [];
  events = new EventEmitter();
  all = () => this.list;
  publish = () => this.events.emit('change');
  openNewPackage = async () => void this.open({});

  onChange(listener) {
    this.events.on('change', listener);
    return () => this.events.off('change', listener);
  }

  /** Opens a package in a new, focused window. `plan` maps each case's title to the actions of its steps. */
  open(plan) {
    const journal = new Journal();
    return this.show(planWorkspace(plan, journal), journal);
  }

  /** Shows an existing workspace in a new, focused window. */
  show(workspace, journal) {
    const window = new FakeWindow(this, workspace, journal);
    this.list.unshift(window);
    onTestFinished(() => window.session?.close());
    return window;
  }
}

function planWorkspace(plan, journal) {
  const workspace = Workspace.create(emptyDocument('Plan'), { store: journal.store });
  for (const [title, actions] of Object.entries(plan)) {
    const caseId = randomUUID();
    const steps = actions.map((action) => ({ ...BLANK_STEP, id: randomUUID(), action, expected: 'OK' }));
    workspace.apply(
      [
        { type: 'add-case', caseId, title, executedAt: TIME },
        { type: 'add-steps', caseId, steps },
      ],
      'Plan',
    );
  }
  return workspace;
}

class FakeWindow {
  tasks = new Tasks(() => {});
  closingSteps = new Set();
  failures = [];
  events = [];

  constructor(windows, workspace, journal) {
    this.windows = windows;
    this.workspace = workspace;
    this.journal = journal;
    const host = { send() {}, notify() {}, refresh: windows.publish };
    this.session = this.evp = new EvpSession(this.workspace, journal, host);
  }

  /** Returns each case's id, title, status and items. */
  cases() {
    const { document, snapshot } = this.workspace;
    return document.cases.map((stored) => ({
      ...caseSummary(stored, document.dialect),
      items: caseView(stored, snapshot).items,
    }));
  }

  steps() {
    return this.cases().flatMap(({ items }) => items.flatMap(({ step }) => step ?? []));
  }

  /** Returns the items that are not steps, each with the title of its case. */
  evidence() {
    return this.cases().flatMap(({ id: caseId, title, items }) =>
      items.filter(({ step }) => !step).map((item) => ({ ...item, caseId, title })),
    );
  }

  async contentOf({ caseId, id }) {
    return Buffer.concat(await collect(this.evp.item(caseId, id).content.chunks()));
  }

  beforeClosing(step) {
    this.closingSteps.add(step);
    return () => this.closingSteps.delete(step);
  }

  async runClosingSteps() {
    await Promise.allSettled([...this.closingSteps].map((step) => step()));
  }

  focus() {}

  send(event, payload) {
    this.events.push([event, payload]);
  }

  reportFailure(error) {
    this.failures.push(error.message);
  }

  /** Closes the window as the user would, after the closing steps. */
  async close() {
    await this.runClosingSteps();
    await this.session.close();
    this.windows.list = this.windows.list.filter((other) => other !== this);
    this.windows.publish();
  }

  /** Closes only the package, as when recovered work takes its place. */
  async closePackage() {
    await this.session.close();
    this.session = null;
    this.windows.publish();
  }
}

async function collect(chunks) {
  const all = [];
  for await (const chunk of chunks) all.push(Buffer.from(chunk));
  return all;
}

/** Creates a controller and its fakes. Pass `overrides` to replace parts of the environment. */
export function createCapture(overrides = {}) {
  const camera = new FakeCamera();
  const shortcuts = new Map();
  const input = {
    listener: null,
    isFocused: false,
    isExhibitFocused: () => input.isFocused,
    async assertAvailable() {},
    async listen(listener) {
      input.listener = listener;
      return () => (input.listener = null);
    },
  };
  const environment = {
    screens: { camera: async () => camera },
    overlays: new FakeOverlays(),
    clock: new FakeClock(),
    windows: new FakeWindows(),
    globalShortcut: {
      register: (keys, callback) => Boolean(shortcuts.set(keys, callback)),
      isRegistered: (keys) => shortcuts.has(keys),
      unregisterAll: () => shortcuts.clear(),
    },
    input,
    recognise: async () => ({ rows: [] }),
    ...overrides,
  };
  return { ...environment, camera, shortcuts, controller: new CaptureController(environment) };
}
