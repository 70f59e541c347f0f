import { DIALECTS } from '@shared/dialects';
import { errorFinding, type Finding, warningFinding } from '@shared/verdict';
import { casePath, MEDIA_FOLDER } from '../document';
import { type EvpFile, isCaseFileName } from '../evp-file';
import { isFinderLitter } from '../../../archive/layout';

/** What is wrong with the ZIP's list of entries. */
export function* checkEntries(file: EvpFile): Generator<Finding> {
  const { layout, document } = file;
  const { caseFolder } = DIALECTS[document.dialect];
  yield* layout.findings;
  yield* file.departures;

  const misplaced = document.cases.some(
    ({ id }) => file.caseEntry(id) !== layout.entries.get(casePath(document.dialect, id)),
  );
  if (misplaced)
    yield warningFinding('wrong-folder', `Case files are outside ${caseFolder}/.`, `${caseFolder}/`);
  for (const folder of [`${MEDIA_FOLDER}/`, `${caseFolder}/`]) {
    if (layout.entries.has(folder)) continue;
    yield warningFinding('missing-directory', `The ZIP has no entry for the folder ${folder}.`, folder);
  }

  const foreign = file.foreignEntries().flatMap(([name, { kind }]) => (kind === 'directory' ? [] : name));
  const litter = foreign.find(isFinderLitter);
  if (litter)
    yield warningFinding(
      'rezipped',
      'The package holds files that macOS adds when it zips a folder.',
      litter,
    );
  for (const name of foreign) if (!isFinderLitter(name)) yield foreignFinding(name);
}

function foreignFinding(name: string): Finding {
  if (isCaseFileName(name)) {
    return errorFinding(
      'unlisted-case',
      `${name} is in the package, but the manifest does not list it.`,
      name,
    );
  }
  if (/^media\/[0-9a-f]{64}$/.test(name)) {
    return errorFinding(
      'unlisted-media',
      `${name} is in the package, but the manifest does not list it.`,
      name,
    );
  }
  return warningFinding(
    'unknown-entry',
    `${name} is no part of the format. It is kept, but nothing vouches for it.`,
    name,
  );
}
