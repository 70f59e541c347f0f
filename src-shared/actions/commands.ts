import { type Message, msg } from '../language/message';
import { CAPTURES } from './capture';

/** What a command needs before it can run: any package, one of a format, or one that can be edited. */
export type Need = 'package' | 'evp' | 'epack' | 'editable';

export interface CommandInfo {
  label: Message;
  /** In Electron's accelerator notation. */
  keys?: string;
  needs?: Need;
}

/** The one list behind the menus, the keyboard and the sheet of shortcuts. */
export const COMMANDS = {
  new: { label: msg('New Package'), keys: 'CmdOrCtrl+N' },
  'new-run': { label: msg('New Run from This Package'), needs: 'evp' },
  'new-run-failed': { label: msg('New Run of the Failed and Blocked Cases'), needs: 'evp' },
  open: { label: msg('Open…'), keys: 'CmdOrCtrl+O' },
  'open-demo': { label: msg('Open the Demo Package') },
  save: { label: msg('Save'), keys: 'CmdOrCtrl+S', needs: 'editable' },
  'save-as': { label: msg('Save As…'), keys: 'CmdOrCtrl+Shift+S', needs: 'evp' },
  import: { label: msg('Import…'), keys: 'CmdOrCtrl+I' },
  'import-folder': { label: msg('Import a Folder of Results…') },
  export: { label: msg('Export…'), keys: 'CmdOrCtrl+Shift+E', needs: 'evp' },
  send: { label: msg('Send to a Customer…'), needs: 'evp' },
  compare: { label: msg('Compare with an Earlier Package…'), needs: 'evp' },
  merge: { label: msg('Merge Another Package into This One…'), needs: 'editable' },
  convert: { label: msg('Convert to Another Dialect…'), needs: 'editable' },

  undo: { label: msg('Undo'), keys: 'CmdOrCtrl+Z' },
  redo: { label: msg('Redo'), keys: 'CmdOrCtrl+Shift+Z' },

  find: { label: msg('Find'), keys: 'CmdOrCtrl+F', needs: 'evp' },
  settings: { label: msg('Settings…'), keys: 'CmdOrCtrl+,' },

  summary: { label: msg('Summary'), keys: 'CmdOrCtrl+Shift+H', needs: 'package' },
  'next-case': { label: msg('Next Case'), keys: 'CmdOrCtrl+PageDown', needs: 'evp' },
  'previous-case': { label: msg('Previous Case'), keys: 'CmdOrCtrl+PageUp', needs: 'evp' },
  shortcuts: { label: msg('Keyboard Shortcuts'), keys: 'CmdOrCtrl+/' },

  'add-case': { label: msg('New Case'), keys: 'CmdOrCtrl+T', needs: 'editable' },
  'rename-case': { label: msg('Rename'), keys: 'F2', needs: 'editable' },
  'duplicate-case': { label: msg('Duplicate'), keys: 'CmdOrCtrl+D', needs: 'editable' },
  'delete-case': { label: msg('Delete'), needs: 'editable' },
  'move-case-up': { label: msg('Move Up'), keys: 'CmdOrCtrl+Shift+PageUp', needs: 'editable' },
  'move-case-down': { label: msg('Move Down'), keys: 'CmdOrCtrl+Shift+PageDown', needs: 'editable' },
  pass: { label: msg('Mark as Passed'), keys: 'CmdOrCtrl+1', needs: 'editable' },
  fail: { label: msg('Mark as Failed'), keys: 'CmdOrCtrl+2', needs: 'editable' },
  blocked: { label: msg('Mark as Blocked'), keys: 'CmdOrCtrl+4', needs: 'editable' },
  'not-run': { label: msg('Mark as Not Run'), keys: 'CmdOrCtrl+3', needs: 'editable' },
  'add-step': { label: msg('Add Step'), keys: 'CmdOrCtrl+Shift+T', needs: 'editable' },
  'bug-report': { label: msg('Copy as a Bug Report'), keys: 'CmdOrCtrl+Shift+B', needs: 'evp' },
  fields: { label: msg('Custom Fields…'), needs: 'editable' },

  'add-text': { label: msg('Add Text'), keys: 'CmdOrCtrl+E', needs: 'editable' },
  'add-markdown': { label: msg('Add Markdown'), keys: 'CmdOrCtrl+Shift+M', needs: 'editable' },
  'add-http': { label: msg('Add HTTP Exchange'), needs: 'editable' },
  'add-files': { label: msg('Add Files…'), keys: 'CmdOrCtrl+Shift+O', needs: 'editable' },

  'capture-screen': { label: CAPTURES.screen.label },
  'capture-delayed': { label: CAPTURES.delayed.label },
  'capture-region': { label: CAPTURES.region.label },
  'capture-same-region': { label: CAPTURES['same-region'].label },
  'capture-window': { label: CAPTURES.window.label },
  'capture-note': { label: CAPTURES.note.label },
  'capture-record': { label: CAPTURES.record.label },
  'capture-record-window': { label: CAPTURES['record-window'].label },
  'capture-steps': { label: CAPTURES.steps.label },
  'capture-bar': { label: msg('Run with the Bar'), keys: 'CmdOrCtrl+B', needs: 'editable' },

  'review-panel': { label: msg('Review Panel'), keys: 'CmdOrCtrl+Shift+R', needs: 'evp' },
  'review-mode': { label: msg('Step Through the Cases'), keys: 'F6', needs: 'evp' },
  comment: { label: msg('Comment'), keys: 'CmdOrCtrl+K', needs: 'editable' },
  attest: { label: msg('Attest…'), keys: 'CmdOrCtrl+Shift+A', needs: 'editable' },
  reject: { label: msg('Reject…'), needs: 'editable' },
  'attest-all': { label: msg('Attest All Cases…'), needs: 'editable' },
  scan: { label: msg('Check Before Sending…'), needs: 'evp' },
  seal: { label: msg('Seal the Package…'), keys: 'CmdOrCtrl+Shift+L', needs: 'editable' },
  keys: { label: msg('Keys…') },
  'sign-pack': { label: msg('Sign the Pack…'), needs: 'epack' },
  'merge-packs': { label: msg('Merge with Other Packs…'), needs: 'epack' },
} as const satisfies Record<string, CommandInfo>;

export type CommandId = keyof typeof COMMANDS;

export function commandInfo(id: CommandId): CommandInfo {
  return COMMANDS[id];
}

/** The commands of each menu, in groups. */
export const MENUS = {
  File: [
    ['new', 'new-run', 'new-run-failed', 'open', 'open-demo'],
    ['save', 'save-as', 'convert'],
    ['import', 'import-folder', 'export', 'send', 'merge'],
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
  Help: [['shortcuts']],
} as const satisfies Record<string, readonly (readonly CommandId[])[]>;

/** An ampersand goes before the letter that opens the menu with Alt. */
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

export function isAvailable(id: CommandId, met: readonly Need[]): boolean {
  const { needs } = commandInfo(id);
  return needs === undefined || met.includes(needs);
}
