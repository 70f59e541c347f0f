import type { ReactElement } from 'react';
import { CAPTURES } from '@shared/actions/capture';
import { MENU_LABELS, MENUS } from '@shared/actions/commands';
import { msg, type Wording } from '@shared/language/message';
import { say, t } from '@shared/language/translate';
import { DesktopKeyCommands } from '../capture/desktop-key-commands';
import { findCommand } from '../commands/registry';
import { useCapture } from '../state/capture-state';
import { Dialog } from '../ui/dialog';
import { describeKeys } from '../ui/keys';
import './shortcuts.css';

type Shortcut = [label: Wording, keys: string];

type Group = [heading: Wording, shortcuts: Shortcut[]];

const WITHOUT_MENU_ITEM: Group[] = [
  [
    msg('In the list of cases'),
    [
      [msg('Go to a case'), '↑ ↓'],
      [msg('Select several'), 'Shift+↑ ↓'],
      [msg('Select all'), 'CmdOrCtrl+A'],
      [msg('Reorder'), 'Alt+↑ ↓'],
      [msg('Fold or unfold a group'), '← →'],
      [msg('Go into the case'), 'Enter'],
      [msg('Delete'), 'Delete'],
      [msg('Open the menu'), 'Shift+F10'],
    ],
  ],
  [
    msg('On a step'),
    [
      [msg('Go to a step'), '↑ ↓'],
      [msg('Edit, and go on'), 'Enter'],
      [msg('Start a line'), 'Shift+Enter'],
      [msg('Give its result'), 'CmdOrCtrl+1 2 3 4'],
      [msg('Reorder'), 'Alt+↑ ↓'],
      [msg('Delete'), 'Delete'],
    ],
  ],
  [
    msg('On evidence'),
    [
      [msg('Copy'), 'CmdOrCtrl+C'],
      [msg('Open the menu'), 'Shift+F10'],
      [msg('Add what is on the clipboard'), 'CmdOrCtrl+V'],
      [msg('Reorder'), 'Alt+↑ ↓'],
      [msg('Finish editing'), 'Esc'],
      [msg('Previous or next image'), '← →'],
      [msg('Zoom in, out, to fit'), '+ − 0'],
    ],
  ],
];

export function ShortcutsDialog(): ReactElement {
  const { shortcuts: chosen, needsDesktopKeys } = useCapture();
  const systemWide = chosen
    .filter(({ keys }) => keys !== '')
    .map(({ action, keys }): Shortcut => [CAPTURES[action].label, keys]);
  const inAnyApplication: Group[] = needsDesktopKeys ? [] : [[t('In any application'), systemWide]];
  const fromMenus = (Object.keys(MENUS) as (keyof typeof MENUS)[]).map((menu): Group => [
    say(MENU_LABELS[menu]).replace(/\(&.\)|&/, ''),
    MENUS[menu]
      .flat()
      .flatMap((id) => findCommand(id) ?? [])
      .flatMap(({ label, keys }): Shortcut[] => (keys ? [[say(label).replace('…', ''), keys]] : [])),
  ]);
  return (
    <Dialog title={t('Keyboard shortcuts')} size="wide">
      <div className="shortcuts" tabIndex={0} role="group" aria-label={t('Shortcuts')}>
        {[...inAnyApplication, ...fromMenus, ...WITHOUT_MENU_ITEM].map(([group, shortcuts]) => (
          <section key={say(group)}>
            <h3>{say(group)}</h3>
            <dl>
              {shortcuts.map(([label, keys]) => (
                <div key={say(label)}>
                  <dt>{say(label)}</dt>
                  <dd>
                    <kbd>{describeKeys(keys)}</kbd>
                  </dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
      <DesktopKeyCommands />
    </Dialog>
  );
}
