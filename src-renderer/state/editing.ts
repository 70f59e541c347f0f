import type { Edit } from '@shared/edits';
import { call, request } from '../bridge';
import { dismiss, notify, reportError, type Toast } from './notices';
import { useStore } from './store';

/**
 * Applies edits as one undoable step, and returns whether they were accepted.
 * Consecutive calls with one `group` share a step.
 */
export async function edit(label: string, edits: Edit | Edit[], group?: string): Promise<boolean> {
  try {
    await call('edit:apply', [edits].flat(), { label, group });
    return true;
  } catch (error) {
    reportError(error);
    return false;
  }
}

/** For deletions: instead of asking first, says what happened and offers to take it back. */
export async function editWithUndo(label: string, edits: Edit | Edit[], message: string): Promise<void> {
  if (!(await edit(label, edits))) return;
  const toast: Toast = { tone: 'info', message, action: { label: 'Undo', run: () => request('edit:undo') } };
  notify(toast);
  // After any other edit, Undo would take back that one instead.
  const unsubscribe = useStore.subscribe(({ file }) => {
    if (file.undoLabel === label) return;
    dismiss(toast);
    unsubscribe();
  });
}
