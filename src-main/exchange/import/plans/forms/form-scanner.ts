// Divides the rows of a sheet into possible forms. Whether they are cases is decided afterwards.
import { keyOf } from '@shared/text/header-patterns';
import type { Row } from '../sheet';
import {
  asksForSteps,
  type Cell,
  cellsOf,
  type Field,
  type Form,
  type Heading,
  isStepPart,
  type Kind,
  namesCase,
  type StepTable,
} from './form';
import {
  blockIn,
  emptyField,
  fieldIn,
  isListItem,
  kindOfBare,
  numberedHeading,
  splitAtLabels,
} from './labels';
import { fieldsInRow } from './row-fields';
import { isTableHeader, listsCases, tableAt } from './tables';

const ONE_LINE: readonly Kind[] = ['id', 'title', 'status', 'date', 'tester'];
const CAPTION = /^[^\n]{0,119}[^\n.。:：]$/;
const LABEL_COLUMN_HEADER = /^(?:field|attribute|item|feld|campo|champ|поле)$/i;

export interface Scan {
  forms: Form[];
  /** The tables with a case in each row. */
  caseTables: StepTable[];
}

export function scanForms(rows: readonly Row[]): Scan {
  return new FormScanner(rows).scan();
}

class FormScanner {
  private form = newForm();
  private readonly found: Scan = { forms: [this.form], caseTables: [] };
  /** The fields whose values may continue in the next row. */
  private open: Field[] = [];
  /** The kind and normalised text of each label in the current form. */
  private labels = new Set<string>();
  private hasSteps = false;
  private readonly labelLevel: number | undefined;

  constructor(private readonly rows: readonly Row[]) {
    this.labelLevel = levelOfLabelHeadings(rows);
  }

  scan(): Scan {
    let tableEnd = 0;
    for (const [at, row] of this.rows.entries()) {
      if (at < tableEnd) continue;
      if (isTableHeader(row)) {
        const table = tableAt(this.rows, at, row);
        this.addTable(table, row);
        tableEnd = at + 1 + table.rows.length;
        continue;
      }
      const [first, ...others] = cellsOf(row);
      if (first && others.length > 0) this.addCells([first, ...others]);
      else if (first && row.headingLevel !== undefined) this.addHeading(first);
      else if (first) for (const part of splitAtLabels(first)) this.addText(part, this.rows[at + 1]);
      this.form.rows.push(row);
      for (const picture of row.pictures ?? []) this.form.pictures.push(picture);
    }
    return this.found;
  }

  private start(heading?: Heading): void {
    this.form = { ...newForm(), heading };
    this.found.forms.push(this.form);
    this.open = [];
    this.labels = new Set();
    this.hasSteps = false;
  }

  private addTable(table: StepTable, header: Row): void {
    this.open = [];
    const isCases = listsCases(table);
    if (isCases) this.found.caseTables.push(table);
    else this.form.tables.push(table);
    this.hasSteps ||= !isCases;
    for (const row of [header, ...table.rows]) {
      this.form.rows.push(row);
      if (isCases) this.form.strayRows.push(row);
    }
  }

  private addHeading(cell: Cell): void {
    const { heading, rows } = this.form;
    const numbered = numberedHeading(cell.text);
    const field = fieldIn(cell);
    if (numbered) this.start(numbered);
    else if (field && this.isLabel(field)) this.addFields([field]);
    else if (heading?.title === '' && rows.length === 1) heading.title = cell.text;
    else if (cell.row.headingLevel === this.labelLevel) this.addFields([emptyField('other', cell)]);
    else {
      const title = (namesCase(field?.kind) ? field?.values[0]?.text : undefined) ?? cell.text;
      this.start({ id: '', title, isGuess: false });
    }
  }

  /** Whether a heading is a label, and not a case's title that reads like one, such as "Order status". */
  private isLabel({ kind, label, position }: Field): boolean {
    if (label.row.headingLevel === this.labelLevel || isStepPart(kind)) return true;
    if (kind === 'preconditions' || kind === 'data' || kind === 'id') return true;
    if (namesCase(kind)) return !this.hasSteps && this.form.fields.some((field) => field.kind === 'id');
    return position === 'inline' || (kind === 'status' && !/\s/.test(label.text));
  }

  private addCells(cells: Cell[]): void {
    if (cells.length === 2 && LABEL_COLUMN_HEADER.test(cells[0]?.text ?? '')) return;
    const fields = fieldsInRow(cells, this.open);
    const [first] = fields;
    const isKnown = fields.some(({ label }) => fieldIn(label));
    const isUnderLabels =
      this.open.length > 1 &&
      this.open.every(({ position }) => position !== 'right' && position !== 'inline');
    const isIndented = (cells[0]?.column ?? 0) > (this.open[0]?.label.column ?? Infinity);
    const isValues = !first || isIndented || (isUnderLabels && !isKnown);
    if (isValues && this.continueFields(cells)) return;
    if (first) this.addFields(fields);
    else if (cells[0]) this.addStray(cells[0].row);
  }

  private addText(cell: Cell, next: Row | undefined): void {
    const [open] = this.open;
    const field = fieldIn(cell);
    const isValue = open && !this.isNextNumberedTitle(cell, field) && isPartOfValue(cell, field, open);
    if (isValue && this.continueFields([cell])) return;
    const heading = numberedHeading(cell.text);
    if (heading) this.start(heading);
    else if (field) this.addFields([field]);
    else if (this.isCaption(cell, next)) this.start({ id: '', title: cell.text, isGuess: true });
    else if (!this.continueFields([cell])) this.addUnlabelled(cell);
  }

