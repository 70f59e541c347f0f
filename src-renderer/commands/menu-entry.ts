import type { LucideIcon } from 'lucide-react';
import { type CommandId, commandInfo } from '@shared/actions/commands';
import { say } from '@shared/language/translate';
import type { MenuEntry } from '../ui/menu-button';
import { runCommand } from './registry';

export function commandEntry(id: CommandId, icon: LucideIcon): MenuEntry {
  const { label, keys } = commandInfo(id);
  return { label: say(label), keys, icon, run: () => runCommand(id) };
}
