import type { Edit } from '@shared/edits';
import { hasBegun } from '@shared/package-view';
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
  stamped({ cases, dialect }: EvpDocument, edits: readonly Edit[], now = localTimestamp()): Edit[] {
    const starts = new Map<string, string>();
    for (const edit of edits) {
      if (edit.type === 'set-case' && edit.executedAt !== undefined) this.setByUser.add(edit.caseId);
      if (edit.type === 'set-case' && edit.status) starts.set(edit.caseId, now);
      // A recording arrives long after it began.
      if (edit.type === 'add-items') starts.set(edit.caseId, edit.items[0]?.capturedAt ?? now);
    }
    const begun = cases.filter(
      (stored) =>
        starts.has(stored.id) && !this.setByUser.has(stored.id) && !hasBegun(caseSummary(stored, dialect)),
    );
    return [
      ...edits,
      ...begun.map(({ id }): Edit => ({ type: 'set-case', caseId: id, executedAt: starts.get(id) })),
    ];
  }
}
