import { type Command, type CommandId, isAvailable, type Need } from '@shared/actions/commands';

const commands = new Map<CommandId, Command>();
let needsMet: readonly Need[] = [];

/** Makes commands available by id and by shortcut. The desktop app registers all, the browser viewer only a few. */
export function registerCommands(added: readonly Command[]): void {
  for (const command of added) commands.set(command.id, command);
}

/** Records what kind of package is open and whether it is editable. This decides which commands can run. */
export function setNeedsMet(needs: readonly Need[]): void {
  needsMet = needs;
}

/** Returns undefined if the command is not registered. */
export function findCommand(id: CommandId): Command | undefined {
  return commands.get(id);
}

export function findCommandByKeys(pressed: string): Command | undefined {
  return [...commands.values()].find(
    ({ keys, alternativeKeys }) => keys === pressed || alternativeKeys === pressed,
  );
}

/** Runs a command if it is registered and can run now. Returns whether it ran. */
export function runCommand(id: CommandId): boolean {
  const command = commands.get(id);
  if (!command || !isAvailable(command, needsMet)) return false;
  if (!command.worksInDialogs && document.querySelector('dialog[open]')) return false;
  command.run();
  return true;
}
