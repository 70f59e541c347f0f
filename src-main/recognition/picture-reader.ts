import { isInvalid } from '@shared/errors';
import { imageRefusal } from '@shared/evidence/image-limits';
import { DAMAGED, imageStructure } from '@shared/evidence/image-structure';
import { presentationOf } from '@shared/evidence/media-types';
import { say, t } from '@shared/language/translate';
import { LIMITS } from '@shared/limits';
import { formatBytes } from '@shared/text/wording';
import { progressCounter, type TaskOptions } from '@shared/work/task';
import { type ByteSource, readAll, sha256 } from '../archive/byte-source';
import { mapConcurrently } from '../archive/pacing';
import type { OpenableItem } from '../formats/evp/views/view';
import { pngDataFault } from './png-data';
import { recognise, RECOGNISER_COUNT } from './recognise';
import { cachedText, forgetText, cacheText } from './text-cache';
import type { RecognitionResult } from './thread';

export function isPicture({ item }: OpenableItem): boolean {
  return presentationOf(item.type) === 'image' && !item.problem;
}

/** Recognises and caches the text in the pictures of one package. */
export class PictureReader {
  private readonly results = new Map<string, RecognitionResult>();

  async read({ item, content }: OpenableItem, signal?: AbortSignal): Promise<RecognitionResult> {
    const answer = this.results.get(item.digest) ?? (await recognisePicture(content, signal));
    this.results.set(item.digest, answer);
    return answer;
  }

  /** Reads the text in all pictures among `items` (OCR), and returns the results by digest. */
  async readAll(
    items: readonly OpenableItem[],
    task?: TaskOptions,
  ): Promise<ReadonlyMap<string, RecognitionResult>> {
    const unread = [
      ...new Map(items.filter(isPicture).map((each) => [each.item.digest, each])).values(),
    ].filter(({ item }) => !this.results.has(item.digest));
    const advance = progressCounter(unread.length, task);
    await mapConcurrently(
      unread,
      RECOGNISER_COUNT,
      async (each) => (await this.read(each, task?.signal), advance(1)),
    );
    return this.results;
  }

  forget(digest: string): void {
    this.results.delete(digest);
    forgetText(digest);
  }
}

async function recognisePicture(
  content: ByteSource | null,
  signal?: AbortSignal,
): Promise<RecognitionResult> {
  if (!content) return { failure: say(DAMAGED) };
  if (content.size > LIMITS.imageBytes)
    return { failure: t('its file is over the limit of {limit}', { limit: formatBytes(LIMITS.imageBytes) }) };
  const file = await readAll(content).catch((error: unknown) =>
    isInvalid(error) ? null : Promise.reject(error as Error),
  );
  const structure = file && imageStructure(file);
  if (!file || !structure?.format || !structure.size) return { failure: say(DAMAGED) };
  const refusal = imageRefusal(structure, 'recognise');
  if (refusal) return { failure: say(refusal) };
  // Hash the actual bytes for the cache key, because the checksum that a package declares may be false.
  const digest = sha256(file);
  const rows = await cachedText(digest);
  if (rows) return { rows };
  const fault = structure.format === 'png' ? await pngDataFault(file, structure.size) : null;
  if (fault) return { failure: say(fault) };
  const answer = await recognise({ file }, signal);
  if ('rows' in answer) cacheText(digest, answer.rows);
  return answer;
}
