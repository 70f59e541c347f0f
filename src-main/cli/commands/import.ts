import { basename, resolve } from 'node:path';
import { ExhibitError } from '@shared/errors';
import type { ColumnChoice, StatusWord } from '@shared/package/exchange';
import { statusLabel } from '@shared/package/package-view';
import { quote } from '@shared/text/wording';
import {
  importEdits,
  itemsToStage,
  previewOf,
  type StagedPlan,
  titleFor,
  withStepsAsText,
} from '../../exchange/import/edits';
import type { ImportOptions, ImportPlan } from '../../exchange/import/plan';
import { readImport } from '../../exchange/import/read';
import type { Revision } from '../../exchange/import/revision/revision';
import { revisionEdits } from '../../exchange/import/revision/revision-edits';
import { lookUpCase } from '../../formats/evp/views/case-lookup';
import { ingest } from '../../workspace/ingest';
import { MediaStore } from '../../workspace/media-store';
import type { WriterOptions } from '../options';
import { plural } from '../plural';
import { editPackage, readPackage } from '../package-access';
import { applyToRun } from '../run-edits';
import { print, printNote, withProgress } from '../terminal';
import { expandWildcards } from '../wildcards';
import { type Comparer, comparerOf, printRevision, repeatNotes } from './import-update';

type ImportFlags = WriterOptions &
  ImportOptions & {
    case?: string;
    match?: string;
    column?: ColumnChoice[];
    statusWord?: StatusWord[];
    dryRun?: boolean;
    update?: boolean;
    keepResults?: boolean;
  };

/**
 * Imports test results or plans into a package. All sources are read before the package is locked, and either
 * all of them are imported or none is.
 */
export async function importInto(file: string, sources: string[], flags: ImportFlags): Promise<void> {
  if (flags.keepResults && !flags.update)
    throw new ExhibitError('usage', 'usage', '--keep-results needs --update.');
  const store = new MediaStore();
  const opened: ImportPlan[] = [];
  const plans: (StagedPlan & { compare?: Comparer; revision?: Revision })[] = [];
  try {
    for (const source of expandWildcards(sources)) {
      const whole = await readImport(source, {
        takesEncoding: true,
        ...flags,
        columns: flags.column,
        statusWords: flags.statusWord,
        workingFolder: process.cwd(),
      });
      opened.push(whole);
      const plan = filterPlan(whole, source, flags);
      const name = basename(resolve(source));
      const compare = flags.update ? await comparerOf(whole, name, flags.keepResults) : undefined;
      if (flags.dryRun) {
        await readPackage(file, ({ document }) => {
          if (!compare) return printPreview(plan, repeatNotes(plan, document));
          printNotes(plan);
          printRevision(compare(document), plan, 'Would update', name);
        });
        continue;
      }
      const staged = await withProgress('Reading', (task) =>
        ingest(store, itemsToStage(plan), { ...task, borrow: true }),
      );
      plans.push({ plan, name, staged, compare });
    }
    if (flags.dryRun) return;
    await editPackage(file, { ...flags, store }, (workspace) => {
      const caseId = flags.case === undefined ? undefined : lookUpCase(workspace.document, flags.case).id;
      for (const each of plans) {
        each.revision = each.compare?.(workspace.document);
        if (each.revision) {
          workspace.apply(revisionEdits(each.revision, each, workspace.document));
          continue;
        }
        each.plan.notes.push(...repeatNotes(each.plan, workspace.document));
        const edits = importEdits(each, workspace.document, caseId);
        if (caseId === undefined) workspace.apply(edits);
        else applyToRun(workspace, caseId, edits);
      }
    });
  } finally {
    await Promise.all(opened.map((plan) => plan.close()));
  }
  for (const { plan, name, staged, revision } of plans) {
    printNotes(plan);
    if (revision) printRevision(revision, plan, 'Updated', name);
    else
      print(
        `Imported ${plural(plan.cases.length, plan.isRequests ? 'request' : 'case')} with ${plural(staged.length, 'piece')} of evidence from ${name} (${plan.format}).`,
      );
  }
}

/** Remarks go to standard output, so that standard error holds only warnings. */
function printNotes({ notes, remarks = [] }: ImportPlan): void {
  for (const remark of remarks) print(remark);
  for (const note of notes) printNote(note);
}

function filterPlan(
  whole: ImportPlan,
  source: string,
  { match = '', case: intoCase }: ImportFlags,
): ImportPlan {
  const cases = whole.cases.filter(({ title }) => title.includes(match));
  if (cases.length === 0)
    throw new ExhibitError('usage', 'nothing-to-import', `Nothing in ${source} matches ${quote(match)}.`);
  if (intoCase !== undefined && whole.fields)
    throw new ExhibitError(
      'usage',
      'usage',
      `${source} is a plan of cases, which cannot go into one case: leave out --case.`,
    );
  return intoCase === undefined ? { ...whole, cases } : withStepsAsText({ ...whole, cases });
}

function printPreview(plan: ImportPlan, repeats: string[]): void {
  const { format, table, rows, isRequests } = previewOf(plan, '');
  for (const { name, role } of table?.columns ?? []) print(`${role.padEnd(8)}  ${name}`);
  if (table) print();
  for (const { title, status, stepCount } of rows)
    print(
      `${statusLabel(status).padEnd(7)}  ${titleFor(title)}${stepCount > 0 ? ` (${plural(stepCount, 'step')})` : ''}`,
    );
  printNotes({ ...plan, notes: [...plan.notes, ...repeats] });
  print(`Would import ${plural(rows.length, isRequests ? 'request' : 'case')} (${format}).`);
}
