import { rmSync, unlinkSync } from 'node:fs';
import { readdir, readFile, rm, stat } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { nullIfMissing } from '../../archive/disk/file-errors';
import { isRunning } from '../../archive/disk/processes';
import { breakLock, lockPath, lockStamp, PackageLock } from '../package-lock';
import { DRAFTS_FILE, parseDrafts, type StoredDrafts } from './drafts-format';
import { Journal, recoveryFolder } from './journal';
import {
  changeSchema,
  headerSchema,
  JOURNAL_FILE,
  type JournalChange,
  type JournalHeader,
} from './journal-format';

export const RECORDING_PREFIX = 'recording-';

/** The recovery data that a crashed process left for one open package. */
export interface RecoverableWork {
  id: string;
  header: JournalHeader;
  changes: JournalChange[];
  /** The paths of screen recordings that were in progress. */
  recordings: string[];
  drafts: StoredDrafts | null;
  modified: Date;
}

/**
 * Lists the unsaved work that crashes left behind, and removes recovery folders and locks that have no
 * unsaved work. Only the desktop app may call this: the CLI would mistake the running app's work for that of
 * a crash.
 */
export async function findRecoverableWork(): Promise<RecoverableWork[]> {
  const found: RecoverableWork[] = [];
  for (const [id, work] of await readFolders()) {
    if (work && hasUnsavedWork(work)) found.push(work);
    else await (work ? removeEmptyRecovery(work) : removeFolder(id)).catch(() => undefined);
  }
  return found.sort((a, b) => b.modified.getTime() - a.modified.getTime());
}

export async function discardRecoverableWork({ id, header }: RecoverableWork): Promise<void> {
  await breakStaleLock(header);
  await removeFolder(id);
}

/**
 * Removes the crashed process's lock at the user's request. Only the process id is compared, because a
 * remounted disk may report another inode or time for the same file.
 */
export async function breakStaleLock({ path, pid }: JournalHeader): Promise<void> {
  if (path !== null && !PackageLock.isHeldHere(path) && lockStamp(path)?.content === String(pid))
    await breakLock(path);
}

/**
 * Removes a recovery folder that has no unsaved work. Also removes the package's lock if the same crashed
 * process created it.
 */
export async function removeEmptyRecovery(work: RecoverableWork): Promise<void> {
  const { id, header } = work;
  // Delete the journal first. If several processes clean up at once, this throws in all but one of them. A
  // slower process therefore cannot go on to delete a new lock that the faster one has acquired in the
  // meantime.
  unlinkSync(join(recoveryFolder(), id, JOURNAL_FILE));
  if (header.path !== null && ownsLock(work)) rmSync(lockPath(header.path), { force: true });
  await removeFolder(id);
}

/**
 * Returns the recovery data of the crashed Exhibit process that created the package's current lock, if any.
 */
export async function findLockOwner(packagePath: string): Promise<RecoverableWork | undefined> {
  // Only the desktop app writes recovery journals, so a process with a journal in use is the app. Only one
  // instance of the app runs per configuration folder, so it knows that any other journal is from a crash.
  // The CLI must instead check that the journal's process has ended.
  const isApp = Journal.inUse.size > 0;
  return [...(await readFolders()).values()]
    .filter((work): work is RecoverableWork => work?.header.path === packagePath)
    .find((work) => (isApp || !isRunning(work.header.pid)) && ownsLock(work));
}

export function hasUnsavedWork({ changes, recordings, drafts }: RecoverableWork): boolean {
  return changes.length + recordings.length > 0 || drafts !== null;
}

/**
 * Whether the crashed process created the package's current lock. The process id is not enough: on a network
 * share, another machine may use the same id.
 */
function ownsLock({ header: { path, pid, lock }, modified }: RecoverableWork): boolean {
  const found = path === null || PackageLock.isHeldHere(path) ? null : lockStamp(path);
  if (found?.content !== String(pid)) return false;
  // Journals from Exhibit release 1 have no `lock`. That release took the lock before writing the journal, so
  // accept a lock file that is no newer than the recovery data. The division converts nanoseconds to
  // milliseconds.
  if (lock === undefined) return BigInt(found.modified) / 1_000_000n <= BigInt(modified.getTime());
  return lock?.host === hostname() && lock.inode === found.inode && lock.modified === found.modified;
}

function removeFolder(id: string): Promise<void> {
  return rm(join(recoveryFolder(), id), { recursive: true, force: true });
}

/**
 * Returns the recovery folders by id, with null for a folder without a journal. Skips journals that are in
 * use or cannot be parsed, such as those of a later version.
 */
async function readFolders(): Promise<Map<string, RecoverableWork | null>> {
  const folders = new Map<string, RecoverableWork | null>();
  for (const id of await readdir(recoveryFolder()).catch(() => [])) {
    const work = Journal.inUse.has(id) ? undefined : await readRecoverableWork(id).catch(() => undefined);
    if (work !== undefined) folders.set(id, work);
  }
  return folders;
}

async function readRecoverableWork(id: string): Promise<RecoverableWork | null> {
  const folder = join(recoveryFolder(), id);
  const text = await nullIfMissing(readFile(join(folder, JOURNAL_FILE), 'utf8'));
  if (text === null) return null;
  const [first = '', ...rest] = text.split('\n');
  const header = headerSchema.parse(JSON.parse(first));
  const names = await readdir(folder);
  const recordings = names.filter((name) => name.startsWith(RECORDING_PREFIX));
  const draftsText = await nullIfMissing(readFile(join(folder, DRAFTS_FILE), 'utf8'));
  const files = [JOURNAL_FILE, ...recordings, ...(draftsText === null ? [] : [DRAFTS_FILE])];
  const times = await Promise.all(files.map(async (name) => (await stat(join(folder, name))).mtimeMs));
  return {
    id,
    header,
    changes: rest.flatMap(parseChange),
    recordings: recordings.map((name) => join(folder, name)),
    drafts: draftsText === null ? null : parseDrafts(draftsText),
    modified: new Date(Math.max(...times)),
  };
}

/**
 * Parses one journal line. Returns an empty list for an invalid line, because the crash may have cut the last
 * line short.
 */
function parseChange(line: string): JournalChange[] {
  try {
    return [changeSchema.parse(JSON.parse(line))];
  } catch {
    return [];
  }
}
