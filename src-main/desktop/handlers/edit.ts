import type { HandlersOf } from '../ipc';

export const editHandlers: HandlersOf<'edit' | 'case'> = {
  'edit:apply': ({ evp }, edits, { label, group }) => evp.workspace.apply(edits, label, group),
  'edit:undo': ({ evp }) => evp.workspace.undo(),
  'edit:redo': ({ evp }) => evp.workspace.redo(),
  'case:show': ({ evp }, caseId) => {
    evp.shownCaseId = caseId;
    return evp.shownCase();
  },
};
