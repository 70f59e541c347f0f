import { randomUUID } from 'node:crypto';
import { PLAIN_TEXT } from '@shared/evidence/media-types';
import { asObject } from '@shared/json';
import { t } from '@shared/language/translate';
import type { Edit } from '@shared/package/edits';
import type { ChangeDetail } from '@shared/package/revision';
import { evidenceOf, type StoredCase } from '../../../formats/evp/model/document';
import type { PlannedItem } from '../plan';

/** The file name of a note that holds results which an update removed. Do not change it: it is stored. */
const EARLIER_RESULTS = 'earlier-results.txt';

export function hasEarlierResults(stored: StoredCase): boolean {
  return evidenceOf(stored).some((item) => asObject(item).original_filename === EARLIER_RESULTS);
}

/** Collects what an update does to one case, and how that is described to the user. */
export class CaseUpdate {
  readonly edits: Edit[] = [];
  readonly details: ChangeDetail[] = [];
  /** Pairs of field name and new value. The field may not exist yet. */
  readonly values: [string, string][] = [];
  readonly pictures: { item: PlannedItem; stepId?: string }[] = [];
  /** True if the instructions differ in any way, even if only in their order. */
  hasOtherSteps = false;
  /** True if the case now asks for something that its result does not cover. */
  needsRun = false;
  affectsResults = false;
  removesResults = false;
  private readonly replaced: string[] = [];

  constructor(readonly caseId: string) {}

  get isEmpty(): boolean {
    return this.edits.length + this.values.length + this.pictures.length === 0;
  }

  tell(what: string, before = '', after = ''): void {
    this.details.push({ what, ...(before && { before }), ...(after && { after }) });
  }

  /** Like `tell`, but also keeps the old text in the case, since the tester may have typed it. */
  replace(what: string, before: string, after = ''): void {
    this.tell(what, before, after);
    if (before !== '') this.replaced.push(`${what}\n${before}`);
  }

  /** Returns the edit that adds a note with all that was replaced, if anything was. */
  noteEdits(): Edit[] {
    if (this.replaced.length === 0) return [];
    const note = {
      id: randomUUID(),
      type: PLAIN_TEXT,
      caption: t('Before the plan was revised'),
      filename: this.removesResults ? EARLIER_RESULTS : undefined,
      content: { text: this.replaced.join('\n\n') },
    };
    return [{ type: 'add-items', caseId: this.caseId, items: [note] }];
  }
}
