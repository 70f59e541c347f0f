// Chooses how a Word report is written: in Exhibit's layout or the team's template, as one file or one for each case.
import { statSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { Wording } from '@shared/language/message';
import { say } from '@shared/language/translate';
import { withTemporaryBeside } from '../../archive/disk/atomic-file';
import { fileSource } from '../../archive/disk/file-source';
import { type NamedContent, writeFolder } from '../../archive/disk/folder-writer';
import { caseFolders } from '../../formats/evp/views/readable-files';
import type { Exporter } from '../exporter';
import { buildReport } from './report';

export const exportWord: Exporter = (source, request) =>
  (request.perCase ? writeEachCase : writeOneFile)(source, request);

const writeOneFile: Exporter = async (source, request) => {
  if (request.template === undefined) return (await import('./word/docx')).exportDocx(source, request);
  const { fillTemplate } = await import('./template/fill');
  return fillTemplate(request.template, await buildReport(source, request), request);
};

const writeEachCase: Exporter = async (source, request) => {
  const notes: Wording[] = [];
  // The parent of an existing folder may be read-only.
  const isFolder = statSync(request.path, { throwIfNoEntry: false })?.isDirectory();
  await withTemporaryBeside(isFolder ? join(request.path, 'cases') : request.path, async (temporary) => {
    await mkdir(temporary);
    const files: NamedContent[] = [];
    for (const { stored, name } of await caseFolders(source, request.cases)) {
      const path = join(temporary, `${files.length}.docx`);
      notes.push(...(await writeOneFile(source, { ...request, cases: [stored], path })));
      files.push({ path: `${name}.docx`, content: await fileSource(path) });
    }
    await writeFolder(request.path, files, { ...request, overwrite: request.force });
  });
  return [...new Set(notes.map((note) => say(note)))];
};
