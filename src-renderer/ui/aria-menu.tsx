import type { ReactElement, ReactNode } from 'react';
import { Button, Menu, MenuItem, MenuTrigger, Popover } from 'react-aria-components';
import { describeKeys } from '../commands/keyboard';
import type { MenuButtonProps, MenuEntry } from './menu-button';

export function AriaMenu({
  label,
  className,
  entries,
  children,
}: Pick<MenuButtonProps, 'label' | 'entries'> & { className: string; children: ReactNode }): ReactElement {
  return (
    <MenuTrigger>
      <Button className={className} aria-label={label}>
        {children}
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
