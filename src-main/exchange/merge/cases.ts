import { randomUUID } from 'node:crypto';
import { asObject, setIn, stringifyJson } from '@shared/json';
import { t } from '@shared/language/translate';
import { type Dialect, DIALECTS } from '@shared/package/dialects';
import type { Resolution } from '@shared/package/exchange';
import { quote, shorten } from '@shared/text/wording';
import {
  attestationsOf,
  type EvpDocument,
  isEditable,
  type StoredCase,
  titleOf,
} from '../../formats/evp/model/document';
import { encodeCase, positionalItemIds } from '../../formats/evp/model/stored-case';
import { onlyAdds } from './only-adds';
import { mergeThreeWays } from './three-way';

export interface JoinedCases {
  cases: StoredCase[];
  /** Those that `resolve` left open. Our copy stands in `cases` for each. */
  conflicts: StoredCase[];
  /** By its old id, the new one of each of their cases that was kept beside ours. */
  newIds: Map<string, string>;
  notes: string[];
}

export interface Joining {
  base: EvpDocument | undefined;
  resolve: (caseId: string) => Resolution | undefined;
}

/** A copy that is taken stays byte for byte, so that its attestations hold. */
export function joinCases(
  own: readonly StoredCase[],
  { name, document: { cases: others, dialect } }: { name: string; document: EvpDocument },
  { base, resolve }: Joining,
): JoinedCases {
  const byId = (cases: readonly StoredCase[] = []): Map<string, StoredCase> =>
    new Map(cases.map((stored) => [stored.id, stored]));
  const [ownById, theirsById, baseById] = [byId(own), byId(others), byId(base?.cases)];
  const joined: JoinedCases = { cases: [], conflicts: [], newIds: new Map(), notes: [] };
  const counts = { taken: 0, combined: 0, attestations: 0 };

  const keepUnlessDeleted = (stored: StoredCase): void => {
    const was = baseById.get(stored.id);
    const isUntouched =
      was && isSameCase(was, stored) && attestationsOf(stored).length <= attestationsOf(was).length;
    if (!isUntouched) joined.cases.push(stored);

    if (was)
      joined.notes.push(
        isUntouched
          ? t('{title} was deleted in one copy, so it is left out.', { title: quote(titleOf(stored)) })
          : t('{title} was deleted in one copy, but changed in the other, so it is kept.', {
              title: quote(titleOf(stored)),
            }),
      );
  };
  const choose = (ours: StoredCase, theirs: StoredCase): StoredCase[] => {
    const settled = settle(ours, theirs, baseById.get(ours.id), dialect);
    if (settled && !isSameCase(settled, ours)) counts[settled === theirs ? 'taken' : 'combined']++;
    const resolution = settled ? undefined : resolve(ours.id);
    if (!settled && !resolution) joined.conflicts.push(ours);
    if (resolution !== 'both') return [settled ?? (resolution === 'theirs' ? theirs : ours)];
    const copy = asCaseOfItsOwn(theirs, name, dialect);
    joined.newIds.set(theirs.id, copy.id);
    joined.notes.push(t('Both copies of {title} are kept.', { title: quote(titleOf(ours)) }));
    return [ours, copy];
  };

  for (const ours of own) {
    const theirs = theirsById.get(ours.id);
    if (!theirs) {
      keepUnlessDeleted(ours);
      continue;
    }
    const chosen = choose(ours, theirs);
    joined.cases.push(...chosen);
    const kept = new Set(chosen.flatMap(attestationsOf));
    counts.attestations += new Set(
      [ours, theirs].flatMap(attestationsOf).filter((each) => !kept.has(each)),
    ).size;
  }
  for (const theirs of others) if (!ownById.has(theirs.id)) keepUnlessDeleted(theirs);

  const told = [
    counts.taken > 0 &&
      t('{count, plural, one {# case is} other {# cases are}} taken from {name}, whose copy says more.', {
        count: counts.taken,
        name,
      }),
    counts.combined > 0 &&
      t('{count, plural, one {# case has} other {# cases have}} the changes of both copies.', {
        count: counts.combined,
      }),
    counts.attestations > 0 &&
      t(
        '{count, plural, one {# attestation is} other {# attestations are}} left out, being of a version that is not kept.',
        { count: counts.attestations },
      ),
  ];
  return { ...joined, notes: [...told.filter((note) => note !== false), ...joined.notes] };
}

function isSameCase(a: StoredCase, b: StoredCase): boolean {
  const signed = ({ entry }: StoredCase): string =>
    stringifyJson(setIn(asObject(entry), ['attestations'], undefined));
  return a.file?.sha256 === b.file?.sha256 && signed(a) === signed(b);
}

/** The one case that both copies come to; null where someone has to decide. */
function settle(
  ours: StoredCase,
  theirs: StoredCase,
  base: StoredCase | undefined,
  dialect: Dialect,
): StoredCase | null {
  if (isSameCase(ours, theirs)) {
    const attestations = [...new Set([ours, theirs].flatMap(attestationsOf))];
    return attestations.length === attestationsOf(ours).length
      ? ours
      : { ...ours, entry: { ...asObject(ours.entry), attestations } };
  }
  if (![ours, theirs, base ?? ours].every(isEditable)) return null;
  if (!base) return onlyAdds(theirs, ours, dialect) ? ours : onlyAdds(ours, theirs, dialect) ? theirs : null;
  if (isSameCase(base, theirs)) return ours;
  return isSameCase(base, ours) ? theirs : mergeThreeWays([base, ours, theirs], dialect);
}

/** An attestation covers a case's id, so none can come along. An altered case keeps its bytes, and so stays altered. */
function asCaseOfItsOwn(stored: StoredCase, from: string, dialect: Dialect): StoredCase {
  const { idKey, maxTitleLength } = DIALECTS[dialect];
  const id = randomUUID();
  const entry = setIn({ ...asObject(stored.entry), [idKey]: id }, ['attestations'], undefined);
  const copy = { ...stored, id, entry, itemIds: positionalItemIds(id, stored.itemIds.length) };
  const title = shorten(`${titleOf(stored)} (${from})`, maxTitleLength);
  return isEditable(stored)
    ? encodeCase({ ...copy, json: setIn(stored.json, ['metadata', 'title'], title) }, dialect)
    : copy;
}
