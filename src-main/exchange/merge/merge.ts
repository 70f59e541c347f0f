import { ExhibitError } from '@shared/errors';
import { asObject, asText } from '@shared/json';
import { msg } from '@shared/language/message';
import { t } from '@shared/language/translate';
import { diffLists } from '@shared/lists/list-patch';
import { quote } from '@shared/text/wording';
import { type Acceptance, passGate, type Verified } from '../../formats/evp/checks/gate';
import type { AnyEdit } from '../../formats/evp/edits/edit-types';
import { type EvpDocument, type StoredCase, titleOf } from '../../formats/evp/model/document';
import { referencedMedia } from '../../formats/evp/model/evidence-value';
import { extensionList, withExtensionList } from '../../formats/evp/model/extension';
import { caseIdOfThread } from '../../formats/evp/model/threads';
import { cautionsOf, describeAll } from '../outcome';
import { joinCases, type Joining } from './cases';
import { joinHeads } from './heads';

export interface MergeSource extends Verified {
  name: string;
}

export interface MergeOptions extends Acceptance {
  /** The package that all began from. */
  base?: MergeSource;
  resolve?: Joining['resolve'];
}

export interface Merge {
  /** Brings the others into the first. It must not be applied while there are conflicts. */
  edit: AnyEdit;
  cases: readonly StoredCase[];
  conflicts: { ours: StoredCase; theirTitle: string; from: string }[];
  notes: string[];
}

export function planMerge(
  first: MergeSource,
  others: readonly MergeSource[],
  { acceptAltered, base, resolve = () => undefined }: MergeOptions,
): Merge {
  const { dialect } = first.document;
  const notes = [first, ...others, ...(base ? [base] : [])].flatMap((source) => {
    const { name, verdict, document } = source;
    if (document.dialect !== dialect) {
      const message = msg(
        '{name} is in the {dialect} dialect and {other} in {otherDialect}: convert one of them first.',
        { name, dialect: document.dialect, other: first.name, otherDialect: dialect },
      );
      throw new ExhibitError('usage', 'mixed-dialects', message);
    }
    const accepted = passGate(source, { making: 'merge', name, acceptAltered });
    return [...describeAll(accepted), ...(source === base ? [] : cautionsOf(verdict))].map(
      (note) => `${name}: ${note}`,
    );
  });

  let { head, cases } = first.document;
  const conflicts: Merge['conflicts'] = [];
  for (const other of others) {
    const { name } = other;
    const joined = joinCases(cases, other, { base: base?.document, resolve });
    const foreign = other.file?.foreignEntries().filter(([, { kind }]) => kind === 'file') ?? [];
    if (foreign.length > 0)
      notes.push(
        t(
          '{count, plural, one {# entry} other {# entries}} of {name} that the format does not know stayed behind.',
          { count: foreign.length, name },
        ),
      );
    notes.push(...joined.notes);
    for (const ours of joined.conflicts) {
      const theirs = other.document.cases.find(({ id }) => id === ours.id);
      conflicts.push({ ours, theirTitle: titleOf(theirs ?? ours), from: name });
    }
    const document = withThreadsMoved(other.document, joined.newIds);
    head = joinHeads({ dialect, head }, { name, document }, base?.document.head, notes);
    cases = joined.cases;
  }

  const sealCount = [first, ...others].flatMap(({ document }) =>
    extensionList(document.head, 'seals'),
  ).length;
  if (sealCount > 0) {
    head = withExtensionList(head, 'seals', []);
    notes.push(
      t(
        '{count, plural, one {# seal was} other {# seals were}} left out, since a seal covers one package: seal the result again.',
        { count: sealCount },
      ),
    );
  }
  const ids = new Set(cases.map(({ id }) => id));
  const deleted = new Set(base?.document.cases.map(({ id }) => id).filter((id) => !ids.has(id)));
  const threads = extensionList(head, 'threads');
  const kept = threads.filter((thread) => !deleted.has(caseIdOfThread(thread)));
  if (kept.length < threads.length) {
    head = withExtensionList(head, 'threads', kept);
    notes.push(
      t('{count, plural, one {# thread goes} other {# threads go}} with the deleted cases.', {
        count: threads.length - kept.length,
      }),
    );
  }
  const media = others.flatMap(({ document }) =>
    [...referencedMedia(document.cases)].flatMap((sha256) => document.catalog.elementOf(sha256) ?? []),
  );
  const patch = diffLists(first.document.cases, cases);
  return {
    edit: { type: 'restore', head: { dialect, json: head }, cases: patch, media },
    cases,
    conflicts,
    notes,
  };
}

export function assertNoConflicts({ conflicts }: Merge): void {
  if (conflicts.length === 0) return;
  const listed = conflicts
    .map(({ ours, theirTitle, from }) =>
      t('{title} ({id}) in {name}', { title: quote(theirTitle), id: ours.id, name: from }),
    )
    .join('; ');
  throw new ExhibitError(
    'invalid',
    'merge-conflict',
    msg(
      'Nothing was merged, because {count, plural, one {# case has} other {# cases have}} the same id but different content: {listed}.',
      { count: conflicts.length, listed },
    ),
  );
}

function withThreadsMoved(document: EvpDocument, newIds: ReadonlyMap<string, string>): EvpDocument {
  const threads = extensionList(document.head, 'threads').map(asObject);
  if (newIds.size === 0 || threads.length === 0) return document;
  const moved = threads.map((thread) => ({
    ...thread,
    case_id: newIds.get(asText(thread.case_id)) ?? asText(thread.case_id),
  }));
  return { ...document, head: withExtensionList(document.head, 'threads', moved) };
}
