import { create } from 'zustand';
import type { Pin } from '@shared/package-view';

/** What the next comment is about: a piece of evidence and perhaps a spot in it, or else the case. */
export interface CommentTarget {
  caseId: string;
  itemId?: string;
  pin?: Pin;
}

interface ReviewState {
  isPanelOpen: boolean;
  /** In review mode, single keys step through the cases. */
  isStepping: boolean;
  /** A new object each time, which also moves focus to the comment box. */
  target: CommentTarget | null;
  /** The image on which the user is choosing a spot. */
  pinningItemId: string | null;
  highlightedThreadId: string | null;
  author: string;
  /** Comments that are typed but not yet posted, by case or thread. They outlive a change of case. */
  unsent: Readonly<Record<string, string>>;
}

export const useReview = create<ReviewState>(() => ({
  isPanelOpen: false,
  isStepping: false,
  target: null,
  pinningItemId: null,
  highlightedThreadId: null,
  author: '',
  unsent: {},
}));

export function startComment(target: CommentTarget): void {
  useReview.setState({ isPanelOpen: true, target, pinningItemId: null });
}

export function showThread(threadId: string): void {
  useReview.setState({ isPanelOpen: true, highlightedThreadId: threadId });
}
