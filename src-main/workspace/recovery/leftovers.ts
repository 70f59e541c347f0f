import { rmSync, unlinkSync } from 'node:fs';
import { readdir, readFile, rm, stat } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { unlessMissing } from '../../archive/disk/file-errors';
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

/** What a dead process left behind of one open package. */
export interface Leftover {
  id: string;
  header: JournalHeader;
  changes: JournalChange[];
  /** Screen recordings that were under way. */
  recordings: string[];
  drafts: StoredDrafts | null;
  modified: Date;
}

/** Lists what can be recovered, and clears away the folders and locks that guard no unsaved work. For the app alone. */
export async function findLeftovers(): Promise<Leftover[]> {
  const leftovers: Leftover[] = [];
  for (const [id, leftover] of await readFolders()) {
    if (leftover && holdsWork(leftover)) leftovers.push(leftover);
    else await (leftover ? clearAway(leftover) : removeFolder(id)).catch(() => undefined);
  }
  return leftovers.sort((a, b) => b.modified.getTime() - a.modified.getTime());
}

export async function discardLeftover({ id, header }: Leftover): Promise<void> {
  await breakDeadLock(header);
  await removeFolder(id);
}

/** On the user's word, the process id is enough: a disk that was mounted again may describe the same file anew. */
export async function breakDeadLock({ path, pid }: JournalHeader): Promise<void> {
  if (path !== null && !PackageLock.isHeldHere(path) && lockStamp(path)?.content === String(pid))
    await breakLock(path);
}

/** Removes a leftover that holds no work, and the lock that is provably its own. */
export async function clearAway(leftover: Leftover): Promise<void> {
  const { id, header } = leftover;
  // Of several processes that get here, all but one fail at this, so none removes the next one's lock.
  unlinkSync(join(recoveryFolder(), id, JOURNAL_FILE));
  if (header.path !== null && ownsLock(leftover)) rmSync(lockPath(header.path), { force: true });
  await removeFolder(id);
}

/** The leftover of the dead Exhibit that made the lock which a package has now, if one did. */
export async function leftoverLocking(packagePath: string): Promise<Leftover | undefined> {
  // Only the app writes journals, and it runs once for each home. The CLI has to go by the process id.
  const isApp = Journal.inUse.size > 0;
  return [...(await readFolders()).values()]
    .filter((leftover): leftover is Leftover => leftover?.header.path === packagePath)
    .find((leftover) => (isApp || !isRunning(leftover.header.pid)) && ownsLock(leftover));
}

export function holdsWork({ changes, recordings, drafts }: Leftover): boolean {
  return changes.length + recordings.length > 0 || drafts !== null;
}

/** Whether its process made the package's present lock. The id alone proves little: on a network share, another machine may use the same one. */
function ownsLock({ header: { path, pid, lock }, modified }: Leftover): boolean {
  const found = path === null || PackageLock.isHeldHere(path) ? null : lockStamp(path);
  if (found?.content !== String(pid)) return false;
  // Release 1 did not describe its lock, but took it before it wrote the journal.
  if (lock === undefined) return BigInt(found.modified) / 1_000_000n <= BigInt(modified.getTime());
  return lock?.host === hostname() && lock.inode === found.inode && lock.modified === found.modified;
}

function removeFolder(id: string): Promise<void> {
  return rm(join(recoveryFolder(), id), { recursive: true, force: true });
}

/** By id; null for a folder without a journal. One that is not understood, such as a later version's, is left out. */
async function readFolders(): Promise<Map<string, Leftover | null>> {
  const folders = new Map<string, Leftover | null>();
  for (const id of await readdir(recoveryFolder()).catch(() => [])) {
    const leftover = Journal.inUse.has(id) ? undefined : await readLeftover(id).catch(() => undefined);
    if (leftover !== undefined) folders.set(id, leftover);
  }
  return folders;
}

async function readLeftover(id: string): Promise<Leftover | null> {
  const folder = join(recoveryFolder(), id);
  const text = await unlessMissing(readFile(join(folder, JOURNAL_FILE), 'utf8'));
  if (text === null) return null;
  const [first = '', ...rest] = text.split('\n');
  const header = headerSchema.parse(JSON.parse(first));
  const names = await readdir(folder);
  const recordings = names.filter((name) => name.startsWith(RECORDING_PREFIX));
  const draftsText = await unlessMissing(readFile(join(folder, DRAFTS_FILE), 'utf8'));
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

/** The last line may have been cut short by the crash. */
function parseChange(line: string): JournalChange[] {
  try {
    return [changeSchema.parse(JSON.parse(line))];
  } catch {
    return [];
  }
}
