import type { ReadOnlyReason } from '@shared/package/read-only';
import { PackageLock } from '../package-lock';

/**
 * Takes a package's lock as `PackageLock.acquire` does, but knows one that Exhibit's own crash left.
 * That one stays only while it guards unsaved work, and is not waited for.
 */
export async function acquireAfterCrash(
  path: string,
  waitMs?: number,
): Promise<PackageLock | ReadOnlyReason> {
  const access = await PackageLock.acquire(path);
  if (access instanceof PackageLock || access.cause !== 'locked') return access;

  const { clearAway, holdsWork, leftoverLocking } = await import('./leftovers');
  const leftover = await leftoverLocking(path);
  if (leftover && holdsWork(leftover)) return { ...access, holder: { ...access.holder, hasCrashed: true } };
  // Where this fails, the lock is either gone already or reported below.
  if (leftover) await clearAway(leftover).catch(() => undefined);
  return PackageLock.acquire(path, waitMs);
}
