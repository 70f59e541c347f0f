import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { app } from 'electron';
import { exhibitHome } from '../archive/home';
import { isWayland } from './capture/refusal';
import { registerShortcuts } from './capture/shortcuts';
import { captureHandlers } from './handlers/capture';
import { compareHandlers } from './handlers/compare';
import { editHandlers } from './handlers/edit';
import { exportHandlers } from './handlers/export';
import { fileHandlers } from './handlers/file';
import { importHandlers } from './handlers/import';
import { itemHandlers } from './handlers/item';
import { keyHandlers } from './handlers/keys';
import { mergeHandlers } from './handlers/merge';
import { packHandlers } from './handlers/pack';
import { recoveryHandlers } from './handlers/recovery';
import { reviewHandlers } from './handlers/review';
import { windowHandlers } from './handlers/window';
import { serveRequests } from './ipc';
import { installMenu, offerTextMenu } from './menu';
import { openInWindow } from './opening';
import { PackageWindow } from './package-window';
import { registerScheme, serveProtocol } from './protocol';
import { hardenSession, hardenWebContents } from './security';
import { watchKeyring } from './signing';
import { loadAuthorName } from './tester';
import { sweepCopies } from './transfer/item-copy';

/** The files named on a command line, where a file manager may give URLs. Unpackaged, Electron's own first argument is the app. */
function filesIn(argv: string[], folder: string): string[] {
  const paths = argv
    .slice(1)
    .filter((arg) => !arg.startsWith('-'))
    .map((arg) => (arg.startsWith('file://') ? fileURLToPath(arg) : resolve(folder, arg)));
  return process.defaultApp ? paths.slice(1) : paths;
}

async function show(files: string[]): Promise<void> {
  await ready;
  for (const file of files)
    await openInWindow(
      file,
      PackageWindow.all.find((window) => window.isVacant),
    );
  if (files.length === 0) (PackageWindow.current ?? (await PackageWindow.create())).focus();
}

async function setUp(): Promise<void> {
  await app.whenReady();
  hardenSession();
  serveProtocol();
  serveRequests({
    ...windowHandlers,
    ...fileHandlers,
    ...editHandlers,
    ...itemHandlers,
    ...keyHandlers,
    ...reviewHandlers,
    ...captureHandlers,
    ...recoveryHandlers,
    ...packHandlers,
    ...importHandlers,
    ...exportHandlers,
    ...compareHandlers,
    ...mergeHandlers,
  });
  installMenu();
  // None of these is needed to show the first window.
  PackageWindow.events.once('loaded', () => {
    watchKeyring();
    void registerShortcuts();
    void loadAuthorName();
    void sweepCopies();
  });
  // Leaving at once releases the locks, and asks nothing of a user who may not be there.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => app.exit());
}

app.setPath('userData', join(exhibitHome(), 'chromium'));
registerScheme();
if (isWayland()) app.commandLine.appendSwitch('enable-features', 'GlobalShortcutsPortal');

const files = filesIn(process.argv, process.cwd());
const isFirstInstance = app.requestSingleInstanceLock({ files });
const ready = isFirstInstance ? setUp() : Promise.resolve();

if (isFirstInstance) {
  app.on('web-contents-created', (_event, contents) => {
    hardenWebContents(contents);
    offerTextMenu(contents);
  });
  // Chromium reorders the second instance's arguments, so it sends its own list.
  app.on('second-instance', (_event, _argv, _folder, data) => void show((data as { files: string[] }).files));
  app.on('open-file', (event, path) => {
    event.preventDefault();
    void show([path]);
  });
  app.on('activate', () => void show([]));
  app.on('before-quit', () => (PackageWindow.isQuitting = true));
  // Electron would quit here, but it is the last package window that decides: see PackageWindow.
  app.on('window-all-closed', () => undefined);
  void show(files);
} else {
  app.exit();
}
