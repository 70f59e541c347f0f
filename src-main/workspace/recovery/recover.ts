import { readdir, readFile, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { ExhibitError } from '@shared/errors';
import { unlessMissing } from '../../archive/file-errors';
import { emptyDocument } from '../../formats/evp/document';
import { breakLock, lockHolder, PackageLock } from '../package-lock';
import { Workspace, type WorkspaceOptions } from '../workspace';
import { Journal, recoveryFolder } from './journal';
import {
  changeSchema,
  editOf,
  headerSchema,
  JOURNAL_FILE,
  type JournalChange,
  type JournalHeader,
} from './journal-format';

export const RECORDING_PREFIX = 'recording-';

/** Unsaved work that a dead process left behind. */
export interface Leftover {
  id: string;
  header: JournalHeader;
  changes: JournalChange[];
  /** Screen recordings that were under way. */
  recordings: string[];
  modified: Date;
}

/** Lists what can be recovered, and clears away folders that hold no unsaved work. */
export async function findLeftovers(): Promise<Leftover[]> {
  const ids = await readdir(recoveryFolder()).catch(() => []);
  const found = await Promise.all(
    ids.filter((id) => !Journal.inUse.has(id)).map((id) => readLeftover(id).catch(() => null)),
  );
  return found
    .filter((leftover) => leftover !== null)
    .sort((a, b) => b.modified.getTime() - a.modified.getTime());
}

/** Throws for a journal that it does not understand, such as a later version's, which is then left alone. */
async function readLeftover(id: string): Promise<Leftover | null> {
  const folder = join(recoveryFolder(), id);
  const path = join(folder, JOURNAL_FILE);
  const text = await unlessMissing(readFile(path, 'utf8'));
  const recordings = (await readdir(folder))
    .filter((name) => name.startsWith(RECORDING_PREFIX))
    .map((name) => join(folder, name));
  if (text !== null) {
    const [first = '', ...rest] = text.split('\n');
    const header = headerSchema.parse(JSON.parse(first));
    const changes = rest.flatMap(parseChange);
    if (changes.length + recordings.length > 0)
      return { id, header, changes, recordings, modified: (await stat(path)).mtime };
  }
  await rm(folder, { recursive: true, force: true });
  return null;
}

/** The last line may have been cut short by the crash. */
function parseChange(line: string): JournalChange[] {
  try {
    return [changeSchema.parse(JSON.parse(line))];
  } catch {
    return [];
  }
}

export interface Recovered {
  workspace: Workspace;
  journal: Journal;
  /** Why the work had to be opened apart from its file, if it had to. */
  caveat: string | null;
}

/** Opens the package with its unsaved work applied. The journal stays until that is saved or discarded. */
export async function recover(leftover: Leftover): Promise<Recovered> {
  if (Journal.inUse.has(leftover.id))
    throw new ExhibitError('usage', 'recovered', 'That work has been recovered already.');
  const journal = new Journal(leftover.id);
  let opened: Omit<Recovered, 'journal'> | undefined;
  try {
    await journal.store.adopt();
    await breakDeadLock(leftover.header);
    opened = await openBase(leftover.header, { store: journal.store, undoAcrossSaves: true });
    const { workspace } = opened;
    let step = 0;
    for (const change of leftover.changes) {
      step += change.steps;
      workspace.apply([editOf(change, workspace.document)], change.label, String(step));
    }
    journal.rewrite(workspace, step);
    return { ...opened, journal };
  } catch (error) {
    await opened?.workspace.close();
    Journal.inUse.delete(leftover.id);
    throw error;
  }
}

export async function discardLeftover({ id, header }: Leftover): Promise<void> {
  await breakDeadLock(header);
  await rm(join(recoveryFolder(), id), { recursive: true, force: true });
}

/** Only the lock that the journal's own process took. */
async function breakDeadLock({ path, pid }: JournalHeader): Promise<void> {
  if (
    path !== null &&
    !PackageLock.isHeldHere(path) &&
    (await lockHolder(path).catch(() => null))?.pid === pid
  )
    await breakLock(path);
}

async function openBase(
  { base, path, title }: JournalHeader,
  options: WorkspaceOptions,
): Promise<Omit<Recovered, 'journal'>> {
  const fresh = (): Workspace => Workspace.create(emptyDocument(title), options);
  if (!base) return { workspace: fresh(), caveat: null };

  const stats = await stat(base.path, { bigint: true }).catch(() => null);
  const isUnchanged = String(stats?.size) === base.size && String(stats?.mtimeNs) === base.modified;
  if (path !== null && isUnchanged) {
    const workspace = await Workspace.open(path, options);
    if (!workspace.readOnly) return { workspace, caveat: null };
    await workspace.close();
  }
  const copy = await Workspace.openCopy(base.path, options).catch(() => null);
  if (!copy)
    return {
      workspace: fresh(),
      caveat: `${base.path} cannot be read, so only the cases that you had changed are here.`,
    };
  const cause = isUnchanged ? 'cannot be written now' : 'has changed since';
  return {
    workspace: copy,
    caveat:
      path === null ? null : `${path} ${cause}, so your work is in a copy of it: save that under a new name.`,
  };
}
