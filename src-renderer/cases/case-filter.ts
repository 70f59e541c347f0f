import type { CaseSummary } from '@shared/package-view';
import { useStore } from '../state/store';

export function visibleCases(): readonly CaseSummary[] {
  return useStore.getState().cases;
}

export function useVisibleCases(): readonly CaseSummary[] {
  return useStore((state) => state.cases);
}
