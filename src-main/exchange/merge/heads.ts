import {
  asArray,
  asObject,
  asString,
  asText,
  entriesOf,
  getIn,
  type Json,
  type JsonObject,
  setIn,
  stringifyJson,
} from '@shared/json';
import { t } from '@shared/language/translate';
import { quote } from '@shared/text/wording';
import { type EvpDocument, fieldDefinitionsOf, withFieldDefinitions } from '../../formats/evp/model/document';
import { extensionList, hasUncheckableExtension, withExtensionList } from '../../formats/evp/model/extension';
import { fieldsOf } from '../../formats/evp/views/view';

const DESCRIPTION = ['metadata', 'description'];

/** The first package's manifest, with what the other adds to it. */
export function joinHeads(
  own: Pick<EvpDocument, 'dialect' | 'head'>,
  { name, document }: { name: string; document: EvpDocument },
  base: JsonObject | undefined,
  notes: string[],
): JsonObject {
  const theirs = document.head;
  if (hasUncheckableExtension(theirs))
    notes.push(t('The review data of {name} that cannot be read stayed behind.', { name }));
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
  head = withDescription(head, theirs, base, name, notes);

  let fields = fieldDefinitionsOf(own);
  const hasPrimary = fieldsOf(own).some(({ primary }) => primary);
  for (const [id, definition] of entriesOf(fieldDefinitionsOf(document))) {
    const known = getIn(fields, [id]);
    if (known === undefined)
      fields = setIn(fields, [id], hasPrimary ? { ...asObject(definition), primary: false } : definition);
    else if (asObject(known).name !== asObject(definition).name)
      notes.push(t('The field {id} has another name in {name}; the first is kept.', { id: quote(id), name }));
  }
  head = withFieldDefinitions({ dialect: own.dialect, head }, fields);

  for (const [list, key] of [
    ['threads', 'id'],
    ['keys', 'fingerprint'],
    ['earlier', 'attestation'],
    ['rejections', 'signature'],
  ] as const) {
    const lists = [extensionList(own.head, list), extensionList(theirs, list)];
    if (lists[1]?.length)
      head = withExtensionList(
        head,
        list,
        union(
          lists,
          (element) => asString(element[key]),
          list === 'threads' ? (known, other) => uniteThreads(known, other, base, notes) : undefined,
        ),
      );
  }
  return head;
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

/** Whoever resolved it decides, unless it was resolved to begin with and someone has reopened it. */
function uniteThreads(known: Json, other: Json, base: JsonObject | undefined, notes: string[]): Json {
  const [a, b] = [asObject(known), asObject(other)];
  const was = extensionList(base ?? {}, 'threads')
    .map(asObject)
    .find(({ id }) => id === a.id);
  const resolvers = [a, b].filter((thread) => thread.resolved === true);
  const resolved = resolvers.length > (was?.resolved === true ? 1 : 0);
  const comments = union([asArray(a.comments), asArray(b.comments)], () => null);
  if (resolved && resolvers.every((thread) => asArray(thread.comments).length < comments.length))
    notes.push(
      t('A resolved thread has a new reply: {text}.', {
        text: quote(asText(asObject(comments.at(-1)).text)),
      }),
    );
  return { ...a, resolved, comments };
}

function withDescription(
  head: JsonObject,
  other: JsonObject,
  base: JsonObject | undefined,
  name: string,
  notes: string[],
): JsonObject {
  const [own = '', theirs = '', was] = [head, other, base].map(
    (each) => each && asText(getIn(each, DESCRIPTION)),
  );
  if (theirs === was || (own !== was && own.includes(theirs))) return head;
  if (own === was || theirs.includes(own)) return setIn(head, DESCRIPTION, theirs);
  notes.push(t('{name} has another description, which was added to the first.', { name }));
  return setIn(head, DESCRIPTION, `${own}\n\n${theirs}`);
}
