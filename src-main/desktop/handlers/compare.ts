import { basename } from 'node:path';
import { diffPackages } from '../../exchange/diff';
import { openEvpFile } from '../../workspace/package-file';
import type { HandlersOf } from '../page/ipc';
import { ANY_FILTER, chooseToOpen, EVP_FILTER } from '../windows/dialogs';

export const compareHandlers: HandlersOf<'compare'> = {
  'compare:run': async (window) => {
    const [path] = await chooseToOpen(window, {
      title: 'Choose the earlier package',
      filters: [EVP_FILTER, ANY_FILTER],
      properties: ['openFile'],
    });
    if (path === undefined) return null;
    const earlier = await openEvpFile(path);
    const before = { document: earlier.document, media: earlier.media, file: earlier };
    const diff = await window.tasks
      .run('Comparing', (task) => window.evp.workspace.read((after) => diffPackages(before, after, task)))
      .finally(() => earlier.zip.close());
    return { name: basename(path), diff };
  },
};
