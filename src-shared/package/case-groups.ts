import { groupBy } from '../lists/group-by';
import { type CaseSummary, valueOf } from './package-view';

/** Stands for who ran a case, wherever the id of a field can. */
export const RUN_BY = '\0run-by';
/** As `--coverage` and the settings call it. */
export const RUN_BY_NAME = 'Run by';

export interface CaseGroup {
  /** Empty for the cases without a value. */
  name: string;
  cases: CaseSummary[];
}

/** In the order of their first cases, and last those without a value. `REQ-30, REQ-31` counts under each. */
export function groupCases(cases: readonly CaseSummary[], fieldId: string): CaseGroup[] {
  const members = cases.flatMap((summary) => {
    const value = fieldId === RUN_BY ? (summary.executedBy ?? '') : valueOf(summary, fieldId);
    const names = new Set(value.split(/[,;、\n]/).flatMap((name) => name.trim() || []));
    return [...(names.size > 0 ? names : [''])].map((name) => ({ name, summary }));
  });
  return [...groupBy(members, ({ name }) => name)]
    .map(([name, own]) => ({ name, cases: own.map(({ summary }) => summary) }))
    .sort((a, b) => Number(a.name === '') - Number(b.name === ''));
}
