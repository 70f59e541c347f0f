import { isInvalid } from '@shared/errors';
import { progressCounter, type TaskOptions } from '@shared/task';
import { errorFinding, type Finding } from '@shared/verdict';
import { quote } from '@shared/wording';
import { type ByteSource, sha256Of } from '../../../archive/byte-source';
import { mapConcurrently } from '../../../archive/pacing';
import { evidenceOf, type EvpContents, mediaPath, titleOf } from '../document';
import { mediaOf, valueOf } from '../evidence-value';

/** Enough to keep reading, inflating and hashing busy at once. */
const PARALLEL_READS = 4;

interface MediaFault {
  code: string;
  /** Continues a sentence about the file. */
  text: string;
}

export type MediaFaults = ReadonlyMap<string, MediaFault>;

/** What was found in each source, so that checking again after an edit reads only what is new. */
export type MediaMemo = WeakMap<ByteSource, MediaFault | null>;

/** Hashes media files, and returns the ones that are missing or not what their names say. */
export async function findMediaFaults(
  checksums: Iterable<string>,
  { media }: EvpContents,
  options: TaskOptions & { memo?: MediaMemo } = {},
): Promise<MediaFaults> {
  const memo = options.memo ?? new WeakMap();
  const faults = new Map<string, MediaFault>();
  const files = [...checksums].map((sha256) => ({ sha256, content: media(sha256) }));
  const unread = files.flatMap(({ sha256, content }) =>
    content && !memo.has(content) ? { sha256, content } : [],
  );

  const advance = progressCounter(
    unread.reduce((sum, { content }) => sum + content.size, 0),
    options,
  );
  await mapConcurrently(unread, PARALLEL_READS, async ({ sha256, content }) => {
    memo.set(content, await faultOf(sha256, content, advance));
  });
  for (const { sha256, content } of files) {
    const fault = content
      ? memo.get(content)
      : { code: 'missing-media', text: 'is missing from the package' };
    if (fault) faults.set(sha256, fault);
  }
  return faults;
}

async function faultOf(
  sha256: string,
  content: ByteSource,
  advance: (bytes: number) => void,
): Promise<MediaFault | null> {
  try {
    if ((await sha256Of(content, advance)) === sha256) return null;
    return { code: 'media-checksum-mismatch', text: 'was altered: it does not match its checksum' };
  } catch (error) {
    if (!isInvalid(error)) throw error;
    return { code: error.code, text: `cannot be read (${error.message.replace(/\.$/, '')})` };
  }
}

/** A finding for each piece of evidence that a fault affects, and for each faulty file that nothing uses. */
export function* mediaFindings(faults: MediaFaults, { document }: EvpContents): Generator<Finding> {
  const unused = new Map(faults);
  for (const stored of document.cases) {
    if (!mediaOf(stored).some((sha256) => faults.has(sha256))) continue;
    for (const [index, evidence] of evidenceOf(stored).entries()) {
      const value = valueOf(evidence);
      const fault = value.form === 'media' && faults.get(value.sha256);
      if (!fault) continue;
      unused.delete(value.sha256);
      // Already reported as a dangling reference.
      if (fault.code === 'missing-media' && !document.catalog.has(value.sha256)) continue;
      const place = { location: mediaPath(value.sha256), caseId: stored.id, itemId: stored.itemIds[index] };
      yield errorFinding(
        fault.code,
        `The file of item ${index + 1} of ${quote(titleOf(stored))} ${fault.text}.`,
        place,
      );
    }
  }
  for (const [sha256, { code, text }] of unused) {
    yield errorFinding(code, `${mediaPath(sha256)} ${text}.`, mediaPath(sha256));
  }
}
