import { ExhibitError } from '@shared/errors';
import { msg } from '@shared/language/message';
import type { HandlersOf } from './ipc';

export const editHandlers: HandlersOf<'edit' | 'case'> = {
  'edit:apply': ({ evp }, edits, { label, group }) => evp.apply(edits, label, group),
  'edit:undo': ({ evp }) => evp.workspace.undo(),
  'edit:undo-step': ({ evp: { workspace } }, undoId) => {
    if (workspace.history.undoId !== undoId)
      throw new ExhibitError(
        'usage',
        'not-last-edit',
        msg('Nothing was undone, because the package has changed since.'),
      );
    workspace.undo();
  },
  'edit:redo': ({ evp }) => evp.workspace.redo(),
  'case:show': (window, caseId) => {
    window.evp.setShownCase(caseId);
    window.refresh();
    return window.evp.shownCase();
  },
  'case:choose-step': (window, stepId) => {
    window.evp.chosenStepId = stepId;
    window.refresh();
  },
  'case:search': ({ evp }, query) => evp.workspace.read((snapshot) => evp.search.find(snapshot, query)),
};
