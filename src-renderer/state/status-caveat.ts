import { statusCaveat } from '@shared/trust/signature-status';
import { useStore } from './store';

/**
 * Returns the warning to show beside a case's status, for example if a reviewer rejected the case or its
 * signature is outdated. Returns null if there is none.
 */
export function useStatusCaveat(caseId: string): string | null {
  return useStore((state) => statusCaveat(state.attestations.get(caseId), state.rejections.get(caseId)));
}
