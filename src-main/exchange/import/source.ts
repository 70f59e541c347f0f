import { stat } from 'node:fs/promises';
import { basename, dirname, join, posix, relative, resolve, sep } from 'node:path';
import { type Message, msg } from '@shared/language/message';
import { type ByteSource, readStart } from '../../archive/byte-source';
import { fileSource } from '../../archive/disk/file-source';
import { filesUnder } from '../../archive/disk/file-walk';
import { realPath } from '../../archive/disk/real-path';
import { openZip } from '../../archive/disk/zip-file';
import { isMacMetadata } from '../../archive/layout';
import { ZipReader } from '../../archive/zip-reader';
import type { ImportOptions } from './plan';

export interface SourceFile {
  /** The path relative to the source, with forward slashes. */
  name: string;
  open: () => Promise<ByteSource>;
}

/**
 * An attachment, or the reason why it is unavailable. `cause` has a `{name}` placeholder for the attachment's
 * name.
 */
export type AttachmentLookup = { name: string; content: ByteSource } | { cause: Message };

/** What is imported: one file, or all the files in a folder or a ZIP. */
export interface Source {
  isSingleFile: boolean;
  files: SourceFile[];
  notes: string[];
  /** If the source is a spreadsheet workbook, which is a ZIP file, its entries by lower-case name. */
  parts?: ReadonlyMap<string, ByteSource>;
  /**
   * Finds a file that a report in `folder` refers to. Reports are untrusted, so only files in the allowed
   * folders are found.
   */
  find: (path: string, folder: string) => Promise<AttachmentLookup>;
  close: () => Promise<void>;
}

const SKIPPED_FOLDERS = /^(node_modules|\.git)$/;
const NOT_FOUND = { cause: msg('The attachment {name} was not found, and was left out.') };

export async function openSource(given: string, options: ImportOptions): Promise<Source> {
  const path = resolve(given);
  const close = (): Promise<void> => Promise.resolve();
  const { content: text } = options;
  if (text) {
    const files = [{ name: basename(path), open: () => Promise.resolve(text) }];
    return { isSingleFile: true, files, notes: [], find: () => Promise.resolve(NOT_FOUND), close };
  }
  if ((await stat(path).catch(() => null))?.isDirectory()) {
    const { files, notes } = await filesUnder([path], {
      ...options,
      skipsFolder: (name) => SKIPPED_FOLDERS.test(name),
    });
    const named = files.map((file) => ({ name: nameWithin(path, file), open: () => fileSource(file) }));
    return { isSingleFile: false, files: named, notes, find: await finderOnDisk(path, options), close };
  }
  const content = await fileSource(path);
  const zip = (await readStart(content, 4)).toString('latin1') === 'PK\x03\x04' ? await openZip(path) : null;
  // An Excel or OpenDocument workbook is also a ZIP file, but is read as a single document and not as a
  // folder of reports.
  if (zip && !zip.entries.some(({ name }) => /^(\[Content_Types\]\.xml|mimetype)$/.test(name)))
    return zipSource(zip);
  const files = [{ name: basename(path), open: () => Promise.resolve(content) }];
  const parts = new Map(zip?.entries.map((entry) => [entry.name.replaceAll('\\', '/').toLowerCase(), entry]));
  const find = await finderOnDisk(dirname(path), options);
  return { isSingleFile: true, files, notes: [], parts, find, close: () => zip?.close() ?? close() };
}

function nameWithin(root: string, path: string): string {
  return relative(root, path).split(sep).join('/');
}

function zipSource(zip: ZipReader): Source {
  const entries = zip.entries
    .filter(({ kind, name }) => kind === 'file' && !isMacMetadata(name))
    .map((entry) => ({ name: posix.normalize(entry.name.replaceAll('\\', '/')), content: entry }))
    .filter(({ name }) => !name.split('/').some((folder) => SKIPPED_FOLDERS.test(folder)))
    .sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
  const byName = new Map(entries.map((entry) => [entry.name, entry]));
  return {
    isSingleFile: false,
    files: entries.map(({ name, content }) => ({ name, open: () => Promise.resolve(content) })),
    notes: [],
    find: (path, folder) =>
      Promise.resolve(byName.get(posix.join(folder, path)) ?? byName.get(posix.normalize(path)) ?? NOT_FOUND),
    close: () => zip.close(),
  };
}

async function finderOnDisk(root: string, { workingFolder }: ImportOptions): Promise<Source['find']> {
  const allowed = workingFolder === undefined ? [root] : [root, workingFolder];
  const roots = [...allowed, ...(await Promise.all(allowed.map((folder) => realPath(folder))))];
  const isInside = (candidate: string): boolean =>
    roots.some((folder) => candidate.startsWith(join(folder, sep)));
  return async (path, folder) => {
    // Drop paths outside the allowed folders before touching the disk, because on Windows even checking a
    // network path contacts its host.
    const candidates = [join(root, folder), ...allowed].map((base) => resolve(base, path)).filter(isInside);
    let cause =
      candidates.length > 0
        ? NOT_FOUND.cause
        : msg(
            'The attachment {name} is outside the report’s folder and the working folder, and was left out.',
          );
    for (const candidate of new Set(candidates)) {
      const real = await realPath(candidate).catch(() => null);
      const content = real !== null && isInside(real) ? await fileSource(real).catch(() => null) : null;
      if (content) return { name: nameWithin(root, candidate), content };
      if (real !== null)
        cause = isInside(real)
          ? msg('The attachment {name} is not a file, and was left out.')
          : msg(
              'The attachment {name} leads outside the report’s folder and the working folder, and was left out.',
            );
    }
    return { cause };
  };
}
