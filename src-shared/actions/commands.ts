import { CAPTURES } from './capture';

/** What a command needs before it can run: any package, one of a format, or one that can be edited. */
export type Need = 'package' | 'evp' | 'epack' | 'editable';

export interface CommandInfo {
  label: string;
  /** In Electron's accelerator notation. */
  keys?: string;
  needs?: Need;
}

/** The one list behind the menus, the keyboard and the sheet of shortcuts. */
export const COMMANDS = {
  new: { label: 'New Package', keys: 'CmdOrCtrl+N' },
  'new-run': { label: 'New Run from This Package', needs: 'evp' },
  'new-run-failed': { label: 'New Run of the Failed and Blocked Cases', needs: 'evp' },
  open: { label: 'Open…', keys: 'CmdOrCtrl+O' },
  'open-demo': { label: 'Open the Demo Package' },
  save: { label: 'Save', keys: 'CmdOrCtrl+S', needs: 'editable' },
  'save-as': { label: 'Save As…', keys: 'CmdOrCtrl+Shift+S', needs: 'evp' },
  import: { label: 'Import…', keys: 'CmdOrCtrl+I' },
  'import-folder': { label: 'Import a Folder of Results…' },
  export: { label: 'Export…', keys: 'CmdOrCtrl+Shift+E', needs: 'evp' },
  send: { label: 'Send to a Customer…', needs: 'evp' },
  compare: { label: 'Compare with an Earlier Package…', needs: 'evp' },
  merge: { label: 'Merge Another Package into This One…', needs: 'editable' },
  convert: { label: 'Convert to Another Dialect…', needs: 'editable' },

  undo: { label: 'Undo', keys: 'CmdOrCtrl+Z' },
  redo: { label: 'Redo', keys: 'CmdOrCtrl+Shift+Z' },

  find: { label: 'Find', keys: 'CmdOrCtrl+F', needs: 'evp' },
  settings: { label: 'Settings…', keys: 'CmdOrCtrl+,' },

  summary: { label: 'Summary', keys: 'CmdOrCtrl+Shift+H', needs: 'package' },
  'next-case': { label: 'Next Case', keys: 'CmdOrCtrl+PageDown', needs: 'evp' },
  'previous-case': { label: 'Previous Case', keys: 'CmdOrCtrl+PageUp', needs: 'evp' },
  shortcuts: { label: 'Keyboard Shortcuts', keys: 'CmdOrCtrl+/' },

  'add-case': { label: 'New Case', keys: 'CmdOrCtrl+T', needs: 'editable' },
  'rename-case': { label: 'Rename', keys: 'F2', needs: 'editable' },
  'duplicate-case': { label: 'Duplicate', keys: 'CmdOrCtrl+D', needs: 'editable' },
  'delete-case': { label: 'Delete', needs: 'editable' },
  'move-case-up': { label: 'Move Up', keys: 'CmdOrCtrl+Shift+PageUp', needs: 'editable' },
  'move-case-down': { label: 'Move Down', keys: 'CmdOrCtrl+Shift+PageDown', needs: 'editable' },
  pass: { label: 'Mark as Passed', keys: 'CmdOrCtrl+1', needs: 'editable' },
  fail: { label: 'Mark as Failed', keys: 'CmdOrCtrl+2', needs: 'editable' },
  blocked: { label: 'Mark as Blocked', keys: 'CmdOrCtrl+4', needs: 'editable' },
  'not-run': { label: 'Mark as Not Run', keys: 'CmdOrCtrl+3', needs: 'editable' },
  'add-step': { label: 'Add Step', keys: 'CmdOrCtrl+Shift+T', needs: 'editable' },
  'bug-report': { label: 'Copy as a Bug Report', keys: 'CmdOrCtrl+Shift+B', needs: 'evp' },
  fields: { label: 'Custom Fields…', needs: 'editable' },

  'add-text': { label: 'Add Text', keys: 'CmdOrCtrl+E', needs: 'editable' },
  'add-markdown': { label: 'Add Markdown', keys: 'CmdOrCtrl+Shift+M', needs: 'editable' },
  'add-http': { label: 'Add HTTP Exchange', needs: 'editable' },
  'add-files': { label: 'Add Files…', keys: 'CmdOrCtrl+Shift+O', needs: 'editable' },

  'capture-screen': { label: CAPTURES.screen.label },
  'capture-delayed': { label: CAPTURES.delayed.label },
  'capture-region': { label: CAPTURES.region.label },
  'capture-same-region': { label: CAPTURES['same-region'].label },
  'capture-window': { label: CAPTURES.window.label },
  'capture-note': { label: CAPTURES.note.label },
  'capture-record': { label: CAPTURES.record.label },
  'capture-record-window': { label: CAPTURES['record-window'].label },
  'capture-steps': { label: CAPTURES.steps.label },
  'capture-bar': { label: 'Run with the Bar', keys: 'CmdOrCtrl+B', needs: 'editable' },

  'review-panel': { label: 'Review Panel', keys: 'CmdOrCtrl+Shift+R', needs: 'evp' },
  'review-mode': { label: 'Step Through the Cases', keys: 'F6', needs: 'evp' },
  comment: { label: 'Comment', keys: 'CmdOrCtrl+K', needs: 'editable' },
  attest: { label: 'Attest…', keys: 'CmdOrCtrl+Shift+A', needs: 'editable' },
  reject: { label: 'Reject…', needs: 'editable' },
  'attest-all': { label: 'Attest All Cases…', needs: 'editable' },
  scan: { label: 'Check Before Sending…', needs: 'evp' },
  seal: { label: 'Seal the Package…', keys: 'CmdOrCtrl+Shift+L', needs: 'editable' },
  keys: { label: 'Keys…' },
  'sign-pack': { label: 'Sign the Pack…', needs: 'epack' },
  'merge-packs': { label: 'Merge with Other Packs…', needs: 'epack' },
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
    ['import', 'import-folder', 'export', 'send', 'compare', 'merge'],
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
    ['review-panel', 'review-mode', 'comment'],
    ['attest', 'reject', 'attest-all', 'scan', 'seal'],
    ['sign-pack', 'merge-packs'],
    ['keys'],
  ],
  Help: [['shortcuts']],
} as const satisfies Record<string, readonly (readonly CommandId[])[]>;

export function isAvailable(id: CommandId, met: readonly Need[]): boolean {
  const { needs } = commandInfo(id);
  return needs === undefined || met.includes(needs);
}
