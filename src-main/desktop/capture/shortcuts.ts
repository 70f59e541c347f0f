import { globalShortcut } from 'electron';
import { CAPTURE_ACTIONS, type CaptureAction, CAPTURES, type CaptureShortcut } from '@shared/capture';
import { readSettings } from '../../workspace/settings';
import { capture } from './actions';
import { isWayland } from './refusal';
import { setCaptureState } from './state';

/** Registers the system-wide shortcuts as the settings have them. */
export async function registerShortcuts(): Promise<void> {
  const chosen = (await readSettings()).shortcuts;
  globalShortcut.unregisterAll();
  const shortcuts = CAPTURE_ACTIONS.map((action): CaptureShortcut => {
    const keys = chosen[action] ?? CAPTURES[action].defaultKeys;
    return { action, keys, problem: keys === '' ? null : register(keys, action) };
  });
  setCaptureState({ shortcuts });
}

/** Returns why the keys cannot be had, or null. */
function register(keys: string, action: CaptureAction): string | null {
  try {
    if (globalShortcut.isRegistered(keys)) return `${keys} is already one of Exhibit’s shortcuts.`;
    if (globalShortcut.register(keys, () => void capture(action))) return null;
  } catch {
    return `${keys} cannot be a shortcut.`;
  }
  return isWayland()
    ? `This Wayland desktop did not grant ${keys}; use the capture bar instead.`
    : `${keys} is taken by another application.`;
}
