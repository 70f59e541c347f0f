import { plural } from '@shared/wording';
import { writeFolder } from '../../archive/folder-writer';
import { lookUpCase } from '../../formats/evp/case-lookup';
import { findMediaFaults } from '../../formats/evp/checks/media-checks';
import { isAltered, titleOf } from '../../formats/evp/document';
import { referencedMedia } from '../../formats/evp/evidence-value';
import { caseFolders, readableFiles } from '../../formats/evp/readable-files';
import type { OutputOptions } from '../options';
import { reading } from '../sessions';
import { print, printError, withProgress } from '../terminal';

/** Writes out all that is sound. Whatever is not gets named, and makes the exit code 1. */
export async function extract(
  file: string,
  query: string | undefined,
  { out, force }: OutputOptions,
): Promise<void> {
  await reading(file, async (snapshot) => {
    const { document } = snapshot;
    const cases = query === undefined ? document.cases : [lookUpCase(document, query)];
    const faults = await withProgress('Checking', (task) =>
      findMediaFaults(referencedMedia(cases), snapshot, task),
    );
    const { files, problems } = readableFiles(caseFolders(snapshot, cases), faults);
    await withProgress('Extracting', (task) => writeFolder(out, files, { ...task, overwrite: force }));

    print(`Extracted ${plural(files.length, 'file')} to ${out}.`);
    const altered = cases
      .filter(isAltered)
      .map((stored) => `${titleOf(stored)} does not match its checksum.`);
    for (const problem of [...problems, ...altered]) {
      printError(problem);
      process.exitCode = 1;
    }
  });
}
