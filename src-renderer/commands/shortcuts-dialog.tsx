import type { ReactElement } from 'react';
import { CAPTURES } from '@shared/actions/capture';
import { commandInfo, MENUS } from '@shared/actions/commands';
import { useCapture } from '../capture/capture-state';
import { Dialog } from '../ui/dialog';
import { describeKeys } from './keyboard';
import './shortcuts.css';

type Shortcut = [label: string, keys: string];

const WITHOUT_MENU_ITEM: Record<string, Shortcut[]> = {
  'In the list of cases': [
    ['Go to a case', '↑ ↓'],
    ['Select several', 'Shift+↑ ↓'],
    ['Select all', 'CmdOrCtrl+A'],
    ['Reorder', 'Alt+↑ ↓'],
    ['Fold or unfold a group', '← →'],
    ['Go into the case', 'Enter'],
    ['Delete', 'Delete'],
    ['Open the menu', 'Shift+F10'],
  ],
  'On a step': [
    ['Go to a step', '↑ ↓'],
    ['Edit, and go on', 'Enter'],
    ['Start a line', 'Shift+Enter'],
    ['Give its result', 'CmdOrCtrl+1 2 3 4'],
    ['Reorder', 'Alt+↑ ↓'],
    ['Delete', 'Delete'],
  ],
  'On evidence': [
    ['Copy', 'CmdOrCtrl+C'],
    ['Open the menu', 'Shift+F10'],
    ['Add what is on the clipboard', 'CmdOrCtrl+V'],
    ['Reorder', 'Alt+↑ ↓'],
    ['Finish editing', 'Esc'],
    ['Previous or next image', '← →'],
    ['Zoom in, out, to fit', '+ − 0'],
  ],
};

export function ShortcutsDialog(): ReactElement {
  const systemWide = useCapture((state) => state.shortcuts)
    .filter(({ keys }) => keys !== '')
    .map(({ action, keys }): Shortcut => [CAPTURES[action].label, keys]);
  const fromMenus = Object.entries(MENUS).map(([menu, groups]): [string, Shortcut[]] => [
    menu,
    groups
      .flat()
      .map(commandInfo)
      .flatMap(({ label, keys }): Shortcut[] => (keys ? [[label.replace('…', ''), keys]] : [])),
  ]);
  return (
    <Dialog title="Keyboard shortcuts" size="wide">
      <div className="shortcuts" tabIndex={0} role="group" aria-label="Shortcuts">
        {[
          ['In any application', systemWide] as const,
          ...fromMenus,
          ...Object.entries(WITHOUT_MENU_ITEM),
        ].map(([group, shortcuts]) => (
          <section key={group}>
            <h3>{group}</h3>
            <dl>
              {shortcuts.map(([label, keys]) => (
                <div key={label}>
                  <dt>{label}</dt>
                  <dd>
                    <kbd>{describeKeys(keys)}</kbd>
                  </dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
    </Dialog>
  );
}
