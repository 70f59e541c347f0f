import { HTTP_PAIR } from '@shared/evidence/media-types';
import { Masker } from '@shared/masking/masker';
import type { Edit } from '@shared/package/edits';
import type { Step } from '@shared/package/steps';
import type { TaskOptions } from '@shared/work/task';
import { bufferSource } from '../archive/byte-source';
import { pace } from '../archive/pacing';
import type { EvpSnapshot } from '../formats/evp/checks/integrity';
import { isEditable, type StoredCase } from '../formats/evp/model/document';
import { caseSummary, findItem, itemsOf } from '../formats/evp/views/view';
import { wholeText } from '../reading/texts';
import { ingest } from './ingest';
import type { MediaStore } from './media-store';

const MAX_TEXT_BYTES = 64 * 2 ** 20;

/** The edits that mask the secrets in one HTTP exchange, and their values in all the package's text, captions and file names. */
export async function maskingEdits(
  snapshot: EvpSnapshot,
  store: MediaStore,
  source: { caseId: string; itemId: string },
  task: TaskOptions = {},
): Promise<Edit[]> {
  const masker = new Masker();
  const { item, content } = findItem(snapshot, source.caseId, source.itemId);
  masker.learn((await wholeText({ item, content }, MAX_TEXT_BYTES)) ?? '', 'exchange');

  const edits: Edit[] = [];
  for (const stored of snapshot.document.cases.filter(isEditable)) {
    task.signal?.throwIfAborted();
    edits.push(...detailEdits(stored, snapshot, masker));
    for (const each of itemsOf(stored, snapshot)) {
      const { id: itemId, type, caption, filename, digest, step } = each.item;
      if (step) {
        edits.push(...stepEdits(stored.id, itemId, step, masker));
        continue;
      }
      const isSource = itemId === source.itemId && stored.id === source.caseId;
      const text = await wholeText(each, MAX_TEXT_BYTES);
      const masked =
        text === null ? null : masker.mask(text, isSource && type === HTTP_PAIR ? 'exchange' : undefined);
      const [newCaption, newName] = [caption, filename].map((name) =>
        name === null ? undefined : masker.mask(name),
      );
      const edit: Edit = { type: 'set-item', caseId: stored.id, itemId };
      if (newCaption !== (caption ?? undefined)) edit.caption = newCaption;
      if (masked !== text || newName !== (filename ?? undefined)) {
        const bytes = masked === null || masked === text ? each.content : bufferSource(Buffer.from(masked));
        const [staged] = bytes ? await ingest(store, [{ content: bytes, type, filename: newName }]) : [];
        edit.replacement = { type, filename: newName, content: staged?.content ?? { sha256: digest } };
      }
      if (edit.caption !== undefined || edit.replacement) edits.push(edit);
    }
    await pace();
  }
  return edits;
}

function detailEdits(stored: StoredCase, { document }: EvpSnapshot, masker: Masker): Edit[] {
  const { title, values } = caseSummary(stored, document.dialect);
  const changed = values.flatMap(([id, value]): [string, string][] =>
    masker.mask(value) === value ? [] : [[id, masker.mask(value)]],
  );
  const newTitle = masker.mask(title) === title ? undefined : masker.mask(title);
  return newTitle === undefined && changed.length === 0
    ? []
    : [{ type: 'set-case', caseId: stored.id, title: newTitle, values: changed }];
}

function stepEdits(caseId: string, stepId: string, step: Step, masker: Masker): Edit[] {
  const [action, expected, actual] = [step.action, step.expected, step.actual].map((text) =>
    masker.mask(text),
  );
  return action === step.action && expected === step.expected && actual === step.actual
    ? []
    : [{ type: 'set-step', caseId, stepId, action, expected, actual }];
}
