import { isInvalid } from '@shared/errors';
import { finding, type Finding, findingOfFailure } from '@shared/findings/finding';
import { CHUNK_BYTES } from './byte-source';
import { hasOneDirectory } from './end-records';
import { MANIFEST } from './layout';
import { pace } from './pacing';
import type { ZipEntry } from './zip-entry';
import { LOCAL_HEADER_BYTES } from './zip-format';
import type { ZipReader } from './zip-reader';

const SIGNATURE = Buffer.from('PK\x03\x04');
/**
 * The markers that some tools write before the first entry when a split archive turns out to need only one
 * part.
 */
const SPLIT_MARKERS = ['PK\x07\x08', 'PK00'];
const PAGE_NAME = /\.([sx]?html?|xht|mht(ml)?|svg)$/i;

/**
 * Reports anything that could make another program see different content than Exhibit, which reads a ZIP
 * through its central directory: a local header that disagrees with the directory, an unlisted entry between
 * the listed ones, a second directory, or a file name that a browser would open as a web page.
 *
 * Reading an entry already checks that its local header and the directory give the same name. So that check
 * is made here only for `unread`, the entries whose content the caller may never read.
 */
export async function checkLocalHeaders(zip: ZipReader, unread: readonly ZipEntry[]): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const entry of unread) {
    await entry.assertHeadersAgree().catch((error: unknown) => {
      if (!isInvalid(error)) throw error;
      findings.push(findingOfFailure(error, entry.name));
    });
    await pace();
  }
  if (await hasHiddenEntry(zip)) findings.push(finding('hidden-entry', {}, MANIFEST));
  else if (await hasPrefix(zip)) findings.push(finding('hidden-entry:prefix', {}, MANIFEST));
  if (!(await hasOneDirectory(zip))) findings.push(finding('hidden-entry:directory', {}, MANIFEST));
  if (!zip.isInPage && PAGE_NAME.test(zip.path)) findings.push(finding('hidden-entry:page', {}, MANIFEST));
  for (const entry of zip.entries) {
    if (await entry.unpacksDifferently())
      findings.push(finding('hidden-entry:header', { name: entry.name }, entry.name));
    await pace();
  }
  return findings;
}

async function hasPrefix({ entries, directory, file }: ZipReader): Promise<boolean> {
  const length = entries.reduce((first, { headerOffset }) => Math.min(first, headerOffset), directory.start);
  return length > 0 && !(length === 4 && SPLIT_MARKERS.includes((await file.read(0, 4)).toString('latin1')));
}

async function hasHiddenEntry({ entries, directory, file }: ZipReader): Promise<boolean> {
  const hasEntryBetween = async (start: number, end: number): Promise<boolean> =>
    end - start > CHUNK_BYTES ||
    (end - start > LOCAL_HEADER_BYTES && (await file.read(start, end - start)).includes(SIGNATURE));
  let covered = 0;
  for (const entry of entries.toSorted((a, b) => a.headerOffset - b.headerOffset)) {
    if (await hasEntryBetween(covered, Math.min(entry.headerOffset, directory.start))) return true;
    covered = Math.max(covered, await entry.endOffset());
    await pace();
  }
  return hasEntryBetween(covered, directory.start);
}
