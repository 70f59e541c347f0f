import { attest, seal } from '../../formats/evp/signatures/sign';
import type { HandlersOf } from '../page/ipc';
import { signerFor } from '../sessions/signing';
import { loadAuthorName, setAuthorName } from '../sessions/tester';
import { applyVerified } from '../sessions/verified-edits';

export const reviewHandlers: HandlersOf<'review'> = {
  'review:attest': (window, caseIds, key) => {
    const ids = new Set(caseIds);
    return applyVerified(
      window,
      'Attest',
      async (source, task) => attest(source, ids, await signerFor(key), task),
      ids,
    );
  },
  'review:seal': (window, key, options) =>
    applyVerified(window, 'Seal', async (source) => seal(source, await signerFor(key), options)),
  'review:author': loadAuthorName,
  'review:set-author': (_window, authorName) => setAuthorName(authorName),
};
