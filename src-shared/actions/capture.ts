import { type Message, msg } from '../language/message';
import { type Result, RESULTS } from '../package/package-view';

export const CAPTURE_ACTIONS = [
  'screen',
  'delayed',
  'region',
  'same-region',
  'window',
  'note',
  'record',
  'record-window',
  'steps',
] as const;
export type CaptureAction = (typeof CAPTURE_ACTIONS)[number];

/**
 * Every action that can have a system-wide shortcut. Those that set a test result, such as Pass, are
 * registered only while the capture bar shows the step or case that they apply to.
 */
export const SHORTCUT_ACTIONS = [...CAPTURE_ACTIONS, ...RESULTS] as const;
export type ShortcutAction = CaptureAction | Result;

export function isResult(action: string): action is Result {
  return RESULTS.some((result) => result === action);
}

export const CAPTURE_DELAY_SECONDS = 3;

/**
 * The label of each system-wide shortcut, and the letter in its default key combination (null if it has no
 * default).
 */
export const CAPTURES: Record<ShortcutAction, { label: Message; letter: string | null }> = {
  screen: { label: msg('Capture the Screen'), letter: 'S' },
  delayed: {
    label: msg('Capture the Screen in {seconds} Seconds', {
      seconds: CAPTURE_DELAY_SECONDS,
    }),
    letter: 'C',
  },
  region: { label: msg('Capture a Region'), letter: 'R' },
  'same-region': { label: msg('Capture the Same Region Again'), letter: 'A' },
  window: { label: msg('Capture a Window'), letter: 'W' },
  note: { label: msg('Quick Note'), letter: 'N' },
  record: { label: msg('Start or Stop Recording'), letter: 'V' },
  'record-window': { label: msg('Record a Window'), letter: null },
  steps: { label: msg('Record Steps by Clicking'), letter: 'K' },
  pass: { label: msg('Pass and Go On'), letter: 'P' },
  fail: { label: msg('Fail and Go On'), letter: 'F' },
  blocked: { label: msg('Block and Go On'), letter: 'B' },
};

export function defaultKeys(action: ShortcutAction, platform: string): string {
  const { letter } = CAPTURES[action];
  // Use Alt+Shift on Windows, which treats AltGr as Ctrl+Alt. A Ctrl+Alt shortcut would block letters that
  // Polish or Czech keyboards type with AltGr.
  return letter === null ? '' : `${platform === 'win32' ? 'Alt+Shift' : 'Ctrl+Alt'}+${letter}`;
}

/**
 * Returns the key combination of each system-wide shortcut: the user's choice, or else the default. A default
 * is dropped if the user has assigned the same keys to another action.
 */
export function assignedKeys(
  chosen: Readonly<Record<string, string>>,
  platform: string,
): { action: ShortcutAction; keys: string }[] {
  const taken = SHORTCUT_ACTIONS.map((action) => chosen[action]);
  return SHORTCUT_ACTIONS.map((action) => {
    const usual = defaultKeys(action, platform);
    return { action, keys: chosen[action] ?? (taken.includes(usual) ? '' : usual) };
  });
}

export interface CaptureShortcut {
  action: ShortcutAction;
  /** The key combination, such as `Ctrl+Alt+S`. Empty if the user has turned the shortcut off. */
  keys: string;
  /** Why the shortcut does not work, or null if it works. */
  problem: string | null;
}

export interface CaptureState {
  shortcuts: CaptureShortcut[];
  /** True if the shortcuts are unlikely to work, so that users should bind `exhibit capture` to their desktop's keys. */
  needsDesktopKeys: boolean;
  isRecording: boolean;
  isRecordingSteps: boolean;
  isBarShown: boolean;
  shootsWithResult: boolean;
}

/** Returns the keys to show in a hint, or undefined if the shortcut is off or does not work. */
export function workingKeys(
  { shortcuts, needsDesktopKeys }: CaptureState,
  wanted: ShortcutAction,
): string | undefined {
  if (needsDesktopKeys) return undefined;
  return shortcuts.find(({ action, keys, problem }) => action === wanted && keys !== '' && !problem)?.keys;
}

/**
 * Returns a name such as `Screenshot 2026-03-02 10.14.07.png`. `timestamp` is a local time in RFC 3339
 * format.
 */
export function captureFileName(kind: string, timestamp: string, extension: string): string {
  return `${kind} ${timestamp.slice(0, 19).replace('T', ' ').replaceAll(':', '.')}.${extension}`;
}
