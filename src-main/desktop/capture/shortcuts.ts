import { globalShortcut } from 'electron';
import { assignedKeys, type CaptureShortcut, isResult, type ShortcutAction } from '@shared/actions/capture';
import { t } from '@shared/language/translate';
import { readSettings } from '../../workspace/settings';
import { DESKTOP } from '../platform';
import { capture, reportingOnTop } from './actions';
import { camera } from './camera/camera';
import { judge } from './runner';
import { captureState, setCaptureState } from './state';

/** The camera is made ready for the first key, but not at the cost of the first window. */
const AFTER_LAUNCH_MS = 1000;

/** Registers the system-wide shortcuts as the settings have them. */
export async function registerShortcuts(): Promise<void> {
  const { shortcuts: chosen, shootsWithResult } = await readSettings();
  globalShortcut.unregisterAll();
  const shortcuts = assignedKeys(chosen, process.platform).map(({ action, keys }): CaptureShortcut => ({
    action,
    keys,
    problem: keys === '' || (isResult(action) && !captureState().isBarShown) ? null : register(keys, action),
  }));
  setCaptureState({ shortcuts, shootsWithResult });
  setTimeout(() => void camera(), AFTER_LAUNCH_MS);
}

/** Returns why the keys cannot be had, or null. */
function register(keys: string, action: ShortcutAction): string | null {
  const run = (): void => void (isResult(action) ? reportingOnTop(() => judge(action)) : capture(action));
  try {
    if (globalShortcut.isRegistered(keys))
      return t('{keys} is already one of Exhibit’s shortcuts.', { keys });
    // Electron runs no promise callbacks after this call, until something else wakes it. An immediate does.
    if (globalShortcut.register(keys, () => setImmediate(run))) return null;
  } catch {
    return t('{keys} cannot be a shortcut.', { keys });
  }
  return DESKTOP === 'wayland'
    ? t('This Wayland desktop did not grant {keys}; use the capture bar instead.', { keys })
    : t('{keys} is taken by another application.', { keys });
}
