import { isInvalid } from '@shared/errors';
import { finding, type Finding, findingOfFailure } from '@shared/findings/finding';
import { CHUNK_BYTES } from './byte-source';
import { MANIFEST } from './layout';
import { pace } from './pacing';
import type { ZipEntry } from './zip-entry';
import { LOCAL_HEADER_BYTES } from './zip-format';
import type { ZipReader } from './zip-reader';

const SIGNATURE = Buffer.from('PK\x03\x04');

/**
 * A tool that reads a ZIP front to back never sees its directory. This finds what would give it other files:
 * a header of one of `unread` that names another file, and an entry that lies between the listed ones.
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
  if (await hidesAnEntry(zip)) findings.push(finding('hidden-entry', {}, MANIFEST));
  return findings;
}

async function hidesAnEntry({ entries, directoryOffset, file }: ZipReader): Promise<boolean> {
  const hidesBetween = async (start: number, end: number): Promise<boolean> =>
    end - start > CHUNK_BYTES ||
    (end - start > LOCAL_HEADER_BYTES && (await file.read(start, end - start)).includes(SIGNATURE));
  let covered = 0;
  for (const entry of entries.toSorted((a, b) => a.headerOffset - b.headerOffset)) {
    if (await hidesBetween(covered, Math.min(entry.headerOffset, directoryOffset))) return true;
    covered = Math.max(covered, await entry.endOffset());
    await pace();
  }
  return hidesBetween(covered, directoryOffset);
}
