import { diffLists } from '@shared/lists/list-patch';
import { attestationsOf, type EvpDocument } from '../model/document';
import { extensionList } from '../model/extension';

/** The signatures that a change leaves behind: the cases whose attestations it outdates, and whether it breaks a seal. */
export function signaturesOutdatedBy(
  before: EvpDocument,
  after: EvpDocument,
): { caseIds: string[]; breaksSeal: boolean } {
  const attested = new Map(
    diffLists(before.cases, after.cases)
      .put.filter((stored) => attestationsOf(stored).length > 0)
      .map((stored) => [stored.id, stored]),
  );
  const edited =
    attested.size === 0
      ? []
      : before.cases.filter(
          ({ id, file }) => attested.has(id) && attested.get(id)?.file?.sha256 !== file?.sha256,
        );
  const [old, now] = [extensionList(before.head, 'seals'), extensionList(after.head, 'seals')];
  return {
    caseIds: edited.map(({ id }) => id),
    breaksSeal: before !== after && now.length > 0 && now === old,
  };
}
