import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { fileError } from '../archive/file-errors';

const LITTER = /^(\.DS_Store|Thumbs\.db|desktop\.ini)$/i;

/** The files that paths stand for. A folder gives its files in natural order, without following links in it. */
export async function filesUnder(paths: readonly string[], signal?: AbortSignal): Promise<string[]> {
  const files: string[] = [];
  let order: Intl.Collator | undefined;
  const walk = async (folder: string): Promise<void> => {
    signal?.throwIfAborted();
    const collator = (order ??= new Intl.Collator('en', { numeric: true }));
    const entries = await readdir(folder, { withFileTypes: true });
    for (const entry of entries.sort((a, b) => collator.compare(a.name, b.name))) {
      if (entry.isDirectory()) await walk(join(folder, entry.name));
      else if (entry.isFile() && !LITTER.test(entry.name)) files.push(join(folder, entry.name));
    }
  };
  for (const path of paths) {
    try {
      if ((await stat(path)).isDirectory()) await walk(path);
      else files.push(path);
    } catch (error) {
      throw fileError('read', path, error);
    }
  }
  return files;
}
