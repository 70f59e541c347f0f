import { readdir } from 'node:fs/promises';
import { decodeUnicode } from '@shared/unicode-text';
import { fileSource, readStart } from '../../archive/byte-source';

/** A quick guess at whether a dropped file or folder is meant to be imported rather than attached. */
export async function looksImportable(path: string): Promise<boolean> {
  const names = await readdir(path).catch(() => null);
  if (names) return names.some((name) => /-result\.json$|^TEST-.*\.xml$/.test(name));
  if (/\.(csv|tsv|har)$/i.test(path)) return true;
  if (!/\.(xml|json)$/i.test(path)) return false;
  const start = await readStart(await fileSource(path), 4096);
  return /<testsuite|^\s*\{\s*"(config|suites|log)"\s*:\s*[[{]/.test(decodeUnicode(start));
}
