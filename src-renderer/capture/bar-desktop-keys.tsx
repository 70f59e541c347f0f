import type { ReactElement } from 'react';
import { t } from '@shared/language/translate';
import { RESULTS } from '@shared/package/package-view';
import { CommandButton } from './command-button';
import { sendToMain } from './send-to-main';

/** Names the commands for results, where Exhibit's own keys do not work. */
export function BarDesktopKeys(): ReactElement {
  return (
    <div className="row wrap bar-line bar-data">
      <p className="hint">
        {t('On Wayland, Exhibit’s keys may do nothing. Bind these commands to keys of your desktop:')}
      </p>
      {RESULTS.map((result) => (
        <CommandButton key={result} action={result} copy={(text) => sendToMain({ type: 'copy', text })} />
      ))}
    </div>
  );
}
