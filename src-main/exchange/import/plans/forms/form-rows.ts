// Arranges the values of one form as rows: one for the whole case, and then one for each step.
import type { CellPicture } from '../sheet';
import { statusOfWord } from '../vocabulary';
import {
  type Cell,
  cellsOf,
  type Field,
  filledField,
  type Form,
  isStepPart,
  type Kind,
  type StepTable,
  textOf,
} from './form';

/** The columns that have a role, in the order of the table. */
export const COLUMN_NAMES = {
  id: 'Test case ID',
  title: 'Title',
  preconditions: 'Preconditions',
  action: 'Steps',
  data: 'Test data',
  expected: 'Expected result',
  actual: 'Actual result',
  status: 'Status',
  tester: 'Tester',
  date: 'Date',
} as const;
const RESULTS: readonly Kind[] = ['status', 'actual', 'tester', 'date'];

export interface Entry {
  /** The name of the column. */
  name: string;
  values: Cell[];
  place?: { line: number; column: number };
  /** The text of a merged cell that starts in a row above. */
  inherited?: string;
}

export interface FormRow {
  line: number;
  entries: Entry[];
  pictures: CellPicture[];
}

export interface FormContext {
  /** Returns the cell in which the value of an empty field is expected. */
  emptyPlaceOf: (field: Field) => Entry['place'];
  /** True if each form of the sheet has a heading of its own. */
  prefersHeading: boolean;
  fallbackTitle: string;
}

export function rowsOfForm(form: Form, context: FormContext): FormRow[] {
  const [top] = form.rows;
  if (!top) return [];
  const entryOf = (field: Field, name = nameOf(field.kind, field.label)): Entry => {
    const [first] = field.values;
    // A result that is written into the cell of its label would replace the label.
    const isWritable = field.position !== 'inline' || !RESULTS.includes(field.kind);
    const place = first ? { line: first.row.line, column: first.column } : context.emptyPlaceOf(field);
    return { name, values: field.values, place: isWritable ? place : undefined };
  };
  const stepTables = form.tables.filter(({ columns }) => columns.some(({ kind }) => kind === 'action'));
  const checkTables = form.tables.filter((table) => !stepTables.includes(table));
  const fields = [...form.fields.flatMap(withResumedSteps), ...checkTables.flatMap(fieldsOfChecks)];
  const head: FormRow = {
    line: top.line,
    entries: [],
    pictures: [
      ...form.pictures,
      ...checkTables.flatMap(({ rows }) => rows.flatMap(({ pictures = [] }) => pictures)),
    ],
  };

  const { id, title } = identityOf(form, context);
  for (const [name, source] of [
    [COLUMN_NAMES.id, id],
    [COLUMN_NAMES.title, title],
  ] as const)
    head.entries.push(
      typeof source === 'string'
        ? { name, values: [{ row: top, column: -1, text: source }] }
        : entryOf(source, name),
    );

  const actions = fields.filter((field) => field.kind === 'action' && field.values.length > 0);
  const statuses = fields.filter(({ kind }) => kind === 'status');
  const hasStepStatuses =
    actions.length > 1 && statuses.length === actions.length && checkTables.length === 0;
  const caseStatus = hasStepStatuses ? undefined : worstOf(statuses);
  const steps: FormRow[] = [];
  for (const field of fields) {
    if (field === id || field === title || (field.kind === 'action' && field.values.length === 0)) continue;
    if (field.kind === 'action') steps.push({ line: field.label.row.line, entries: [], pictures: [] });
    if (field.kind === 'status' && !hasStepStatuses && field !== caseStatus) continue;
    const isOfStep =
      isStepPart(field.kind) ||
      (field.kind === 'status' && hasStepStatuses) ||
      (field.kind === 'data' && actions.length > 1);
    const isSecondName = field.kind === 'id' || field.kind === 'title';
    ((isOfStep && steps.at(-1)) || head).entries.push(
      entryOf(field, isSecondName ? `${field.label.text} (2)` : undefined),
    );
  }
  return [head, ...[...steps, ...stepTables.flatMap(rowsOfTable)].sort((a, b) => a.line - b.line)];
}

function nameOf(kind: Kind, label: Cell): string {
  const names: Partial<Record<Kind, string>> = COLUMN_NAMES;
  return names[kind] ?? label.text.replace(/\s+/g, ' ').replace(/ ?[:：]$/, '');
}

function identityOf(
  form: Form,
  { prefersHeading, fallbackTitle }: FormContext,
): Record<'id' | 'title', Field | string> {
  const { id = '', title = '' } = form.heading ?? {};
  const described = prefersHeading && title !== '' ? undefined : filledField(form, 'likelyTitle');
  return {
    id: filledField(form, 'id') ?? id,
    title: filledField(form, 'title') ?? described ?? (title || fallbackTitle),
  };
}

/** Of several results for a whole case, a pass counts only if all are passes. */
function worstOf(statuses: readonly Field[]): Field | undefined {
  const order = ['fail', 'blocked', undefined, null, 'pass'];
  const rankOf = (field: Field): number =>
    field.values.length === 0 && field.position !== 'below'
      ? order.length
      : order.indexOf(statusOfWord(textOf(field)));
  return statuses.toSorted((a, b) => rankOf(a) - rankOf(b))[0];
}

/** A numbered list of steps may go on after the expected result of one of them. */
function withResumedSteps(field: Field): Field[] {
  const text = field.kind === 'expected' ? textOf(field) : '';
  const item = /^(\d{1,3})[.)]\s/m.exec(text);
  const [first] = field.values;
  if (!first || !item || item.index === 0 || Number(item[1]) < 2) return [field];
  return [
    { ...field, values: [{ ...first, text: text.slice(0, item.index).trim() }] },
    { ...field, kind: 'action', values: [{ ...first, text: text.slice(item.index) }] },
  ];
}

/** A table without actions lists the checks of the steps above it, so its results are those of the case. */
function fieldsOfChecks({ columns, rows }: StepTable): Field[] {
  return columns.flatMap(({ kind, label }) => {
    const groups = kind === 'status' ? rows.map((row) => [row]) : [rows];
    return (kind === 'number' ? [] : groups).map((group): Field => ({
      kind,
      label,
      values: group.flatMap((row) => cellsOf(row).filter(({ column }) => column === label.column)),
      position: 'below',
      end: label.column + 1,
    }));
  });
}

function rowsOfTable({ columns, rows }: StepTable): FormRow[] {
  return rows.flatMap((row) => {
    const entries = columns.flatMap(({ kind, label }, at): Entry[] => {
      if (kind === 'number') return [];
      // A header that is merged across several columns stands for all of them.
      const [start, end] = [at === 0 ? 0 : label.column, columns[at + 1]?.label.column];
      const values = row.cells
        .slice(start, end)
        .flatMap((text, offset) => (text ? { row, column: start + offset, text } : []));
      const place = { line: row.line, column: values[0]?.column ?? label.column };
      return [{ name: nameOf(kind, label), values, place, inherited: row.inherited?.get(label.column) }];
    });
    const { line, pictures = [] } = row;
    return pictures.length > 0 || entries.some(({ values }) => values.length > 0)
      ? { line, entries, pictures }
      : [];
  });
}
