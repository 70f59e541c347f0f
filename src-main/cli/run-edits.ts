import type { Edit } from '@shared/package/edits';
import { hasStandInTime } from '../formats/evp/model/case-extension';
import { findCase } from '../formats/evp/views/view';
import { RunTimes } from '../workspace/run-times';
import type { Workspace } from '../workspace/workspace';

/**
 * Applies edits to a case. If the case's execution time is still a placeholder, edits that give the case its
 * first result or evidence also set the real time. Any other execution time is kept, because an earlier
 * command may have set it.
 */
export function applyToRun(
  workspace: Workspace,
  caseId: string,
  edits: readonly Edit[],
  tester?: string,
): void {
  const { document } = workspace;
  const runTimes = new RunTimes();
  if (!hasStandInTime(findCase(document, caseId).json.metadata)) runTimes.markSetByUser(caseId);
  workspace.apply(runTimes.withRunDetails(document, edits, { tester }));
}