  /** Whether a line such as "2. Test case: Return" follows a form that was opened by "1. Test case: Borrow". */
  private isNextNumberedTitle(cell: Cell, field: Field | undefined): boolean {
    const opening = this.form.fields[0]?.label;
    if (!field || !opening || !namesCase(field.kind) || !isListItem(cell.text)) return false;
    return this.hasSteps && cell.column === opening.column && keyOf(field.label.text) === keyOf(opening.text);
  }

  /** Whether a line of ordinary text stands just above the label with which a form starts. */
  private isCaption({ text }: Cell, next: Row | undefined): boolean {
    const [cell] = next ? cellsOf(next) : [];
    const label = cell && CAPTION.test(text) && !isListItem(text) ? fieldIn(cell)?.label : undefined;
    const [opening] = this.form.fields;
    if (!label || this.open.some(({ values }) => values.length === 0)) return false;
    if (!opening) return !this.form.heading || this.form.heading.isGuess;
    return this.hasSteps && keyOf(label.text) === keyOf(opening.label.text);
  }

  /** The text between a heading and the first label is the title if the heading is only an id. */
  private addUnlabelled(cell: Cell): void {
    const { heading, fields, tables } = this.form;
    const block = fields.length > 0 ? blockIn(cell) : undefined;
    if (block) this.addFields([block]);
    else if (!heading || fields.length + tables.length > 0) this.addStray(cell.row);
    else if (heading.title === '' && !cell.text.includes('\n')) heading.title = cell.text;
    else {
      const label = { ...cell, text: 'Description' };
      this.addFields([{ ...emptyField('other', label), values: [cell], position: 'below' }]);
    }
  }

  private addStray(row: Row): void {
    this.form.strayRows.push(row);
    this.open = [];
  }

  private addFields(fields: Field[]): void {
    if (fields.some((field) => this.startsNextForm(field))) this.start();
    for (const field of fields) {
      if (field.kind !== 'number') this.form.fields.push(field);
      this.labels.add(keyOf(field.label.text));
    }
    this.hasSteps ||= asksForSteps({ ...newForm(), fields });
    this.open = fields;
  }

  private startsNextForm({ kind, label }: Field): boolean {
    const key = keyOf(label.text);
    if (!this.labels.has(key) || isStepPart(kind)) return false;
    if (kind === 'id' || kind === 'title') return true;
    const isOpening = key === keyOf(this.form.fields[0]?.label.text ?? '');
    return this.hasSteps && (isOpening || (kind === 'likelyTitle' && !this.form.heading));
  }

  /** Adds each cell to the value of the field above it. Changes nothing unless all of them have such a field. */
  private continueFields(cells: readonly Cell[]): boolean {
    const owners = cells.map((cell) => this.open.find((field) => continues(field, cell)));
    if (owners.includes(undefined)) return false;
    for (const [at, cell] of cells.entries()) {
      const [owner, before] = [owners[at], owners[at - 1]];
      if (!owner) continue;
      // A number and its text in neighbouring cells are one item of a list.
      const number = owner === before && /^\d{1,3}\.?$/.test(cells[at - 1]?.text ?? '') && owner.values.pop();
      owner.values.push(number ? { ...cell, text: `${parseInt(number.text)}. ${cell.text}` } : cell);
      owner.position ??= cell.column > owner.label.column ? 'right' : 'below';
    }
    return true;
  }
}

function newForm(): Form {
  return { fields: [], tables: [], pictures: [], rows: [], strayRows: [] };
}

function continues({ kind, label, values, position, end }: Field, { row, column }: Cell): boolean {
  const start = label.column + (position === 'right' ? 1 : 0);
  if (column < start || column >= end || row.table !== label.row.table) return false;
  if (values.length === 0 || position === 'right') return values.length === 0 || !ONE_LINE.includes(kind);
  const isBlock = isStepPart(kind) || kind === 'preconditions' || kind === 'data';
  return isBlock || (position === 'below' && !ONE_LINE.includes(kind));
}

/** Whether a cell belongs to the open field, although it may read like a label or a heading. */
function isPartOfValue(cell: Cell, field: Field | undefined, open: Field): boolean {
  if (cell.column > open.label.column) return true;
  const isEmpty = open.values.length === 0;
  if (!field) return isEmpty && (namesCase(open.kind) || open.kind === 'preconditions');
  const labelText = open.label.row.cells[open.label.column] ?? '';
  const isBlock = isStepPart(open.kind) || open.kind === 'data';
  if (isListItem(cell.text) && !isListItem(labelText)) return isBlock;
  // "Name: Ann" below "Test data:" is data, and "Check status" below "Title" is the title.
  if (field.position === 'inline') return open.kind === 'data' && isEmpty && field.kind === 'likelyTitle';
  const isWeak = ['status', 'likelyTitle', 'other'].includes(field.kind) && field.label.text === cell.text;
  return isWeak && ((isEmpty && open.kind === 'title') || (isBlock && /^\S+ .*\bstatus$/.test(cell.text)));
}

/** The level of headings such as "Steps", if each of them has a higher heading above it for its case. */
function levelOfLabelHeadings(rows: readonly Row[]): number | undefined {
  const headings = rows.filter(({ headingLevel }) => headingLevel !== undefined);
  const ofKind = (kind: Kind): Row[] =>
    headings.filter(({ cells }) => kindOfBare(cells.find(Boolean) ?? '') === kind);
  const steps = ofKind('action');
  const level = steps[0]?.headingLevel ?? 0;
  const higher = headings.filter(({ headingLevel = 0 }) => headingLevel < level);
  return steps.length > 0 && higher.length + ofKind('title').length >= steps.length ? level : undefined;
}
