import type { Wording } from '../language/message';
import { t } from '../language/translate';

/** The process that has locked a package file, as far as Exhibit can tell. */
export interface LockHolder {
  pid: number | null;
  /**
   * Whether a process with the id `pid` is running on this machine. For a package on a network share, the
   * lock may belong to a process on another machine.
   */
  isRunning: boolean;
  /**
   * True if Exhibit's recovery data shows that the lock was left by an Exhibit that crashed with unsaved
   * work.
   */
  hasCrashed?: true;
}

export type ReadOnlyReason =
  | { cause: 'locked'; holder: LockHolder }
  | { cause: 'unwritable'; why: Wording }
  /** A package that is signed as a whole (sealed) is read-only until the user chooses to edit it. */
  | { cause: 'sealed' };

/** What has become of a package's file since it was opened or saved. */
export type DiskState = 'same' | 'changed' | 'gone';

export function describeHolder({ pid, isRunning, hasCrashed }: LockHolder): string {
  if (hasCrashed)
    return t(
      'Exhibit ended unexpectedly with unsaved work on it; open it in the app to recover or discard that',
    );
  if (pid === null) return t('its lock file names no process');
  return isRunning
    ? t('process {pid} holds the lock, and a process with that id is running on this machine', { pid })
    : t(
        'process {pid} holds the lock; it is not running on this machine, but on a network share it may be on another',
        { pid },
      );
}
