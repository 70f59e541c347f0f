import { type KeyboardEvent, type ReactElement, useEffect, useState } from 'react';
import { CAPTURES, type CaptureShortcut, defaultKeys, type ShortcutAction } from '@shared/actions/capture';
import { say, t } from '@shared/language/translate';
import { request } from '../state/bridge';
import { useCapture } from '../state/capture-state';
import { changeSettings, useSetting } from '../state/settings';
import { Button } from '../ui/button';
import { acceleratorOf, describeKeys } from '../ui/keys';
import { platform } from '../ui/platform';
import { shortcutRefusal } from './shortcut-refusal';

/**
 * Keys that are ignored while the user presses a new shortcut. Tab must still move the focus, and a modifier
 * is only the start of a key combination.
 */
const IGNORED_KEYS = ['Tab', 'Control', 'Alt', 'AltGraph', 'Shift', 'Meta'];

export function ShortcutSettings(): ReactElement {
  const shortcuts = useCapture((state) => state.shortcuts);
  const needsDesktopKeys = useCapture((state) => state.needsDesktopKeys);
  const stored = useSetting('shortcuts');
  const [listening, setListening] = useState<ShortcutAction | null>(null);
  const isListening = listening !== null;
  useEffect(() => {
    if (!isListening) return undefined;
    request('capture:suspend-shortcuts', true);
    return () => request('capture:suspend-shortcuts', false);
  }, [isListening]);

  return (
    <section aria-labelledby="shortcuts-heading">
      <h3 id="shortcuts-heading">
        {needsDesktopKeys
          ? t('Keys that work only if the desktop allows them')
          : t('Keys in any application')}
      </h3>
      <p className="muted">
        {t('To change one, choose it and press the new keys. Those for results work while the bar shows.')}
      </p>
      <ul className="plain-list">
        {stored &&
          shortcuts.map((shortcut) => (
            <Row
              key={shortcut.action}
              {...shortcut}
              isListening={listening === shortcut.action}
              listen={(on) => setListening(on ? shortcut.action : null)}
              refusalOf={(keys) => shortcutRefusal(keys, shortcut.action, shortcuts)}
              onChange={(keys) => changeSettings({ shortcuts: { ...stored, [shortcut.action]: keys } })}
            />
          ))}
      </ul>
    </section>
  );
}

function Row({
  action,
  keys,
  problem,
  isListening,
  listen,
  refusalOf,
  onChange,
}: CaptureShortcut & {
  isListening: boolean;
  listen: (on: boolean) => void;
  /** Returns why the keys cannot be chosen, or null if they can. */
  refusalOf: (keys: string) => string | null;
  onChange: (keys: string) => void;
}): ReactElement {
  const { label } = CAPTURES[action];
  const standardKeys = defaultKeys(action, platform);
  const [refusal, setRefusal] = useState<string | null>(null);
  const setListening = (on: boolean): void => {
    setRefusal(null);
    listen(on);
  };
  const choose = (chosen: string): void => {
    const reason = chosen === '' ? null : refusalOf(chosen);
    if (reason !== null) return setRefusal(reason);
    setListening(false);
    onChange(chosen);
  };
  const handleKey = (event: KeyboardEvent): void => {
    if (!isListening || IGNORED_KEYS.includes(event.key)) return;
    event.preventDefault();
    const pressed = acceleratorOf(event.nativeEvent);
    if (pressed === 'Escape') setListening(false);
    else choose(pressed.replace('CmdOrCtrl', platform === 'darwin' ? 'Cmd' : 'Ctrl'));
  };
  const shown = isListening ? t('Press the keys…') : describeKeys(keys) || t('Off');
  return (
    <li className="row wrap listed">
      <div className="listed-text">
        {say(label)}
        {(refusal ?? problem) && (
          <div className="hint bad" role="alert">
            {refusal ?? problem}
          </div>
        )}
      </div>
      <Button
        aria-label={`${say(label)}: ${shown}`}
        aria-pressed={isListening}
        onClick={() => setListening(!isListening)}
        onKeyDown={handleKey}
        // Windows sends no `keydown` for Print Screen, so handle that key when it is released.
        onKeyUp={(event) => event.key === 'PrintScreen' && handleKey(event)}
        onBlur={() => listen(false)}
      >
        {shown}
      </Button>
      <Button
        look="quiet"
        disabled={keys === '' && standardKeys === ''}
        onClick={() => choose(keys === standardKeys ? '' : standardKeys)}
      >
        {keys === standardKeys ? t('Turn off') : t('Reset')}
      </Button>
    </li>
  );
}
