import { groupBy } from '@shared/lists/group-by';
import { withMasks } from '@shared/masking/secret';
import type { Edit } from '@shared/package/edits';
import type { Item } from '@shared/package/package-view';
import { bufferSource } from '../archive/byte-source';
import type { EvpSnapshot } from '../formats/evp/checks/integrity';
import { isEditable } from '../formats/evp/model/document';
import { caseSummary, itemsOf } from '../formats/evp/views/view';
import { type Slot, wholeText } from '../reading/texts';
import { ingest } from '../workspace/ingest';
import { MediaStore } from '../workspace/media-store';
import { type Found, MOST_TEXT_BYTES } from './scan';

/** A picture as it is to be, in place of every copy of the one with that digest. */
export interface NewPicture {
  digest: string;
  type: string;
  bytes: Uint8Array;
}

/** The edits that mask findings in text, and replace pictures. `findings` must be of this very document. */
export async function remedyingEdits(
  snapshot: EvpSnapshot,
  store: MediaStore,
  findings: readonly Found[],
  pictures: readonly NewPicture[],
): Promise<Edit[]> {
  const edits: Edit[] = [];
  const maskable = findings.filter(({ remedy }) => remedy === 'mask');
  const replacements = new Map<string, { type: string; sha256: string }>();
  for (const { digest, type, bytes } of pictures)
    replacements.set(digest, {
      type,
      sha256: (await store.copyIn(bufferSource(Buffer.from(bytes)).chunks())).sha256,
    });

  const byCase = groupBy(maskable, ({ caseId }) => caseId);
  for (const stored of snapshot.document.cases.filter(isEditable)) {
    const caseId = stored.id;
    const masked = (item: Item | null, slot: Slot, text: string): string | undefined => {
      const spans = (byCase.get(caseId) ?? []).flatMap((each) =>
        each.item?.id === item?.id && each.inText?.slot === slot ? each.inText : [],
      );
      return spans.length > 0 ? withMasks(text, spans) : undefined;
    };
    const summary = caseSummary(stored, snapshot.document.dialect);
    const title = masked(null, 'title', summary.title);
    const values = summary.values.flatMap(([id, value]): [string, string][] => {
      const changed = masked(null, `value:${id}`, value);
      return changed === undefined ? [] : [[id, changed]];
    });
    if (title !== undefined || values.length > 0) edits.push({ type: 'set-case', caseId, title, values });

    for (const opened of itemsOf(stored, snapshot)) {
      const { item } = opened;
      const picture = replacements.get(item.digest);
      const own = (byCase.get(caseId) ?? []).filter((each) => each.item?.id === item.id);
      if (own.length === 0 && !picture) continue;
      if (item.step) {
        const [action, expected, actual] = (['action', 'expected', 'actual'] as const).map((slot) =>
          masked(item, slot, item.step?.[slot] ?? ''),
        );
        edits.push({ type: 'set-step', caseId, stepId: item.id, action, expected, actual });
        continue;
      }
      const renamed = masked(item, 'filename', item.filename ?? '');
      const text = own.some(({ inText }) => inText?.slot === 'content')
        ? masked(item, 'content', (await wholeText(opened, MOST_TEXT_BYTES)) ?? '')
        : undefined;
      const edit: Edit = {
        type: 'set-item',
        caseId,
        itemId: item.id,
        caption: masked(item, 'caption', item.caption ?? ''),
      };
      const filename = renamed ?? item.filename ?? undefined;
      const content = text === undefined ? opened.content : bufferSource(Buffer.from(text));
      if (picture) {
        const named = picture.type === item.type ? filename : filename?.replace(/(\.\w+)?$/, '.png');
        edit.replacement = { type: picture.type, filename: named, content: { sha256: picture.sha256 } };
      } else if ((text ?? renamed) !== undefined && content) {
        const [staged] = await ingest(store, [{ content, type: item.type, filename }]);
        edit.replacement = staged && { type: item.type, filename, content: staged.content };
      }
      edits.push(edit);
    }
  }
  return edits;
}
