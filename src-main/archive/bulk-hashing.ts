import { primitives } from '#primitives';
import { groupBy } from '@shared/lists/group-by';
import type { ByteSource } from './byte-source';
import { mapConcurrently } from './pacing';
import { ZipEntry } from './zip-entry';

/**
 * Entries are read and sent to a thread in batches of this size. One read and one message for each entry
 * would cost more than inflating it.
 */
const BATCH_BYTES = 2 * 2 ** 20;
/**
 * How many bytes a batch reserves for each ZIP entry's local header (including its name and extra fields).
 * The header's real size is not known until it has been read.
 */
const HEADER_BYTES = 512;
/**
 * Threads are used only if the entries total at least this size. For less, starting the threads takes longer
 * than inflating the entries.
 */
const MIN_TOTAL_BYTES = 16 * 2 ** 20;
const CONCURRENT_BATCHES = 4;

/**
 * ZIP entries that lie close together in their file, so that one read from `start` to `end` fetches them all.
 */
interface Batch {
  start: number;
  end: number;
  entries: ZipEntry[];
}

/**
 * Hashes many ZIP entries on worker threads, if the platform has them. `onHashed` is called only for entries
 * whose size and CRC are correct. The caller must read all other entries itself, which reports any damage.
 */
export async function hashInBulk(
  sources: readonly ByteSource[],
  onHashed: (source: ByteSource, sha256: string) => void,
): Promise<void> {
  const { digestSpans } = primitives;

  const entries = sources
    .filter((source) => source instanceof ZipEntry)
    .filter(({ metadata, size }) => Math.max(size, metadata.compressedSize) <= BATCH_BYTES - HEADER_BYTES);
  if (!digestSpans || entries.reduce((sum, { size }) => sum + size, 0) < MIN_TOTAL_BYTES) return;

  const spare: Buffer[] = [];
  for (const [file, own] of groupBy(entries, (entry) => entry.file)) {
    await mapConcurrently(batchesOf(own, file.size), CONCURRENT_BATCHES, async (batch) => {
      const buffer = spare.pop() ?? Buffer.from(new SharedArrayBuffer(BATCH_BYTES));
      const bytes = await file.readInto(buffer.subarray(0, batch.end - batch.start), batch.start, false);
      const spans = await Promise.all(batch.entries.map((entry) => entry.spanIn(bytes, batch.start)));
      const digests = await digestSpans(bytes, spans);
      spare.push(buffer);
      for (const [at, entry] of batch.entries.entries()) {
        const found = digests[at];
        if (found?.size === entry.size && found.crc32 === entry.metadata.crc32) onHashed(entry, found.sha256);
      }
    });
  }
}

function batchesOf(entries: readonly ZipEntry[], fileSize: number): Batch[] {
  const batches: Batch[] = [];
  for (const entry of entries.toSorted((a, b) => a.headerOffset - b.headerOffset)) {
    const start = Math.min(entry.headerOffset, fileSize);
    const end = Math.min(start + HEADER_BYTES + entry.metadata.compressedSize, fileSize);
    const last = batches.at(-1);
    if (last && end - last.start <= BATCH_BYTES) {
      last.entries.push(entry);
      last.end = Math.max(last.end, end);
    } else batches.push({ start, end, entries: [entry] });
  }
  return batches;
}
