import type { CommandId } from '@shared/commands';
import { joinPair } from '@shared/http-pair';
import { HTTP_PAIR, kindLabel, MARKDOWN, PLAIN_TEXT } from '@shared/media-types';
import type { CaseSummary, Item } from '@shared/package-view';
import { quote } from '@shared/wording';
import { request } from '../bridge';
import { addCase } from '../cases/case-actions';
import { edit, editWithUndo } from '../state/editing';
import { reveal } from '../state/navigation';
import { canEdit, useStore } from '../state/store';

/** What to call an item in a sentence or a label. */
export function itemName({ caption, filename, type }: Item): string {
  return caption ?? filename ?? kindLabel(type);
}

async function addNote(type: string, text = ''): Promise<void> {
  const { activeId, cases } = useStore.getState();
  const caseId = activeId ?? cases.findLast(canEdit)?.id ?? (await addCase());
  const id = crypto.randomUUID();
  if (caseId === null) return;
  if (
    !(await edit(`Add ${kindLabel(type)}`, {
      type: 'add-items',
      caseId,
      items: [{ id, type, content: { text } }],
    }))
  )
    return;
  await reveal(caseId, id);
  useStore.setState({ editingItemId: id });
}

export async function moveItem(caseId: string, itemId: string, index: number): Promise<void> {
  if (await edit('Move Evidence', { type: 'move-item', caseId, itemId, toCaseId: caseId, index }))
    await reveal(caseId, itemId);
}

/** Moves an item of the case on screen to the end of another. */
export async function moveItemToCase(itemId: string, target: CaseSummary): Promise<void> {
  const caseId = useStore.getState().shownCase?.id;
  if (caseId === undefined || caseId === target.id) return;
  await editWithUndo(
    'Move Evidence',
    { type: 'move-item', caseId, itemId, toCaseId: target.id },
    `Moved to ${quote(target.title)}.`,
  );
}

export async function removeItem(caseId: string, item: Item): Promise<void> {
  await editWithUndo(
    'Delete Evidence',
    { type: 'remove-item', caseId, itemId: item.id },
    `Deleted ${quote(itemName(item))}.`,
  );
  document.querySelector('main')?.focus({ preventScroll: true });
}

export function replaceText(
  caseId: string,
  { id, type }: Item,
  text: string,
  group?: string,
): Promise<boolean> {
  return edit(
    'Edit Text',
    { type: 'set-item', caseId, itemId: id, replacement: { type, content: { text } } },
    group,
  );
}

export const EVIDENCE_COMMANDS: Partial<Record<CommandId, () => unknown>> = {
  'add-text': () => addNote(PLAIN_TEXT),
  'add-markdown': () => addNote(MARKDOWN),
  'add-http': () => addNote(HTTP_PAIR, joinPair('', '')),
  'add-files': () => request('item:add-files'),
};
