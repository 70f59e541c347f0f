import { create } from 'zustand';
import { useStore } from '../state/store';

/** A case with fewer items is seen at a glance as it is. */
export const LONG_CASE = 6;

interface StripState {
  /** It stays on from one long case to the next. */
  isShown: boolean;
  /** The item that the user chose, or has scrolled to. */
  currentId: string | null;
}

export const useStrip = create<StripState>(() => ({ isShown: false, currentId: null }));

export function goToItem(itemId: string): void {
  useStrip.setState({ currentId: itemId });
  useStore.setState({ revealed: { itemId } });
}
