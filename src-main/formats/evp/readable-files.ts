import { UniqueNames } from '@shared/file-names';
import { itemFileName } from '@shared/item-file-name';
import { quote } from '@shared/wording';
import type { NamedContent } from '../../archive/folder-writer';
import { mapPaced } from '../../archive/pacing';
import type { MediaFaults } from './checks/media-checks';
import { type EvpContents, isAltered, type StoredCase, titleOf } from './document';
import { itemsOf, type OpenableItem } from './view';

export interface CaseFolder {
  stored: StoredCase;
  name: string;
  /** The names taken inside the folder, for a caller that adds files of its own. */
  names: UniqueNames;
  files: (OpenableItem & { name: string })[];
}

/** Lays cases out as a folder each, with names that people can read and every system accepts. */
export function caseFolders(contents: EvpContents, cases: readonly StoredCase[]): Promise<CaseFolder[]> {
  const folderNames = new UniqueNames();
  return mapPaced(cases, (stored) => {
    const names = new UniqueNames();
    const files = itemsOf(stored, contents).map((opened) => ({
      ...opened,
      name: names.claim(itemFileName(opened.item)),
    }));
    // Once the files are out of the package, only their folder's name can warn of them.
    const name = folderNames.claim(`${isAltered(stored) ? 'ALTERED - ' : ''}${titleOf(stored)}`);
    return { stored, name, names, files };
  });
}

/** The evidence as files, and a sentence for each case or item that is unreadable or altered. */
export function readableFiles(
  folders: readonly CaseFolder[],
  faults: MediaFaults,
): { files: NamedContent[]; problems: string[] } {
  const files: NamedContent[] = [];
  const problems: string[] = [];
  for (const { stored, name: folder, files: items } of folders) {
    if (stored.problem) problems.push(stored.problem.message);
    for (const { name, item, content } of items) {
      const fault = item.text === undefined ? faults.get(item.digest) : undefined;
      const cause = fault ? `Its file ${fault.text}.` : (item.problem ?? '');
      if (content && !fault) files.push({ path: `${folder}/${name}`, content });
      else problems.push(`${quote(name)} of ${quote(titleOf(stored))} was left out. ${cause}`);
    }
  }
  return { files, problems };
}
