import { ExhibitError } from '@shared/errors';
import {
  asArray,
  asObject,
  asString,
  entriesOf,
  getIn,
  type Json,
  type JsonObject,
  setIn,
  stringifyJson,
} from '@shared/json';
import { plural, quote } from '@shared/wording';
import {
  attestationsOf,
  type EvpDocument,
  fieldDefinitionsOf,
  type StoredCase,
  titleOf,
  withFieldDefinitions,
} from '../formats/evp/document';
import type { AnyEdit } from '../formats/evp/edits/edit-types';
import { referencedMedia } from '../formats/evp/evidence-value';
import { extensionList, hasUncheckableExtension, withExtensionList } from '../formats/evp/extension';
import { type Acceptance, passGate, type Verified } from '../formats/evp/gate';
import { fieldsOf } from '../formats/evp/view';
import { cautionsOf, describeAll } from './outcome';

export interface MergeSource extends Verified {
  name: string;
}

/**
 * The edit that brings the other packages into the first. Case files and manifest entries stay byte for byte,
 * so their attestations hold.
 */
export function mergeEdit(
  first: MergeSource,
  others: readonly MergeSource[],
  { acceptAltered }: Acceptance,
): { edit: AnyEdit; notes: string[] } {
  const notes = [first, ...others].flatMap((source) => {
    const { name, verdict } = source;
    const accepted = passGate(source, { making: 'merge', name, acceptAltered });
    return [...describeAll(accepted), ...cautionsOf(verdict)].map((note) => `${name}: ${note}`);
  });
  const { dialect } = first.document;
  const stranger = others.find(({ document }) => document.dialect !== dialect);
  if (stranger) {
    throw new ExhibitError(
      'usage',
      'mixed-dialects',
      `${stranger.name} is in the ${stranger.document.dialect} dialect and ${first.name} in ${dialect}: convert one of them first.`,
    );
  }
  let head = others.reduce(
    (joined, other) => joinHeads({ dialect, head: joined }, other, notes),
    first.document.head,
  );
  const sealCount = [first, ...others].reduce(
    (sum, { document }) => sum + extensionList(document.head, 'seals').length,
    0,
  );
  if (sealCount > 0) {
    head = withExtensionList(head, 'seals', []);
    notes.push(
      `${plural(sealCount, 'seal was', 'seals were')} left out, since a seal covers one package: seal the result again.`,
    );
  }
  const media = others.flatMap(({ document: { cases, catalog } }) =>
    [...referencedMedia(cases)].flatMap((sha256) => catalog.elementOf(sha256) ?? []),
  );
  return {
    edit: {
      type: 'restore',
      head: { dialect, json: head },
      cases: { put: joinCases([first, ...others]), removed: [], placed: null },
      media,
    },
    notes,
  };
}

function joinCases(sources: readonly MergeSource[]): StoredCase[] {
  const cases = new Map<string, { stored: StoredCase; from: string }>();
  const conflicts: string[] = [];
  const content = ({ file, entry }: StoredCase): string =>
    `${file?.sha256 ?? ''} ${stringifyJson(setIn(asObject(entry), ['attestations'], undefined))}`;
  for (const { name, document } of sources) {
    for (const stored of document.cases) {
      const known = cases.get(stored.id);
      if (!known) cases.set(stored.id, { stored, from: name });
      else if (content(known.stored) !== content(stored))
        conflicts.push(`${quote(titleOf(stored))} (${stored.id}) in ${known.from} and ${name}`);
      else if (attestationsOf(stored).length > 0) {
        const attestations = [...new Set([...attestationsOf(known.stored), ...attestationsOf(stored)])];
        known.stored = { ...known.stored, entry: { ...asObject(known.stored.entry), attestations } };
      }
    }
  }
  if (conflicts.length > 0) {
    throw new ExhibitError(
      'invalid',
      'merge-conflict',
      `Nothing was merged, because ${plural(conflicts.length, 'case has', 'cases have')} the same id but different content: ${conflicts.join('; ')}.`,
    );
  }
  return [...cases.values()].map(({ stored }) => stored);
}

/** Of elements with one key, the first; `unite` may fold a later one into it. */
function union(
  lists: (readonly Json[])[],
  keyOf: (element: JsonObject) => string | null,
  unite = (known: Json, _other: Json): Json => known,
): Json[] {
  const byKey = new Map<string, Json>();
  for (const element of lists.flatMap((list) => list)) {
    const key = keyOf(asObject(element)) ?? stringifyJson(element);
    const known = byKey.get(key);
    byKey.set(key, known === undefined ? element : unite(known, element));
  }
  return [...byKey.values()];
}

function uniteThreads(known: Json, other: Json): Json {
  const [a, b] = [asObject(known), asObject(other)];
  return {
    ...a,
    resolved: a.resolved === true && b.resolved === true,
    comments: union([asArray(a.comments), asArray(b.comments)], () => null),
  };
}

function joinHeads(
  own: Pick<EvpDocument, 'dialect' | 'head'>,
  { name, document }: MergeSource,
  notes: string[],
): JsonObject {
  const theirs = document.head;
  if (hasUncheckableExtension(theirs))
    notes.push(`The review data of ${name} that cannot be read stayed behind.`);
  // Unknown members come along where the first package has none of that name.
  const metadata = {
    ...setIn(asObject(theirs.metadata), ['x_exhibit'], undefined),
    ...asObject(own.head.metadata),
  };
  const authors = union(
    [own.head, theirs].map((manifest) => asArray(getIn(manifest, ['metadata', 'authors']))),
    (author) => JSON.stringify([author.name, author.email]),
  );
  let head: JsonObject = { ...theirs, ...own.head, metadata: { ...metadata, authors } };

  let fields = fieldDefinitionsOf(own);
  const hasPrimary = fieldsOf(own).some(({ primary }) => primary);
  for (const [id, definition] of entriesOf(fieldDefinitionsOf(document))) {
    const known = getIn(fields, [id]);
    if (known === undefined)
      fields = setIn(fields, [id], hasPrimary ? { ...asObject(definition), primary: false } : definition);
    else if (asObject(known).name !== asObject(definition).name)
      notes.push(`The field ${quote(id)} has another name in ${name}; the first is kept.`);
  }
  head = withFieldDefinitions({ dialect: own.dialect, head }, fields);

  for (const [list, key] of [
    ['threads', 'id'],
    ['keys', 'fingerprint'],
    ['earlier', 'attestation'],
  ] as const) {
    const lists = [extensionList(own.head, list), extensionList(theirs, list)];
    if (lists[1]?.length)
      head = withExtensionList(
        head,
        list,
        union(lists, (element) => asString(element[key]), list === 'threads' ? uniteThreads : undefined),
      );
  }
  return head;
}
