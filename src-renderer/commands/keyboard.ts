import { type CommandId, commandInfo, COMMANDS } from '@shared/actions/commands';
import { t } from '@shared/language/translate';
import { isViewer, platform } from '../bridge';
import { runCommand } from './registry';

const isMac = platform === 'darwin';

const BY_KEYS = new Map<string | undefined, CommandId>([
  ...(Object.keys(COMMANDS) as CommandId[]).map((id) => [commandInfo(id).keys, id] as const),
  ['CmdOrCtrl+Y', 'redo'],
  // Many layouts need Shift for the slash.
  ['CmdOrCtrl+Shift+/', 'shortcuts'],
]);

/** A key press in Electron's accelerator notation. */
export function acceleratorOf(event: KeyboardEvent): string {
  // On a layout without Latin letters, or with digits behind Shift, the key's place names it.
  const place = /^(?:Key|Digit)(.)$/.exec(event.code)?.[1];
  const isNamed = event.key.length > 1 || /^[a-z/,]$/i.test(event.key);
  const key = isNamed ? event.key : (place ?? event.key);
  return [
    (isMac ? event.metaKey : event.ctrlKey) && 'CmdOrCtrl',
    isMac && event.ctrlKey && 'Ctrl',
    !isMac && event.metaKey && 'Super',
    event.altKey && 'Alt',
    event.shiftKey && 'Shift',
    key === ' ' ? 'Space' : key.length === 1 ? key.toUpperCase() : key.replace('Arrow', ''),
  ]
    .filter(Boolean)
    .join('+');
}

/** The page sees a key before the menu does, so handling it here keeps it in order with typing. */
export function listenToKeyboard(): void {
  window.addEventListener('keydown', (event) => {
    const id = BY_KEYS.get(acceleratorOf(event));
    if (id && !event.defaultPrevented && runCommand(id)) event.preventDefault();
  });
}

export function describeKeys(keys: string): string {
  const spelled = keys.replace('PageUp', t('Page Up')).replace('PageDown', t('Page Down'));
  return isMac
    ? spelled.replace('CmdOrCtrl', '⌘').replace('Alt', '⌥').replace('Shift', '⇧')
    : spelled.replace('CmdOrCtrl', 'Ctrl');
}

/** A label with its command's shortcut, for a tooltip. */
export function withShortcut(label: string, id: CommandId): string {
  const { keys } = commandInfo(id);
  return keys && !isViewer ? `${label} (${describeKeys(keys)})` : label;
}

export function isTextField(target: EventTarget | null): target is HTMLInputElement | HTMLTextAreaElement {
  if (target instanceof HTMLTextAreaElement) return true;
  return target instanceof HTMLInputElement && !['checkbox', 'radio', 'range'].includes(target.type);
}
