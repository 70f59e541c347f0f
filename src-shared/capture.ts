export const CAPTURE_ACTIONS = ['screen', 'region', 'window', 'note', 'record'] as const;
export type CaptureAction = (typeof CAPTURE_ACTIONS)[number];

/** What each system-wide shortcut does, and its keys until the user changes them. */
export const CAPTURES: Record<CaptureAction, { label: string; defaultKeys: string }> = {
  screen: { label: 'Capture the Screen', defaultKeys: 'Ctrl+Alt+S' },
  region: { label: 'Capture a Region', defaultKeys: 'Ctrl+Alt+R' },
  window: { label: 'Capture a Window', defaultKeys: 'Ctrl+Alt+W' },
  note: { label: 'Quick Note', defaultKeys: 'Ctrl+Alt+N' },
  record: { label: 'Start or Stop Recording', defaultKeys: 'Ctrl+Alt+V' },
};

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
