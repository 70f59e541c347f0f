import { app, dialog } from 'electron';
import { errorRecords } from '@shared/error-record';
import { isCancellation, messageOf } from '@shared/errors';
import { t } from '@shared/language/translate';
import { writeLog } from '../../archive/disk/log-file';
import { PackageWindow } from './package-window';

/** Logs and shows the errors that nothing else handles, and the processes that die. */
export function watchForFailures(): void {
  process.on('uncaughtException', reportUnhandled);
  process.on('unhandledRejection', reportUnhandled);

  app.on('render-process-gone', (_event, contents, { reason, exitCode }) => {
    if (reason === 'clean-exit') return;
    logProcessEnd('Renderer', reason, exitCode);
    // A crashed package window reloads itself and tells the user, so report only a failed launch or a crash
    // of another kind of window.
    if (reason === 'launch-failed') showFailure(t('A window could not be opened.'), null);
    else if (!PackageWindow.fromWebContents(contents)) showFailure(t('A window crashed and was closed.'));
  });
  app.on('child-process-gone', (_event, { type, reason, exitCode, serviceName }) => {
    // The click recorder is Exhibit's only Node helper process. Exhibit stops it by killing it, and the
    // recording code reports its failures, so neither is shown here.
    const isClickRecorder = serviceName === 'node.mojom.NodeService';
    if (reason === 'clean-exit' || (isClickRecorder && reason === 'killed')) return;
    logProcessEnd(type, reason, exitCode);
    // Do not report the graphics (GPU) process: Chromium restarts it silently, and with some drivers it fails
    // at every start.
    if (!isClickRecorder && type !== 'GPU')
      showFailure(t('A helper process stopped unexpectedly. If something no longer works, restart Exhibit.'));
  });
}

export function reportUnhandled(error: unknown): void {
  if (isCancellation(error)) return;
  writeLog('error in the main process', errorRecords(error));
  showFailure(t('Unexpected error: {cause}', { cause: messageOf(error) }));
}

/** Shows a message in a package window, or in a system dialog if there is none. */
export function showFailure(
  message: string,
  window: PackageWindow | null = PackageWindow.current ?? null,
): void {
  if (window && !window.browser.isDestroyed()) {
    window.notify({ tone: 'error', message });
    // Flash the window instead of focusing it, because taking the focus would disturb the application under
    // test.
    if (!window.browser.isFocused()) window.browser.flashFrame(true);
  } else if (PackageWindow.isQuitting) {
    // Print the message instead of showing a dialog, which would keep the app from quitting.
    console.error(message);
  } else {
    dialog.showErrorBox(app.name, message);
  }
}

function logProcessEnd(type: string, reason: string, exitCode: number): void {
  writeLog('process ended', [{ type, code: `${reason}, exit code ${exitCode}`, frames: [] }]);
}
