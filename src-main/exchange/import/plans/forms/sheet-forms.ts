// Decides whether a sheet consists of forms, and which of them are cases.
import { rankIn } from '@shared/text/header-patterns';
import { isPlaceholder } from '../cell-steps';
import { type Row, type Sheet, widthOf } from '../sheet';
import { statusOfWord } from '../vocabulary';
import { DEFECT_LISTS } from '../words/sheet-names';
import { asksForSteps, filledField, type Form, isStepPart, namesCase, textOf } from './form';
import { scanForms } from './form-scanner';
import { kindOf } from './labels';

/** A longer worksheet is searched for forms only if these first rows have one. */
const SAMPLE_ROWS = 100;

export interface SheetForms {
  sheet: Sheet;
  /** Empty if the sheet is a template that nobody has filled in. */
  cases: Form[];
  /** Rows that were not imported, but may belong to a case. */
  leftOut: Row[];
  /** Introductions and empty forms. */
  skipped: Row[];
}

/** Returns undefined if the sheet is not laid out as forms. */
export function formsIn(sheet: Sheet): SheetForms | undefined {
  // A document's forms have been turned into a table already when it gets here a second time.
  if (sheet.rows.some(({ places }) => places)) return undefined;
  if (sheet.isHidden || rankIn(DEFECT_LISTS, sheet.name) >= 0) return undefined;
  const rows = sheet.rows.filter(({ isHidden }) => !isHidden);
  const isDocument = rows.some(({ headingLevel, table }) => (headingLevel ?? table) !== undefined);
  if (!isDocument && rows.length > SAMPLE_ROWS && !scanForms(rows.slice(0, SAMPLE_ROWS)).forms.some(isForm))
    return undefined;

  const { forms: all, caseTables } = scanForms(rows);
  const forms = all.filter(isForm);
  const [first] = forms;
  if (!first || (forms.length === 1 && !isConvincing(first))) return undefined;
  // Labels around a table of cases are its summary, and a list of the forms is no reason to ignore them.
  const tableRows = caseTables.reduce((sum, table) => sum + table.rows.length, 0);
  const wideRows = all.flatMap(({ strayRows }) => strayRows).filter((row) => widthOf(row) > 2);
  const fieldCount = forms.reduce((sum, form) => sum + form.rows.length - form.strayRows.length, 0);
  if (tableRows > forms.length || (tableRows > 0 && forms.length === 1) || wideRows.length >= fieldCount)
    return undefined;

  const found: SheetForms = { sheet, cases: [], leftOut: [], skipped: [] };
  const hasShortIds = forms.some((form) => filledField(form, 'id') && !explainsFields(form));
  const start = all.indexOf(first);
  for (const [at, form] of all.entries()) {
    const isCase = isForm(form) || (at > start && hasIdAndTitle(form));
    if (isCase && isFilledIn(form) && !(hasShortIds && explainsFields(form))) {
      found.cases.push(form);
      for (const row of form.strayRows) found.leftOut.push(row);
      continue;
    }
    const isIntroduction = at < start && !mayDescribeCases(form);
    const isSection = form.rows.length === 1 && form.heading?.id === '';
    const isHarmless = isCase ? !isFilledIn(form) : isIntroduction || isSection;
    for (const row of form.rows) (isHarmless ? found.skipped : found.leftOut).push(row);
  }
  for (const row of sheet.rows) if (row.isHidden) found.leftOut.push(row);
  return found;
}

function isForm(form: Form): boolean {
  const { heading, fields, tables } = form;
  if (!asksForSteps(form) || form.rows.length < 2 || isDefectReport(form)) return false;
  if (fields.some(({ kind }) => namesCase(kind)) || heading?.id) return true;
  if (!heading) return false;
  // A heading above a bare table is as likely to name a group of cases.
  return (
    fields.some(({ kind }) => kind === 'action' || (kind === 'preconditions' && !heading.isGuess)) ||
    (!heading.isGuess && (tables.length === 0 || tables.some(({ numbersSteps }) => numbersSteps)))
  );
}

/** A single form needs more evidence, since it may be a summary above a table, or a short list of titles. */
function isConvincing(form: Form): boolean {
  const { heading, fields, tables } = form;
  if (heading && !heading.isGuess) return true;
  const known = fields.filter(({ label }) => kindOf(label.text));
  if (tables.length > 0)
    return (
      tables.some(({ numbersSteps }) => numbersSteps) ||
      known.some(({ kind }) => kind === 'id' || kind === 'title')
    );
  const steps = fields.find(({ kind }) => kind === 'action');
  const hasStrayTable = form.strayRows.filter((row) => widthOf(row) > 2).length > 1;
  if (!steps || hasStrayTable || statusOfWord(steps.values[0]?.text ?? '')) return false;
  return known.length > 2 || known.some(({ position }) => position === 'right' || position === 'inline');
}

function mayDescribeCases(form: Form): boolean {
  return (
    asksForSteps(form) ||
    form.fields.some(({ kind }) => kind === 'preconditions' || kind === 'data') ||
    form.strayRows.some((row) => widthOf(row) > 2)
  );
}

function isDefectReport({ fields: [first] }: Form): boolean {
  return rankIn(DEFECT_LISTS, first?.label.text ?? '') >= 0;
}

function hasIdAndTitle(form: Form): boolean {
  return (
    !isDefectReport(form) && filledField(form, 'id') !== undefined && filledField(form, 'title') !== undefined
  );
}

function isFilledIn({ heading, fields, tables }: Form): boolean {
  const hasText = (text = ''): boolean => !isPlaceholder(text) && !/^[\d\s.)]+$/.test(text);
  return (
    Boolean(heading?.id && heading.title) ||
    fields.some(
      (field) =>
        field.kind !== 'id' && (namesCase(field.kind) || isStepPart(field.kind)) && hasText(textOf(field)),
    ) ||
    tables.some(({ columns, rows }) =>
      columns.some(
        ({ kind, label }) => isStepPart(kind) && rows.some(({ cells }) => hasText(cells[label.column])),
      ),
    )
  );
}

/** Whether a form has a sentence in place of an id, as one does that explains what to write in each field. */
function explainsFields(form: Form): boolean {
  return textOf(filledField(form, 'id')).split(/\s+/).length > 4;
}
