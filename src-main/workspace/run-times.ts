import type { Edit } from '@shared/edits';
import { localTimestamp } from '@shared/time';
import type { EvpDocument } from '../formats/evp/document';
import { caseSummary } from '../formats/evp/view';

/**
 * A planned case bears the time when it was made, which may be days before it is run. So its first evidence
 * or result sets its execution time, unless the user has set one.
 */
export class RunTimes {
  private readonly setByUser = new Set<string>();

  /** `edits`, and those that time the cases which they begin. */
  stamped({ cases, dialect }: EvpDocument, edits: readonly Edit[], executedAt = localTimestamp()): Edit[] {
    const touched = new Set<string>();
    for (const edit of edits) {
      if (edit.type === 'set-case' && edit.executedAt !== undefined) this.setByUser.add(edit.caseId);
      if (edit.type === 'add-items' || (edit.type === 'set-case' && edit.status)) touched.add(edit.caseId);
    }
    const begun = cases
      .filter(({ id, itemIds }) => touched.has(id) && itemIds.length === 0 && !this.setByUser.has(id))
      .filter((stored) => caseSummary(stored, dialect).status === null);
    return [...edits, ...begun.map(({ id }): Edit => ({ type: 'set-case', caseId: id, executedAt }))];
  }
}
