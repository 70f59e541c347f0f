// `exhibit import --update`: comparing a revised plan with a package, and printing what changes.
import { ExhibitError } from '@shared/errors';
import { ENGLISH } from '@shared/language/language';
import { say } from '@shared/language/translate';
import { CASE_CHANGES, type CaseChange } from '@shared/package/revision';
import { formatCount } from '@shared/text/wording';
import { titleFor } from '../../exchange/import/edits';
import type { ImportPlan } from '../../exchange/import/plan';
import { matchCases } from '../../exchange/import/plans/matching';
import { alreadyImportedNotes } from '../../exchange/import/repeats';
import { pictureDigests, type Revision, revisionOf } from '../../exchange/import/revision/revision';
import type { EvpDocument } from '../../formats/evp/model/document';
import { plural } from '../plural';
import { print, printNote } from '../terminal';

export type Comparer = (document: EvpDocument) => Revision;

export async function comparerOf(plan: ImportPlan, name: string, keepResults?: boolean): Promise<Comparer> {
  if (!plan.table)
    throw new ExhibitError('usage', 'usage', `${name} is not a test plan: leave out --update.`);
  const digests = await pictureDigests(plan);
  return (document) => revisionOf(plan, document, { digests, keepResults });
}

/** Warns that an import without `--update` adds cases a second time. */
export function repeatNotes(plan: ImportPlan, document: EvpDocument): string[] {
  const notes = alreadyImportedNotes(plan, document);
  const count = plan.table ? matchCases(plan.cases, document).pairs.length : 0;
  if (count === 0) return notes;
  const [
    warning = `The package has ${plural(count, 'case')} of this plan already, by id or title: importing adds them a second time.`,
  ] = notes;
  return [`${warning} Use --update to update them instead.`];
}

/** Lists what an update changes in the cases of `chosen`, and ends with a line that starts with `verb`. */
export function printRevision(revision: Revision, chosen: ImportPlan, verb: string, name: string): void {
  const wanted = new Set(chosen.cases);
  const cases = revision.cases.filter(({ planned }) => wanted.has(planned));
  for (const { change, planned, details } of cases) {
    if (change === 'unchanged' && details.length === 0) continue;
    const write = change === 'locked' ? printNote : print;
    write(`${say(CASE_CHANGES[change], ENGLISH)}: ${titleFor(planned.title)}`);
    for (const { what, before, after } of details) {
      write(`  ${what}`);
      for (const line of before?.split('\n') ?? []) write(`    - ${line}`);
      for (const line of after?.split('\n') ?? []) write(`    + ${line}`);
    }
  }
  for (const title of revision.missing) print(`Not in the plan, and kept: ${title}`);
  const count = (kind: CaseChange): number => cases.filter(({ change }) => change === kind).length;
  print(
    `${verb} ${plural(count('changed'), 'case')} from ${name}, with ${formatCount(count('new'))} new and ${formatCount(count('unchanged'))} unchanged.`,
  );
}
