import { attest, seal } from '../../formats/evp/signatures/sign';
import { changeSettings, readSettings } from '../../workspace/settings';
import type { HandlersOf } from '../ipc';
import { signerFor } from '../signing';
import { applyVerified } from '../verified-edits';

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
  'review:author': async () => (await readSettings()).authorName,
  'review:set-author': (_window, authorName) => changeSettings(() => ({ authorName })),
};
