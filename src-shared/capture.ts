export const CAPTURE_ACTIONS = [
  'screen',
  'delayed',
  'region',
  'same-region',
  'window',
  'note',
  'record',
  'record-window',
] as const;
export type CaptureAction = (typeof CAPTURE_ACTIONS)[number];

export const CAPTURE_DELAY_SECONDS = 3;

/** What each system-wide shortcut does, and the letter of its keys until the user changes them. */
export const CAPTURES: Record<CaptureAction, { label: string; letter: string | null }> = {
  screen: { label: 'Capture the Screen', letter: 'S' },
  delayed: { label: `Capture the Screen in ${CAPTURE_DELAY_SECONDS} Seconds`, letter: 'C' },
  region: { label: 'Capture a Region', letter: 'R' },
  'same-region': { label: 'Capture the Same Region Again', letter: 'A' },
  window: { label: 'Capture a Window', letter: 'W' },
  note: { label: 'Quick Note', letter: 'N' },
  record: { label: 'Start or Stop Recording', letter: 'V' },
  'record-window': { label: 'Record a Window', letter: null },
};

export function defaultKeys(action: CaptureAction, platform: string): string {
  const { letter } = CAPTURES[action];
  // To Windows, AltGr is Ctrl+Alt, so such a shortcut would take a letter from a Polish or Czech keyboard.
  return letter === null ? '' : `${platform === 'win32' ? 'Alt+Shift' : 'Ctrl+Alt'}+${letter}`;
}

/** The keys of each action. A default gives way where the user has chosen the same keys for something else. */
export function assignedKeys(
  chosen: Readonly<Record<string, string>>,
  platform: string,
): { action: CaptureAction; keys: string }[] {
  const taken = CAPTURE_ACTIONS.map((action) => chosen[action]);
  return CAPTURE_ACTIONS.map((action) => {
    const usual = defaultKeys(action, platform);
    return { action, keys: chosen[action] ?? (taken.includes(usual) ? '' : usual) };
  });
}

export interface CaptureShortcut {
  action: CaptureAction;
  /** Empty where the user has turned it off. */
  keys: string;
  /** Why it does not work, if it does not. */
  problem: string | null;
}

export interface CaptureState {
  shortcuts: CaptureShortcut[];
  isRecording: boolean;
  isBarShown: boolean;
}

/** The keys to tell the user of: none where the shortcut is off or taken. */
export function workingKeys({ shortcuts }: CaptureState, wanted: CaptureAction): string | undefined {
  return shortcuts.find(({ action, keys, problem }) => action === wanted && keys !== '' && !problem)?.keys;
}

/** `Screenshot 2026-03-02 10.14.07.png`, from a local RFC 3339 time. */
export function captureFileName(kind: string, timestamp: string, extension: string): string {
  return `${kind} ${timestamp.slice(0, 19).replace('T', ' ').replaceAll(':', '.')}.${extension}`;
}
