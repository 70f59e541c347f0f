import { create } from 'zustand';
import type { CaptureState } from '@shared/actions/capture';
import { t } from '@shared/language/translate';
import { runCommand } from '../commands/registry';
import { call, on } from './bridge';
import { notify } from './notices';

export const useCapture = create<CaptureState>(() => ({
  shortcuts: [],
  needsDesktopKeys: false,
  isRecording: false,
  isRecordingSteps: false,
  isBarShown: false,
  shootsWithResult: true,
}));

export async function subscribeToCapture(): Promise<void> {
  on('capture', (state) => {
    const startsRun = state.isBarShown && !useCapture.getState().isBarShown;
    useCapture.setState(state);
    if (startsRun && state.needsDesktopKeys) suggestDesktopKeys();
  });
  useCapture.setState(await call('capture:state'));
}

function suggestDesktopKeys(): void {
  notify({
    tone: 'warning',
    message: t(
      'On most Wayland desktops, Exhibit’s keys do nothing in other applications. Use the bar, or bind commands such as “{command}” to keys of your desktop.',
      { command: 'exhibit capture pass' },
    ),
    action: { label: t('Show commands…'), run: () => runCommand('settings') },
  });
}

let hasWarned = false;

/**
 * Warns once about capture shortcuts that do not work. Call this only where capturing is offered, so that
 * users who only read a package are not interrupted.
 */
export function warnOfTakenShortcuts({ shortcuts, needsDesktopKeys }: CaptureState): void {
  // No key is offered there, and the start of a run explains what to use instead.
  if (needsDesktopKeys) return;
  const [first, ...others] = shortcuts.flatMap(({ problem }) => problem ?? []);
  if (hasWarned || first === undefined || document.querySelector('dialog[open]')) return;
  hasWarned = true;
  const message =
    others.length === 0 ? first : t('{first} Other capture shortcuts do not work either.', { first });
  notify({ tone: 'warning', message, action: { label: t('Change…'), run: () => runCommand('settings') } });
}
