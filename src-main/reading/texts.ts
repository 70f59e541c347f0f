import { primitives } from '#primitives';
import { isInvalid } from '@shared/errors';
import { isTextual } from '@shared/evidence/media-types';
import type { Item, Thread } from '@shared/package/package-view';
import { readAll } from '../archive/byte-source';
import type { EvpContents, StoredCase } from '../formats/evp/model/document';
import { caseSummary, itemsOf, type OpenableItem } from '../formats/evp/views/view';

/** Where in a case a text stands. An id after a colon is that of a field. */
export type Slot =
  | 'title'
  | `value:${string}`
  | 'action'
  | 'expected'
  | 'actual'
  | 'caption'
  | 'filename'
  | 'content'
  | 'comment';

export interface PlacedText {
  caseId: string;
  item: Item | null;
  slot: Slot;
  text: string;
}

/** All of an item's text, in whichever encoding it is. Null for what is no text, is damaged or is longer. */
export async function wholeText({ item, content }: OpenableItem, mostBytes: number): Promise<string | null> {
  if (item.text !== undefined || !content || !isTextual(item.type) || content.size > mostBytes)
    return item.text ?? null;
  const bytes = await readAll(content).catch((error: unknown) =>
    isInvalid(error) ? null : Promise.reject(error as Error),
  );
  if (!bytes) return null;
  return primitives.isUtf8(bytes) && !bytes.includes(0)
    ? bytes.toString()
    : (await import('@shared/text/text-decoding')).decodeText(bytes);
}

/** Every text that a reader of a case sees, but for what is in its pictures. */
export async function* textsOf(
  stored: StoredCase,
  contents: EvpContents,
  threads: readonly Thread[],
  mostBytes: number,
): AsyncGenerator<PlacedText> {
  const { id: caseId, title, values } = caseSummary(stored, contents.document.dialect);
  const items = itemsOf(stored, contents);
  yield { caseId, item: null, slot: 'title', text: title };
  for (const [id, text] of values) yield { caseId, item: null, slot: `value:${id}`, text };
  for (const opened of items) {
    const { item } = opened;
    const own: [Slot, string | null][] = item.step
      ? [
          ['action', item.step.action],
          ['expected', item.step.expected],
          ['actual', item.step.actual],
        ]
      : [
          ['caption', item.caption],
          ['filename', item.filename],
          ['content', await wholeText(opened, mostBytes)],
        ];
    for (const [slot, text] of own) if (text !== null) yield { caseId, item, slot, text };
  }
  for (const { itemId, comments } of threads)
    for (const { text } of comments)
      yield {
        caseId,
        item: items.find(({ item }) => item.id === itemId)?.item ?? null,
        slot: 'comment',
        text,
      };
}
