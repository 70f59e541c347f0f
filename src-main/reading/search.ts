import { isTextual } from '@shared/evidence/media-types';
import { readStart } from '../archive/byte-source';
import { pace } from '../archive/pacing';
import type { EvpContents, StoredCase } from '../formats/evp/model/document';
import { threadsOf } from '../formats/evp/model/threads';
import { caseSummary, itemsOf, type OpenableItem } from '../formats/evp/views/view';

/** Of each text, this much is searched; and of attached files, this much in all. */
const BYTES_PER_TEXT = 2 ** 20;
const BYTES_OF_FILES = 64 * 2 ** 20;

/** Lower case, and without accents, so that `cafe` finds `Café`. */
export function fold(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase();
}

export function wordsOf(query: string): string[] {
  return fold(query).split(/\s+/).filter(Boolean);
}

/** Finds cases by their titles, values, captions, file names, text and comments. An edited case is read again. */
export class CaseSearch {
  private readonly caseTexts = new WeakMap<StoredCase, string[]>();
  private readonly fileTexts = new Map<string, string>();
  private fileBytes = 0;

  /** The ids of the cases that hold every word of the query. */
  async find(
    contents: EvpContents,
    query: string,
    moreTexts?: (stored: StoredCase) => string[],
  ): Promise<string[]> {
    const words = wordsOf(query);
    const comments = new Map<string, string>();
    for (const { caseId, comments: written } of threadsOf(contents.document)) {
      comments.set(
        caseId,
        [comments.get(caseId), ...written.map(({ author, text }) => fold(`${author}\n${text}`))].join('\n'),
      );
    }

    const found: string[] = [];
    for (const stored of contents.document.cases) {
      const own = this.caseTexts.get(stored) ?? (await this.read(stored, contents));
      const texts = moreTexts ? [...own, ...moreTexts(stored).map(fold)] : own;
      if (
        words.every(
          (word) => texts.some((text) => text.includes(word)) || comments.get(stored.id)?.includes(word),
        )
      )
        found.push(stored.id);
      const pause = pace();
      if (pause) await pause;
    }
    return found;
  }

  private async read(stored: StoredCase, contents: EvpContents): Promise<string[]> {
    const { title, values, executedBy } = caseSummary(stored, contents.document.dialect);
    const items = itemsOf(stored, contents);
    const own = [
      title,
      executedBy,
      ...values.map(([, value]) => value),
      ...items.flatMap(({ item }) =>
        item.step
          ? [item.step.action, item.step.expected, item.step.actual]
          : [item.caption, item.filename, item.text],
      ),
    ];
    const texts = [fold(own.join('\n'))];
    for (const opened of items)
      if (opened.item.text === undefined && isTextual(opened.item.type))
        texts.push(await this.fileText(opened));
    this.caseTexts.set(stored, texts);
    return texts;
  }

  private async fileText({ item, content }: OpenableItem): Promise<string> {
    const known = this.fileTexts.get(item.digest);
    if (known !== undefined || !content || this.fileBytes > BYTES_OF_FILES) return known ?? '';
    const { decodeText } = await import('@shared/text/text-decoding');
    // A damaged file is reported by the integrity check, and has nothing to find.
    const bytes = await readStart(content, BYTES_PER_TEXT).catch(() => Buffer.alloc(0));
    const text = fold(decodeText(bytes));
    this.fileBytes += bytes.length;
    this.fileTexts.set(item.digest, text);
    return text;
  }
}
