// Recognises the tables in a sheet: those that list the steps of one form, and those that list cases.
import type { Row } from '../sheet';
import { cellsOf, isStepPart, namesCase, type StepTable } from './form';
import { fieldIn, kindOf, kindOfBare, numberedHeading } from './labels';

const STEP_NUMBER = /^(?:\p{L}{1,8} ?)?#?\d{1,3}[.)]?$/u;
const LIST_OF_STEPS = /^1[.)].*\s2[.)]/s;

/** Whether a row is the header of a table with steps or expected results, and not labels beside values. */
export function isTableHeader(row: Row): boolean {
  const cells = cellsOf(row);
  if (cells.length < 2) return false;
  const kinds = cells.map(({ text }) => kindOfBare(text));
  const [first, second] = kinds;
  if (cells.length === 2)
    return first !== undefined && first !== second && first !== 'actual' && isStepPart(second);
  const isBesideLabel = (at: number): boolean => [kinds[at - 1], kinds[at + 1]].some(Boolean);
  return kinds.some((kind, at) => (kind === 'action' || kind === 'expected') && isBesideLabel(at));
}

/** Reads the table whose header is `rows[start]`. */
export function tableAt(rows: readonly Row[], start: number, header: Row): StepTable {
  const columns = cellsOf(header).map((label) => ({ label, kind: kindOf(label.text) ?? 'other' }));
  const body: Row[] = [];
  for (let row = rows[start + 1]; row && !endsTable(row, header); row = rows[start + 1 + body.length])
    body.push(row);

  const valuesIn = (column: number): string[] => body.flatMap(({ cells }) => cells[column] || []);
  const counter = columns.find(({ kind, label }, at) => {
    const values = valuesIn(label.column);
    const isCounting = 2 * values.filter((value) => STEP_NUMBER.test(value)).length > values.length;
    const next = columns[at + 1];
    const isNextUsed =
      next?.kind === 'action' || (next?.kind === 'data' && valuesIn(next.label.column).length > 0);
    return kind === 'action' && (isCounting || (values.length === 0 && isNextUsed));
  });
  if (counter) {
    counter.kind = 'number';
    // Beside "Step", a column such as "Description" or "Input" holds the actions.
    const next = columns[columns.indexOf(counter) + 1];
    const isFree = next?.kind === 'likelyTitle' || next?.kind === 'other' || next?.kind === 'data';
    if (isFree && !columns.some(({ kind }) => kind === 'action')) next.kind = 'action';
  }
  return { columns, rows: body, numbersSteps: counter !== undefined };
}

/** Whether each row of a table is a case, and not a step. */
export function listsCases({ columns, rows }: StepTable): boolean {
  const action = columns.find(({ kind }) => kind === 'action')?.label.column ?? -1;
  return (
    columns.some(({ kind }) => namesCase(kind)) ||
    rows.filter(({ cells }) => LIST_OF_STEPS.test(cells[action] ?? '')).length > 1
  );
}

function endsTable(row: Row, header: Row): boolean {
  if (row.headingLevel !== undefined || row.table !== header.table) return true;
  const [first, ...others] = cellsOf(row);
  if (!first || STEP_NUMBER.test(first.text)) return false;
  if (others.length === 0 && numberedHeading(first.text)) return true;
  const start = header.cells.findIndex(Boolean);
  if (first.column > start) return false;
  const field = fieldIn(first);
  if (kindOf(header.cells[start] ?? '') === 'number') return field !== undefined || others.length === 0;
  // A step such as "Check status" or "Enter:" only looks like a label.
  const isStep =
    field?.kind === 'status' ? /\s/.test(first.text) && others.length > 1 : !kindOf(field?.label.text ?? '');
  return !isStep || isTableHeader(row);
}
