import type { LucideIcon } from 'lucide-react';
import type { ReactElement } from 'react';
import { Button, Menu, MenuItem, MenuTrigger, Popover } from 'react-aria-components';
import { describeKeys } from '../commands/keyboard';

export interface MenuEntry {
  label: string;
  icon: LucideIcon;
  run: () => unknown;
  keys?: string;
  disabled?: boolean;
}

interface MenuButtonProps {
  label: string;
  icon: LucideIcon;
  /** Shows the label beside the icon. */
  labelled?: boolean;
  /** `false` stands for an entry that does not apply. */
  entries: (MenuEntry | false)[];
}

export function MenuButton({ label, icon: Icon, labelled = false, entries }: MenuButtonProps): ReactElement {
  return (
    <MenuTrigger>
      <Button className={labelled ? 'button quiet' : 'button quiet icon'} aria-label={label}>
        <Icon />
        {labelled && <span className="when-wide">{label}</span>}
      </Button>
      <Popover className="menu-popover" placement="bottom end" offset={4}>
        <Menu className="menu">
          {entries.map((entry) => entry && <Entry key={entry.label} {...entry} />)}
        </Menu>
      </Popover>
    </MenuTrigger>
  );
}

function Entry({ label, icon: Icon, run, keys, disabled }: MenuEntry): ReactElement {
  // Run once the menu has handed focus back, so that a dialog opened from here returns it to the button.
  const runAfterClosing = (): void => void requestAnimationFrame(() => setTimeout(run));
  return (
    <MenuItem className="menu-item" textValue={label} isDisabled={disabled} onAction={runAfterClosing}>
      <Icon />
      {label}
      {keys && (
        <span className="menu-keys" aria-hidden>
          {describeKeys(keys)}
        </span>
      )}
    </MenuItem>
  );
}
