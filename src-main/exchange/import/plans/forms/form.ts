// A form describes one case by labels and their values, often with a table of steps.
import type { CellPicture, Row } from '../sheet';
import type { HEADERS } from '../vocabulary';

/** What a label stands for. Unknown labels are `other`. */
export type Kind = keyof typeof HEADERS;

/** A cell, or a part of its text. */
export interface Cell {
  row: Row;
  column: number;
  text: string;
}

export interface Field {
  kind: Kind;
  label: Cell;
  /** The cells of the value, in reading order. Empty if the field is not filled in. */
  values: Cell[];
  /** Where the value is, relative to the label. Undefined if the form does not show that. */
  position?: 'inline' | 'right' | 'below';
  /** The column of the next label in the same row. */
  end: number;
}

export interface StepTable {
  columns: { kind: Kind; label: Cell }[];
  rows: Row[];
  /** True if a column numbers the steps, under a header such as "Step". */
  numbersSteps: boolean;
}

export interface Heading {
  id: string;
  title: string;
  /** True if it is ordinary text that merely stands above the form. */
  isGuess: boolean;
}

export interface Form {
  heading?: Heading;
  fields: Field[];
  tables: StepTable[];
  pictures: CellPicture[];
  rows: Row[];
  /** The rows with text that belongs to no label. */
  strayRows: Row[];
}

export function cellsOf(row: Row): Cell[] {
  return row.cells.flatMap((text, column) => (text ? { row, column, text } : []));
}

export function textOf(field: Field | undefined): string {
  return field?.values.map(({ text }) => text).join('\n') ?? '';
}

export function filledField({ fields }: Form, kind: Kind): Field | undefined {
  return fields.find((field) => field.kind === kind && field.values.length > 0);
}

export function isStepPart(kind: Kind | undefined): boolean {
  return kind === 'action' || kind === 'expected' || kind === 'actual';
}

export function namesCase(kind: Kind | undefined): boolean {
  return kind === 'id' || kind === 'title' || kind === 'likelyTitle';
}

/** Whether a form has a place for steps or expected results, filled in or not. */
export function asksForSteps({ fields, tables }: Form): boolean {
  return tables.length > 0 || fields.some(({ kind }) => kind === 'action' || kind === 'expected');
}
