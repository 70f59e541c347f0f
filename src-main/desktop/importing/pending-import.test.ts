import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { DEFAULT_CHOICES } from '@shared/package/plan-choices';
import { applyEdits } from '../../formats/evp/edits/apply';
import { caseId, draftPackage, withWorkspace } from '../../testing/packages';
import { pastedSource } from './import-source';
import { PendingImport } from './pending-import';
import { recallChoices, rememberChoices } from './remembered-choices';

const pasted = (text, pictures = 0) => new PendingImport(pastedSource(text, pictures));
const choices = { ...DEFAULT_CHOICES, columns: [['title', 'Zzz']], dateOrder: 'mdy' };

test('choices are applied to the next plan with the same headers, until they are forgotten', async () => {
  const first = pasted('Title\tZzz\tExecuted\nA\tB\t03/04/2026');
  const { id, ambiguousDate } = await first.preview({});
  expect(ambiguousDate).toContain('03/04/2026');
  expect(() => first.chosen(id, [0])).toThrow('look at it again');
  await first.preview({ choices });
  await first.remember();

  const next = pasted('Title\tZzz\tExecuted\nC\tD\t05/06/2026');
  const preview = await next.preview({});
  expect(preview.remembered).toEqual(choices);
  expect(next.chosen(preview.id, [0]).cases).toMatchObject([
    { title: 'D', executedAt: expect.stringMatching(/^2026-05-06/) },
  ]);
  const dayFirst = await pasted('Title\tZzz\tExecuted\nC\tD\t25/06/2026').preview({});
  expect(dayFirst.remembered).toEqual({ ...choices, dateOrder: undefined });
  expect((await pasted('Title\tZzz\nC\tD').preview({})).remembered).toBeUndefined();

  await next.forget();
  expect(await next.preview({})).toMatchObject({ remembered: undefined, rows: [{ title: 'C' }] });
});

test('only the latest 50 plans are remembered, and a later version’s are left untouched', async () => {
  const path = join(process.env.EXHIBIT_HOME, 'settings.json');
  const plans = Array.from({ length: 50 }, (_, at) => ({ headers: `h${at}`, choices }));
  writeFileSync(path, JSON.stringify({ version: 1, planChoices: { version: 1, plans } }));
  await rememberChoices('new', choices);
  expect(await Promise.all(['new', 'h48', 'h49'].map(recallChoices))).toEqual([choices, choices, undefined]);

  const later = { version: 2, teams: ['web'] };
  writeFileSync(path, JSON.stringify({ version: 1, planChoices: later }));
  await rememberChoices('new', choices);
  expect(JSON.parse(readFileSync(path, 'utf8')).planChoices).toEqual(later);
});

test('an update is refused if it would no longer do what was shown', async () => {
  const document = await withWorkspace(draftPackage(), (workspace) => workspace.document);
  const pending = pasted('Title\tSteps\nLog out\tPress it', 2);
  const { id, notes } = await pending.preview({}, document);
  expect(notes[0]).toMatch(/^2 pictures were left out/);
  const chosen = { plan: pending.chosen(id, [0]), name: '', staged: [] };
  expect(pending.updateEdits(id, chosen, document)).toContainEqual(
    expect.objectContaining({ type: 'add-steps' }),
  );
  const changed = applyEdits(document, [{ type: 'set-case', caseId: caseId(2), status: 'pass' }]);
  expect(() => pending.updateEdits(id, chosen, changed)).toThrow('look at it again');
});
