import { create } from 'zustand';
import type { CaseSummary } from '@shared/package-view';
import { overallStatus } from '@shared/signature-status';
import { canEdit, type State, useStore } from '../state/store';

type Test = (summary: CaseSummary, state: State) => boolean;

const isMarked = (summary: CaseSummary, { marks }: State, ...statuses: string[]): boolean =>
  statuses.includes(overallStatus(marks.get(summary.id) ?? []) ?? '');

export const FILTERS = {
  all: { label: 'All cases', test: () => true },
  pass: { label: 'Passed', test: (summary) => canEdit(summary) && summary.status === 'pass' },
  fail: { label: 'Failed', test: (summary) => canEdit(summary) && summary.status === 'fail' },
  none: { label: 'Not run', test: (summary) => canEdit(summary) && summary.status === null },
  unattested: {
    label: 'Not attested',
    test: (summary, state) =>
      summary.attestationCount === 0 || isMarked(summary, state, 'outdated', 'invalid'),
  },
  outdated: {
    label: 'Outdated attestation',
    test: ({ id }, { marks }) => marks.get(id)?.some(({ status }) => status === 'outdated') ?? false,
  },
  comments: { label: 'Open comments', test: ({ id }, { head }) => openThreadCounts(head.threads).has(id) },
} satisfies Record<string, { label: string; test: Test }>;

interface FilterState {
  filter: keyof typeof FILTERS;
  query: string;
  /** The cases that the search found; null without a search. */
  matches: ReadonlySet<string> | null;
}

export const useFilter = create<FilterState>(() => ({ filter: 'all', query: '', matches: null }));

/** Remembers the last result, so that the list is filtered once for each change and not once for each reader. */
function cached<Args extends unknown[], Result>(
  compute: (...args: Args) => Result,
): (...args: Args) => Result {
  let last: { args: Args; result: Result } | undefined;
  return (...args) => {
    if (!last?.args.every((arg, at) => arg === args[at])) last = { args, result: compute(...args) };
    return last.result;
  };
}

export const openThreadCounts = cached((threads: State['head']['threads']) => {
  const counts = new Map<string, number>();
  for (const { caseId, resolved } of threads)
    if (!resolved) counts.set(caseId, (counts.get(caseId) ?? 0) + 1);
  return counts;
});

const filtered = cached(
  (cases: State['cases'], { filter, matches }: FilterState, ..._alsoReads: unknown[]) => {
    const state = useStore.getState();
    const test: Test = FILTERS[filter].test;
    return filter === 'all' && !matches
      ? cases
      : cases.filter((summary) => (matches?.has(summary.id) ?? true) && test(summary, state));
  },
);

export function visibleCases(): readonly CaseSummary[] {
  const { cases, marks, head } = useStore.getState();
  return filtered(cases, useFilter.getState(), marks, head.threads);
}

export function useVisibleCases(): readonly CaseSummary[] {
  useFilter();
  return useStore(visibleCases);
}
