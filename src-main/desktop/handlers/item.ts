import { basename } from 'node:path';
import { ExhibitError } from '@shared/errors';
import { itemFileName } from '@shared/item-file-name';
import { progressCounter } from '@shared/task';
import { writeChunksAtomically } from '../../archive/atomic-file';
import { bufferSource, counted } from '../../archive/byte-source';
import { checkedContent } from '../../archive/checked-content';
import { addEvidence, addFiles } from '../adding';
import { chooseToOpen, chooseToSave } from '../dialogs';
import type { HandlersOf } from '../ipc';
import { replaceImage } from '../replacing';

export const itemHandlers: HandlersOf<'item'> = {
  'item:add-files': async (window) => {
    await addFiles(window, await chooseToOpen(window, { properties: ['openFile', 'multiSelections'] }));
  },

  'item:add-bytes': async (window, bytes, details) => {
    await addEvidence(window, 'Paste', () => [{ ...details, content: bufferSource(Buffer.from(bytes)) }]);
  },

  'item:replace-image': replaceImage,

  'item:save-to-disk': async (window, scope, itemId) => {
    const chosen = window.session?.item(scope, itemId).item;
    const path = chosen && (await chooseToSave(window, itemFileName(chosen)));
    if (!path) return;
    // Looked up again: the package may have been saved, and its file replaced, while the dialog was open.
    const { item, content } = window.session?.item(scope, itemId) ?? {};
    if (!item || !content)
      throw new ExhibitError('invalid', 'missing-media', item?.problem ?? 'The package is closed.');
    await window.tasks.run('Saving file', (task) => {
      const checked = checkedContent(content, item.digest, itemFileName(item));
      return writeChunksAtomically(path, counted(checked, progressCounter(content.size, task)).chunks());
    });
    window.notify({ tone: 'info', message: `Saved ${basename(path)}.` });
  },
};
