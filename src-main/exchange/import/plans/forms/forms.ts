// Reads plans in which each case is a form, by turning them into a table with a row for each step.
import { t } from '@shared/language/translate';
import { rankIn } from '@shared/text/header-patterns';
import { quote } from '@shared/text/wording';
import type { Report } from '../../report';
import { PlanBudget } from '../plan-budget';
import { columnNamed } from '../roles';
import { RowFindings } from '../row-findings';
import { type Sheet, widthOf } from '../sheet';
import { TEMPLATES } from '../words/sheet-names';
import { COLUMN_NAMES } from './form-rows';
import { tableOfForms } from './form-table';
import { formsIn } from './sheet-forms';

/** Replaces the sheets that consist of forms by one table. The other sheets are returned as they are. */
export function formsAsTable(
  sheets: Sheet[],
  { name, options, notes, remarks }: Pick<Report, 'name' | 'options' | 'notes' | 'remarks'>,
): Sheet[] {
  const names = sheets.map((sheet) => sheet.name);
  const wanted = options.sheet === undefined ? undefined : sheets[columnNamed(names, options.sheet)];
  const found = (wanted ? [wanted] : sheets).flatMap((sheet) => formsIn(sheet) ?? []);
  const withCases = found.filter(({ cases }) => cases.length > 0);
  const templates = withCases.filter(({ sheet }) => rankIn(TEMPLATES, sheet.name) >= 0);
  const examples = templates.length < withCases.length ? templates : [];
  const filled = withCases.filter((each) => !examples.includes(each));
  if (filled.length === 0) return sheets;
  const table = tableOfForms(filled, new PlanBudget(name));
  if (choosesOtherTitle(table, options.columns)) return sheets;

  remarks.push(t('The plan was read as forms, with one case in each form.'));
  if (examples.length > 0)
    notes.push(
      t('Left out sheets that are hidden or unlike the rest, but may hold cases: {list}.', {
        list: examples.map(({ sheet }) => quote(sheet.name)).join(', '),
      }),
    );
  for (const { sheet, leftOut, skipped } of found.filter((each) => !examples.includes(each))) {
    const findings = new RowFindings(sheet);
    for (const row of leftOut) if (widthOf(row) > 0) findings.add('outsideForm', row);
    for (const row of skipped) if (widthOf(row) > 0) findings.add('aroundForms', row);
    const imported = new Set(
      filled.find((each) => each.sheet === sheet)?.cases.flatMap(({ pictures }) => pictures),
    );
    for (const row of leftOut)
      if (row.pictures?.some((each) => !imported.has(each))) findings.add('lostPictures', row);
    notes.push(...findings.notes());
    remarks.push(...findings.remarks());
  }
  const replaced = new Set(found.map(({ sheet }) => sheet));
  return sheets.flatMap((sheet) => (sheet === filled[0]?.sheet ? table : replaced.has(sheet) ? [] : sheet));
}

/** A user who takes the titles from a column of the steps wants each row to be a case. */
function choosesOtherTitle(table: Sheet, choices: Report['options']['columns'] = []): boolean {
  const ofSteps: string[] = [COLUMN_NAMES.action, COLUMN_NAMES.expected];
  const names = table.rows[0]?.cells.filter((name) => !ofSteps.includes(name)) ?? [];
  return choices.some(([role, name]) => role === 'title' && columnNamed(names, name) < 0);
}
