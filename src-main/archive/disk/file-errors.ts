import { codeOf, ExhibitError, isCancellation, messageOf } from '@shared/errors';

type FileAction = 'read' | 'write' | 'remove';

const CAUSES: Record<string, string> = {
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'your disk quota is used up',
  EFBIG: 'the file would be larger than this disk allows',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of the path is not a folder',
  EEXIST: 'it already exists',
  ENOTEMPTY: 'the folder is not empty',
  ENAMETOOLONG: 'the name is too long',
  ELOOP: 'its symbolic links form a loop',
  EBUSY: 'another program is using it',
  EMFILE: 'too many files are open',
  EIO: 'the disk reported an error',
};

/** Turns a system error into one sentence that names the file and the cause. Others pass through. */
export function fileError(action: FileAction, path: string, cause: unknown): Error {
  if (cause instanceof Error && (cause instanceof ExhibitError || isCancellation(cause))) return cause;
  const message = `Cannot ${action} ${path}: ${reasonFor(action, cause)}.`;
  return new ExhibitError('file', codeOf(cause) ?? 'io-error', message, { cause });
}

export function reasonFor(action: FileAction, cause: unknown): string {
  const code = codeOf(cause) ?? '';
  if (code === 'ENOENT') return action === 'write' ? 'its folder does not exist' : 'it does not exist';
  return CAUSES[code] ?? messageOf(cause);
}

/** Resolves to null where the file is not there. */
export async function unlessMissing<T>(operation: Promise<T>): Promise<T | null> {
  try {
    return await operation;
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return null;
    throw error;
  }
}
