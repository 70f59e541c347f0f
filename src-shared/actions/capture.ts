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

/** The keys for results are taken only while the bar shows what they would judge. */
export const SHORTCUT_ACTIONS = [...CAPTURE_ACTIONS, ...RESULTS] as const;
export type ShortcutAction = CaptureAction | Result;

export function isResult(action: string): action is Result {
  return RESULTS.some((result) => result === action);
}

export const CAPTURE_DELAY_SECONDS = 3;

/** What each system-wide shortcut does, and the letter of its keys until the user changes them. */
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
  // To Windows, AltGr is Ctrl+Alt, so such a shortcut would take a letter from a Polish or Czech keyboard.
  return letter === null ? '' : `${platform === 'win32' ? 'Alt+Shift' : 'Ctrl+Alt'}+${letter}`;
}

/** The keys of each action. A default gives way where the user has chosen the same keys for something else. */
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
  /** Empty where the user has turned it off. */
  keys: string;
  /** Why it does not work, if it does not. */
  problem: string | null;
}

export interface CaptureState {
  shortcuts: CaptureShortcut[];
  isRecording: boolean;
  isRecordingSteps: boolean;
  isBarShown: boolean;
  shootsWithResult: boolean;
}

/** The keys to tell the user of: none where the shortcut is off or taken. */
export function workingKeys({ shortcuts }: CaptureState, wanted: ShortcutAction): string | undefined {
  return shortcuts.find(({ action, keys, problem }) => action === wanted && keys !== '' && !problem)?.keys;
}

/** `Screenshot 2026-03-02 10.14.07.png`, from a local RFC 3339 time. */
export function captureFileName(kind: string, timestamp: string, extension: string): string {
  return `${kind} ${timestamp.slice(0, 19).replace('T', ' ').replaceAll(':', '.')}.${extension}`;
}
