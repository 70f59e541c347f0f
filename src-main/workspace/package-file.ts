import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { ExhibitError } from '@shared/errors';
import { msg } from '@shared/language/message';
import type { DiskState } from '@shared/package/read-only';
import type { TaskOptions } from '@shared/work/task';
import { resolveLinks, writeAtomically } from '../archive/disk/atomic-file';
import { isSameVersion } from '../archive/disk/disk-file';
import { fileError, nullIfMissing } from '../archive/disk/file-errors';
import { openZip, type DiskZip } from '../archive/disk/zip-file';
import { writeZip } from '../archive/disk/zip-writer';
import type { EvpSnapshot } from '../formats/evp/checks/integrity';
import { manifestOf } from '../formats/evp/model/manifest';
import { EvpFile } from '../formats/evp/storage/evp-file';
import { readEvp } from '../formats/evp/storage/read';
import { planEvp } from '../formats/evp/storage/write';

export type SavedEvp = EvpFile<DiskZip>;

/** Resolves symbolic links, so that all paths to a package share one lock. */
export function realPathOf(path: string, action: 'read' | 'write'): Promise<string> {
  return resolveLinks(path).catch((error: unknown) => {
    throw fileError(action, path, error);
  });
}

export async function openEvpFile(path: string): Promise<SavedEvp> {
  const zip = await openZip(path);
  try {
    return await readEvp(zip, basename(path));
  } catch (error) {
    await zip.close();
    throw error;
  }
}

/** Writes a snapshot to `path` atomically, and opens the result. */
export async function writeEvpFile(
  path: string,
  snapshot: EvpSnapshot,
  options: TaskOptions & { beforeReplace?: () => Promise<void> } = {},
): Promise<SavedEvp> {
  const manifest = manifestOf(snapshot.document);
  const plan = await planEvp(snapshot, manifest, snapshot.file);
  await writeAtomically(path, (file) => writeZip(file, plan, options), options);
  return new EvpFile(await openZip(path), snapshot.document, manifest);
}

export interface DiskStatus {
  state: DiskState;
  /**
   * The file's ctime. It changes on every write, even one that restores the mtime. It also changes when only
   * metadata such as permissions changes, so a new value does not prove that the content changed.
   */
  touched?: bigint;
}

export async function diskStatusOf(zip: DiskZip): Promise<DiskStatus> {
  const stats = await nullIfMissing(stat(zip.path, { bigint: true }));
  if (!stats) return { state: 'gone' };
  if (zip.source.wasOverwritten()) return { state: 'changed' };
  return { state: isSameVersion(stats, zip.source.stats) ? 'same' : 'changed', touched: stats.ctimeNs };
}

/**
 * Throws if the file was changed on disk. A deleted file counts as unchanged, since writing it again
 * overwrites nobody's work.
 */
export async function assertUnchanged({ zip }: SavedEvp): Promise<void> {
  if ((await diskStatusOf(zip)).state === 'changed') throw changedOnDisk(zip.path);
}

export function changedOnDisk(path: string): ExhibitError {
  const message = msg('{name} was changed by someone else since it was opened, so it was not overwritten.', {
    name: basename(path),
  });
  return new ExhibitError('file', 'changed-on-disk', message);
}
