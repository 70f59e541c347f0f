import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { oneAtATime } from '@shared/work/one-at-a-time';

/** The files named on a command line, where a file manager may give URLs. Unpackaged, Electron's own first argument is the app. */
export function filesIn(argv: readonly string[], folder: string, isUnpackaged: boolean): string[] {
  const paths = argv
    .slice(1)
    .filter((arg) => !arg.startsWith('-'))
    .map((arg) => (arg.startsWith('file://') ? fileURLToPath(arg) : resolve(folder, arg)));
  return isUnpackaged ? paths.slice(1) : paths;
}

export interface Windows {
  ready: Promise<void>;
  /** In a vacant window, if there is one. */
  open: (file: string) => Promise<void>;
  /** Brings one forward, and makes it if there is none. */
  showAny: () => Promise<void>;
}

/**
 * Returns the function that shows some files, or with none just the app. Requests wait for each other: macOS starts the app
 * without a file and names that a moment later, and it belongs in the window that is on its way.
 */
export function showingInTurn({ ready, open, showAny }: Windows): (files: string[]) => Promise<void> {
  const inTurn = oneAtATime();
  return (files) =>
    inTurn(async () => {
      await ready;
      for (const file of files) await open(file);
      if (files.length === 0) await showAny();
    });
}
