import { type Message, msg } from '../language/message';

/**
 * What must be open before a command can run: any package (`package`), an Evidence Package (`evp`), an
 * Evidence Pack (`epack`), or a package that can be edited (`editable`).
 */
export const NEEDS = ['package', 'evp', 'epack', 'editable'] as const;
export type Need = (typeof NEEDS)[number];

/** The part of a command that is plain data, and so can be sent between the renderer and the main process. */
export interface CommandInfo {
  id: CommandId;
  label: Message;
  /** The shortcut, in Electron's accelerator notation. */
  keys?: string;
  needs?: Need;
}

/** Something the user can do from a menu, the keyboard or a button. `Args` are the arguments of its handler. */
export interface Command<Args extends unknown[] = []> extends CommandInfo {
  /** A second shortcut, which the renderer accepts but no menu shows. */
  alternativeKeys?: string;
  /** The renderer ignores a command while a dialog is open, unless this is set. */
  worksInDialogs?: boolean;
  run: (...args: Args) => unknown;
}

export function commandInfo({ id, label, keys, needs }: CommandInfo): CommandInfo {
  return { id, label, keys, needs };
}

export function isAvailable({ needs }: CommandInfo, met: readonly Need[]): boolean {
  return needs === undefined || met.includes(needs);
}

/**
 * The command ids in each menu. Each inner list is a group between separator lines. The commands themselves
 * are defined in the files of their features.
 */
export const MENUS = {
  File: [
    ['new', 'new-run', 'new-run-failed', 'open', 'open-demo'],
    ['save', 'save-as', 'convert'],
    ['import', 'import-clipboard', 'import-folder', 'export', 'send', 'merge'],
  ],
  Edit: [['undo', 'redo'], ['find'], ['settings']],
  View: [['summary', 'next-case', 'previous-case']],
  Case: [
    ['add-case', 'rename-case', 'duplicate-case', 'delete-case'],
    ['add-step', 'fields'],
    ['pass', 'fail', 'blocked', 'not-run'],
    ['bug-report'],
    ['move-case-up', 'move-case-down'],
  ],
  Evidence: [['add-text', 'add-markdown', 'add-http', 'add-files']],
  Capture: [
    ['capture-screen', 'capture-delayed', 'capture-region', 'capture-same-region', 'capture-window'],
    ['capture-note', 'capture-record', 'capture-record-window'],
    ['capture-steps', 'capture-bar'],
  ],
  Review: [
    ['review-panel', 'review-mode', 'comment', 'compare'],
    ['attest', 'reject', 'attest-all', 'scan', 'seal', 'sign-pack', 'merge-packs'],
    ['keys'],
  ],
  Help: [
    ['manual', 'shortcuts'],
    ['show-log', 'copy-diagnostics'],
  ],
} as const;

export type CommandId = (typeof MENUS)[keyof typeof MENUS][number][number];

/** The titles in the menu bar. An ampersand goes before the letter that opens the menu with Alt. */
export const MENU_LABELS: Record<keyof typeof MENUS, Message> = {
  File: msg('&File'),
  Edit: msg('&Edit'),
  View: msg('&View'),
  Case: msg('&Case'),
  Evidence: msg('Evi&dence'),
  Capture: msg('Ca&pture'),
  Review: msg('&Review'),
  Help: msg('&Help'),
};

export const COMMAND_IDS: readonly CommandId[] = Object.values(MENUS).flat(2);

/** The labels of the commands that set a test result. The same labels name the edit in the undo history. */
export const RESULT_LABELS = {
  pass: msg('Mark as Passed'),
  fail: msg('Mark as Failed'),
  blocked: msg('Mark as Blocked'),
};
