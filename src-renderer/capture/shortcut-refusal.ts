import { CAPTURES, type CaptureShortcut, type ShortcutAction } from '@shared/actions/capture';
import { unsuitableKeysReason } from '@shared/actions/shortcut-rules';
import { say, t } from '@shared/language/translate';
import { findCommandByKeys } from '../commands/registry';
import { isMac, platform } from '../ui/platform';

/** Returns why `keys` cannot become the system-wide shortcut of `action`, or null if they can. */
export function shortcutRefusal(
  keys: string,
  action: ShortcutAction,
  shortcuts: readonly CaptureShortcut[],
): string | null {
  const unsuitable = unsuitableKeysReason(keys, platform);
  if (unsuitable !== null) return unsuitable;
  const other = shortcuts.find((shortcut) => shortcut.keys === keys && shortcut.action !== action);
  // Also refuse keys that a command in Exhibit's own window uses, because a system-wide shortcut would take
  // them away from that command.
  const owner = other
    ? CAPTURES[other.action]
    : findCommandByKeys(keys.replace(isMac ? 'Cmd' : 'Ctrl', 'CmdOrCtrl'));
  return owner ? t('{keys} is already used for “{action}”.', { keys, action: say(owner.label) }) : null;
}
