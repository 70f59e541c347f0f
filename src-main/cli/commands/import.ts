import { basename, resolve } from 'node:path';
import { ExhibitError } from '@shared/errors';
import { plural, quote } from '@shared/wording';
import { importEdits, itemsToStage, type StagedPlan } from '../../exchange/import/edits';
import type { ImportOptions } from '../../exchange/import/plan';
import { readImport } from '../../exchange/import/read';
import { lookUpCase } from '../../formats/evp/case-lookup';
import { ingest } from '../../workspace/ingest';
import { MediaStore } from '../../workspace/media-store';
import type { WriterOptions } from '../options';
import { editing } from '../sessions';
import { print, printNote, withProgress } from '../terminal';

type ImportFlags = WriterOptions & ImportOptions & { case?: string; match?: string };

export async function importInto(file: string, sources: string[], flags: ImportFlags): Promise<void> {
  const { match = '' } = flags;
  // Every source is read before the lock is taken, and either all of them are imported or none is.
  const store = new MediaStore();
  const plans: StagedPlan[] = [];
  for (const source of sources) {
    const whole = await readImport(source, { ...flags, workingFolder: process.cwd() });
    const plan = { ...whole, cases: whole.cases.filter(({ title }) => title.includes(match)) };
    if (plan.cases.length === 0)
      throw new ExhibitError('usage', 'nothing-to-import', `Nothing in ${source} matches ${quote(match)}.`);
    if (flags.case !== undefined && plan.fields)
      throw new ExhibitError(
        'usage',
        'usage',
        `${source} is a plan of cases, which cannot go into one case: leave out --case.`,
      );
    plans.push({
      plan,
      name: basename(resolve(source)),
      staged: await withProgress('Reading', (task) =>
        ingest(store, itemsToStage(plan), { ...task, borrow: true }),
      ),
    });
  }
  await editing(file, { ...flags, store }, (workspace) => {
    const caseId = flags.case === undefined ? undefined : lookUpCase(workspace.document, flags.case).id;
    for (const plan of plans) workspace.apply(importEdits(plan, workspace.document, caseId));
  });
  for (const { plan, name, staged } of plans) {
    plan.notes.forEach((note) => printNote(note));
    print(
      `Imported ${plural(plan.cases.length, plan.isRequests ? 'request' : 'case')} with ${plural(staged.length, 'piece')} of evidence from ${name} (${plan.format}).`,
    );
  }
}
