import { basename } from 'node:path';
import { ZipReader } from '../zip-reader';
import { DiskFile } from './disk-file';
import { fileError } from './file-errors';
import { fileSource } from './file-source';

/** A ZIP on a disk, where others may write to it. */
export type DiskZip = ZipReader<DiskFile>;

export async function openZip(path: string): Promise<DiskZip> {
  // Refuses a folder, and a pipe that would block for ever.
  await fileSource(path);
  let disk: DiskFile | undefined;
  try {
    disk = await DiskFile.open(path);
    return await ZipReader.open(disk, basename(path));
  } catch (error) {
    await disk?.close();
    throw fileError('read', path, error);
  }
}
