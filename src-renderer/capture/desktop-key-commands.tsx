import type { ReactElement } from 'react';
import { CAPTURES } from '@shared/actions/capture';
import { COMMAND_LINE_ACTIONS } from '@shared/actions/command-line-actions';
import { say, t } from '@shared/language/translate';
import { useCapture } from '../state/capture-state';
import { CommandButton } from './command-button';

/**
 * The actions that users are told to bind to keys on a Wayland desktop. Recording clicks as steps (`steps`)
 * is left out, because Wayland does not let an app see clicks in other apps.
 */
const ACTIONS = COMMAND_LINE_ACTIONS.filter((action) => action !== 'steps');

/**
 * On desktops where Exhibit's system-wide shortcuts do not work, lists the `exhibit capture` commands that
 * users can bind to keys in their desktop's settings instead.
 */
export function DesktopKeyCommands(): ReactElement | null {
  if (!useCapture((state) => state.needsDesktopKeys)) return null;
  return (
    <section aria-labelledby="desktop-keys-heading">
      <h3 id="desktop-keys-heading">{t('Keys on Wayland')}</h3>
      <p className="caution">
        {t(
          'On most Wayland desktops, Exhibit’s keys do nothing in other applications. Instead, bind these commands to keys in your desktop’s keyboard settings.',
        )}
      </p>
      <ul className="plain-list">
        {ACTIONS.map((action) => (
          <li key={action} className="row wrap listed">
            <div className="listed-text">{say(CAPTURES[action].label)}</div>
            <CommandButton action={action} copy={(text) => navigator.clipboard.writeText(text)} />
          </li>
        ))}
      </ul>
    </section>
  );
}
