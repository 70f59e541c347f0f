import type { ReadOnlyReason } from '@shared/package/read-only';
import { PackageLock } from '../package-lock';

/**
 * Like `PackageLock.acquire`, but recognises a lock that was left by a crash of Exhibit. If the crash left
 * unsaved work, this returns at once with a read-only reason that says so. Otherwise it removes that lock.
 */
export async function acquireAfterCrash(
  path: string,
  waitMs?: number,
): Promise<PackageLock | ReadOnlyReason> {
  const access = await PackageLock.acquire(path);
  if (access instanceof PackageLock || access.cause !== 'locked') return access;

  const { removeEmptyRecovery, hasUnsavedWork, findLockOwner } = await import('./recoverable-work');
  const work = await findLockOwner(path);
  if (work && hasUnsavedWork(work)) return { ...access, holder: { ...access.holder, hasCrashed: true } };
  // A failed clean-up can be ignored: if the lock is still there, the `acquire` below reports it.
  if (work) await removeEmptyRecovery(work).catch(() => undefined);
  return PackageLock.acquire(path, waitMs);
}
