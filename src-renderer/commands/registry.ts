import { useEffect } from 'react';
import { type CommandId, isAvailable, type Need } from '@shared/actions/commands';
import { isWritable, useStore } from '../state/store';

type CommandHandlers = Partial<Record<CommandId, () => unknown>>;

/** These act on the focused text field, so they work inside a dialog too. */
const WORK_IN_DIALOGS: CommandId[] = ['undo', 'redo'];

const registered = new Set<CommandHandlers>();

/** Carries out commands, from the menu or the keyboard, for as long as the component is mounted. */
export function useCommands(handlers: CommandHandlers): void {
  useEffect(() => {
    registered.add(handlers);
    return () => void registered.delete(handlers);
  });
}

/** Returns whether anything carried the command out. */
export function runCommand(id: CommandId): boolean {
  const handler = [...registered].find((handlers) => handlers[id])?.[id];
  const isBehindDialog = document.querySelector('dialog[open]') !== null && !WORK_IN_DIALOGS.includes(id);
  if (!handler || isBehindDialog || !isAvailable(id, needsMet())) return false;
  handler();
  return true;
}

function needsMet(): Need[] {
  const state = useStore.getState();
  if (state.screen === 'start' || state.screen === 'loading') return [];
  if (state.screen === 'pack') return state.pack.format === 'epack' ? ['package', 'epack'] : ['package'];
  return isWritable(state) ? ['package', 'evp', 'editable'] : ['package', 'evp'];
}
