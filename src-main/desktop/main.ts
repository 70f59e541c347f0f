import { join } from 'node:path';
import { app } from 'electron';
import { errorRecords } from '@shared/error-record';
import { exhibitHome } from '../archive/disk/home';
import { writeLog } from '../archive/disk/log-file';
import { CaptureController } from './capture/controller';
import { createElectronEnvironment } from './capture/electron-environment';
import { filesFromArguments, createLaunchQueue } from './files/launch-requests';
import { openInWindow } from './files/opening';
import { captureHandlers } from './handlers/capture';
import { serveCommandLine } from './handlers/command-line';
import { compareHandlers } from './handlers/compare';
import { editHandlers } from './handlers/edit';
import { exportHandlers } from './handlers/export';
import { fileHandlers } from './handlers/file';
import { helpHandlers } from './handlers/help';
import { importHandlers } from './handlers/import';
import { itemHandlers } from './handlers/item';
import { keyHandlers } from './handlers/keys';
import { applyLanguageChanges, languageHandlers } from './handlers/language';
import { menuHandlers } from './handlers/menu';
import { mergeHandlers } from './handlers/merge';
import { packHandlers } from './handlers/pack';
import { recoveryHandlers } from './handlers/recovery';
import { reviewHandlers } from './handlers/review';
import { scanHandlers } from './handlers/scan';
import { broadcastSettingChanges, settingsHandlers } from './handlers/settings';
import { windowHandlers } from './handlers/window';
import { serveRequests } from './handlers/ipc';
import { registerScheme, serveProtocol } from './handlers/protocol';
import { hardenSession, hardenWebContents } from './page/security';
import { DESKTOP } from './platform';
import { watchKeyring } from './signing/keys';
import { followAuthorName } from './sessions/tester';
import { removeStaleCopies } from './transfer/item-copy';
import { installMenu, offerTextMenu } from './menu/menu';
import { reportUnhandled, watchForFailures } from './windows/failures';
import { PackageWindow } from './windows/package-window';
import { applyStoredLanguage } from './windows/window-language';

async function setUp(): Promise<void> {
  await app.whenReady();
  const environment = createElectronEnvironment();
  const { overlays } = environment;
  const capture = new CaptureController(environment);
  hardenSession();
  serveProtocol(overlays);
  const handlers = {
    ...windowHandlers,
    ...menuHandlers,
    ...settingsHandlers,
    ...languageHandlers,
    ...fileHandlers,
    ...editHandlers,
    ...itemHandlers,
    ...keyHandlers,
    ...reviewHandlers,
    ...scanHandlers,
    ...captureHandlers(capture),
    ...recoveryHandlers,
    ...packHandlers,
    ...importHandlers,
    ...exportHandlers,
    ...compareHandlers,
    ...mergeHandlers,
    ...helpHandlers,
  };
  serveRequests(handlers, overlays);
  broadcastSettingChanges();
  applyLanguageChanges(overlays);
  installMenu();
  // This work is deferred, because the first window does not need it.
  PackageWindow.events.once('loaded', () => {
    watchKeyring();
    capture.warmUpCamera();
    void removeStaleCopies();
    // Do not accept `exhibit capture` commands on macOS. Any program could use them to take screenshots with
    // Exhibit's Screen Recording permission.
    if (DESKTOP === 'macos') return;
    // A failure is only logged, because it would otherwise interrupt users who never run `exhibit capture`.
    serveCommandLine(capture, overlays).catch((error: unknown) =>
      writeLog('error in the main process', errorRecords(error)),
    );
  });
  // On a signal, exit without prompting, since the user may be away. Exiting releases the package file locks,
  // and the recovery journals keep the unsaved work.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => app.exit());
  // At shutdown or log-off, Windows sends `session-end` to each window instead of a signal.
  app.on('browser-window-created', (_event, window) => window.on('session-end', () => app.exit()));
  // Wait for both before the first window opens, so that capture shortcuts work as soon as it appears and the
  // tester's name is known.
  await Promise.all([capture.start(), followAuthorName()]);
}

watchForFailures();
app.setPath('userData', join(exhibitHome(), 'chromium'));
registerScheme();
if (DESKTOP === 'wayland') app.commandLine.appendSwitch('enable-features', 'GlobalShortcutsPortal');

const files = filesFromArguments(process.argv, process.cwd(), process.defaultApp);
const isFirstInstance = app.requestSingleInstanceLock({ files });

if (isFirstInstance) {
  await applyStoredLanguage();
  const show = createLaunchQueue({
    ready: setUp(),
    open: (file) =>
      openInWindow(
        file,
        PackageWindow.all.find(({ isEmpty }) => isEmpty),
      ),
    showAny: async () => (PackageWindow.current ?? (await PackageWindow.create())).focus(),
  });
  app.on('web-contents-created', (_event, contents) => {
    hardenWebContents(contents);
    offerTextMenu(contents);
  });
  // When Exhibit is started a second time, open the second instance's files in this one. They are read from
  // `data` and not from `argv`, because Chromium reorders the arguments.
  app.on('second-instance', (_event, _argv, _folder, data) => void show((data as { files: string[] }).files));
  app.on('open-file', (event, path) => {
    event.preventDefault();
    void show([path]);
  });
  app.on('activate', () => void show([]));
  app.on('before-quit', () => (PackageWindow.isQuitting = true));
  // This empty listener stops Electron from quitting when the last window closes. `PackageWindow` decides
  // whether to quit.
  app.on('window-all-closed', () => undefined);
  show(files).catch((error: unknown) => {
    reportUnhandled(error);
    // An app without a window would keep the single-instance lock, and block every later start.
    if (PackageWindow.all.length === 0) app.exit(1);
  });
} else {
  app.exit();
}
