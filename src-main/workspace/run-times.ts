import type { Edit } from '@shared/package/edits';
import { hasBegun } from '@shared/package/package-view';
import { localTimestamp } from '@shared/text/time';
import type { EvpDocument } from '../formats/evp/model/document';
import { caseSummary } from '../formats/evp/views/view';

/**
 * A planned case bears the time when it was made, which may be days before it is run. So its first evidence
 * or result sets its execution time, unless the user has set one.
 */
export class RunTimes {
  private readonly setByUser = new Set<string>();

  keep(caseId: string): void {
    this.setByUser.add(caseId);
  }

  /** `edits`, and those that say when the cases were begun, and that it was `tester` who gave them a result. */
  stamped(
    { cases, dialect }: EvpDocument,
    edits: readonly Edit[],
    { tester, now = localTimestamp() }: { tester?: string; now?: string } = {},
  ): Edit[] {
    const starts = new Map<string, string>();
    const judged = new Set<string>();
    for (const edit of edits) {
      if (edit.type === 'set-case' && edit.executedAt !== undefined) this.keep(edit.caseId);
      if ((edit.type === 'set-case' || edit.type === 'set-step') && edit.status) {
        starts.set(edit.caseId, now);
        judged.add(edit.caseId);
      }
      // A recording arrives long after it began.
      if (edit.type === 'add-items') starts.set(edit.caseId, edit.items[0]?.capturedAt ?? now);
    }
    const stamps = cases
      .filter(({ id }) => starts.has(id))
      .flatMap((stored): Edit[] => {
        const [caseId, summary] = [stored.id, caseSummary(stored, dialect)];
        const isBeginning = !this.setByUser.has(caseId) && !hasBegun(summary);
        const executedAt = isBeginning ? starts.get(caseId) : undefined;
        // Whoever corrects a result afterwards has not run the case.
        const isRunning = summary.status === null || summary.doneStepCount < summary.stepCount;
        const executedBy = judged.has(caseId) && isRunning ? joined(summary.executedBy, tester) : undefined;
        return (executedAt ?? executedBy) ? [{ type: 'set-case', caseId, executedAt, executedBy }] : [];
      });
    return [...edits, ...stamps];
  }
}

function joined(names: string | null, name: string | undefined): string | undefined {
  if (!name || names?.includes(name)) return undefined;
  return names ? `${names}, ${name}` : name;
}
