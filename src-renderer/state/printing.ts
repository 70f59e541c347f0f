import { create } from 'zustand';
import type { CaseView } from '@shared/package/package-view';

interface PrintingState {
  /** Lists are laid out whole, and evidence is read without waiting to be scrolled to. */
  isPrinting: boolean;
  /** What is printed after the summary; null where it is only the page on screen. */
  cases: CaseView[] | null;
}

export const usePrinting = create<PrintingState>(() => ({ isPrinting: false, cases: null }));
