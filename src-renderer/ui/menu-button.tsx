import type { LucideIcon } from 'lucide-react';
import { lazy, type ReactElement, Suspense } from 'react';

/** React Aria is large, so the window is drawn before it is loaded. */
const AriaMenu = lazy(async () => ({ default: (await import('./aria-menu')).AriaMenu }));

export interface MenuEntry {
  label: string;
  icon: LucideIcon;
  run: () => unknown;
  keys?: string;
  disabled?: boolean;
}

/** An inner list is a group, set off by a line. `false` stands for an entry or a group that does not apply. */
export type MenuEntries = (MenuEntry | false | (MenuEntry | false)[])[];

export interface MenuButtonProps {
  label: string;
  icon: LucideIcon;
  /** Shows the label beside the icon. */
  labelled?: boolean;
  entries: MenuEntries;
}

export function MenuButton({ label, icon: Icon, labelled = false, entries }: MenuButtonProps): ReactElement {
  const className = labelled ? 'button quiet' : 'button quiet icon';
  const face = (
    <>
      <Icon />
      {labelled && <span className="when-wide">{label}</span>}
    </>
  );
  return (
    <Suspense
      fallback={
        <span className={className} aria-hidden>
          {face}
        </span>
      }
    >
      <AriaMenu label={label} className={className} entries={entries}>
        {face}
      </AriaMenu>
    </Suspense>
  );
}
