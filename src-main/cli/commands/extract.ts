import { ExhibitError } from '@shared/errors';
import { plural } from '@shared/wording';
import { writeFolder } from '../../archive/folder-writer';
import { lookUpCase } from '../../formats/evp/case-lookup';
import { findMediaFaults } from '../../formats/evp/checks/media-checks';
import { isAltered, titleOf } from '../../formats/evp/document';
import { referencedMedia } from '../../formats/evp/evidence-value';
import type { EvpSnapshot } from '../../formats/evp/integrity';
import { caseFolders, readableFiles } from '../../formats/evp/readable-files';
import type { OutputOptions, PackFlags } from '../options';
import { readingAny } from '../sessions';
import { print, printError, withProgress } from '../terminal';

export function extract(
  file: string,
  query: string | undefined,
  flags: PackFlags & OutputOptions,
): Promise<void> {
  return readingAny(file, flags, {
    evp: (snapshot) => extractCases(snapshot, query, flags),
    pack: async (pack) => {
      if (query !== undefined)
        throw new ExhibitError('usage', 'usage', 'Only an Evidence Package has cases to choose from.');
      await (await import('../pack-output')).extractPack(pack, flags);
    },
  });
}

/** Writes out all that is sound. Whatever is not gets named, and makes the exit code 1. */
async function extractCases(
  snapshot: EvpSnapshot,
  query: string | undefined,
  { out, force }: OutputOptions,
): Promise<void> {
  const { document } = snapshot;
  const cases = query === undefined ? document.cases : [lookUpCase(document, query)];
  const faults = await withProgress('Checking', (task) =>
    findMediaFaults(referencedMedia(cases), snapshot, task),
  );
  const { files, problems } = readableFiles(await caseFolders(snapshot, cases), faults);
  await withProgress('Extracting', (task) => writeFolder(out, files, { ...task, overwrite: force }));

  print(`Extracted ${plural(files.length, 'file')} to ${out}.`);
  const altered = cases.filter(isAltered).map((stored) => `${titleOf(stored)} does not match its checksum.`);
  for (const problem of [...problems, ...altered]) {
    printError(problem);
    process.exitCode = 1;
  }
}
