import { type Dirent, realpath as portableRealpath } from 'node:fs';
import { lstat, mkdir, realpath, stat } from 'node:fs/promises';
import { promisify } from 'node:util';
import { codeOf } from '@shared/errors';

/** What is wrong with the path itself, as opposed to the drive's driver. */
const OF_THE_PATH = /^(ENOENT|ENOTDIR|ELOOP|ENAMETOOLONG)$/;

/** The system's own call fails on RAM disks and some other virtual drives of Windows, where Node's walk does not. */
export function realPath(
  path: string,
  native: (path: string) => Promise<string> = realpath,
): Promise<string> {
  return native(path).catch((error: unknown) => {
    if (OF_THE_PATH.test(codeOf(error) ?? '')) throw error;
    return promisify(portableRealpath)(path);
  });
}

type Kind = Pick<Dirent, 'isFile' | 'isDirectory' | 'isSymbolicLink'>;

/** In a listing, Windows calls everything a link that a cloud drive or deduplication manages. Asked directly, it does not. */
export function trueKind(listed: Kind, path: string): Promise<Kind> {
  return listed.isSymbolicLink() ? lstat(path) : Promise.resolve(listed);
}

/** Windows refuses to make a drive's root, even where asking is enough. */
export async function ensureFolder(path: string, mode?: number): Promise<void> {
  if (!(await stat(path).catch(() => null))?.isDirectory()) await mkdir(path, { recursive: true, mode });
}
