import { itemFileName } from '@shared/evidence/item-file-name';
import { describeFinding, isError } from '@shared/findings/finding';
import { showsContent } from '@shared/package/steps';
import { UniqueNames } from '@shared/text/file-names';
import { bySubject, overallStatus } from '@shared/trust/signature-status';
import { mapPaced } from '../../../archive/pacing';
import type { VerifiedSnapshot } from '../checks/gate';
import { isAltered, type StoredCase, titleOf } from '../model/document';
import { compromisedCases } from '../signatures/compromised-cases';
import { itemsOf, type OpenableItem } from './view';

/**
 * An item with a file name. If verification found an error in the item, `content` is null and the item has a
 * `problem`.
 */
export interface ReadableFile extends OpenableItem {
  /** A file name that is valid on every system and unique within the case. */
  name: string;
}

export interface CaseFolder {
  stored: StoredCase;
  name: string;
  /** Whether the case file fails its checksum, or the package is ambiguous about the case's content. */
  isAltered: boolean;
  /** The file names already used in the folder, so that a caller can add files without a name clash. */
  names: UniqueNames;
  files: ReadableFile[];
}

/** Plans one folder for each case, with readable names that are valid on every system. */
export function caseFolders(
  source: VerifiedSnapshot,
  cases: readonly StoredCase[],
  takenNames: readonly string[] = [],
): Promise<CaseFolder[]> {
  const errors = source.verdict.findings.filter(isError);
  const faults = new Map(errors.map((finding) => [finding.itemId, finding]));
  const ambiguous = compromisedCases(
    source.document,
    errors.filter(({ category }) => category === 'ambiguity'),
  );
  const compromised = compromisedCases(
    source.document,
    errors.filter(({ category }) => category !== 'signature'),
  );
  const attestations = bySubject(source.verdict.attestations);
  // A case counts as forged if its attestations are invalid and no other error explains that. Cases in
  // `compromised` have such an error. For example, damaged media invalidates an attestation even though the
  // case file is unchanged.
  const isForged = ({ id }: StoredCase): boolean =>
    !compromised.has(id) && overallStatus(attestations.get(id) ?? []) === 'invalid';

  const folderNames = new UniqueNames();
  for (const name of takenNames) folderNames.claim(name);
  return mapPaced(cases, (stored) => {
    const names = new UniqueNames();
    const files = itemsOf(stored, source).map(({ item, content }): ReadableFile => {
      const fault = faults.get(item.id);
      const name = names.claim(showsContent(item) ? itemFileName(item) : `Step ${item.number ?? ''}.md`);
      return fault
        ? { name, item: { ...item, problem: describeFinding(fault) }, content: null }
        : { name, item, content };
    });
    const isAlteredOrAmbiguous = isAltered(stored) || ambiguous.has(stored.id);
    // Put a warning in the folder's name, because extracted files have no other way to show that they were
    // altered.
    const name = folderNames.claim(
      `${isAlteredOrAmbiguous || isForged(stored) ? 'ALTERED - ' : ''}${titleOf(stored)}`,
    );
    return { stored, name, isAltered: isAlteredOrAmbiguous, names, files };
  });
}
