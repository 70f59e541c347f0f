// Collects the rows of one sheet within the limits of a plan, whatever the workbook's format.
import type { PlanBudget } from '../plan-budget';
import { type CellPicture, normalizeCell, type Row } from '../sheet';

export interface CellValue {
  text: string;
  /** The exact value, if the cell holds a date. */
  time?: string;
}

/** Columns start at 0 and lines at 1. */
export interface CellPosition {
  line: number;
  column: number;
}

/** A link from a row to a place in the same workbook, such as `'Sheet 2'!A1`. */
export interface InnerLink {
  row: Row;
  column: number;
  location: string;
}

export interface SheetContent {
  rows: Row[];
  innerLinks: InnerLink[];
}

/** Add all rows first, in order. Merged ranges, links and pictures then refer to them. */
export class SheetBuilder {
  private readonly rows: Row[] = [];
  private readonly rowsWithoutText = new Map<number, Row>();
  private readonly hiddenLines = new Set<number>();
  private readonly innerLinks: InnerLink[] = [];
  private readonly countRow: (width: number) => void;

  constructor(private readonly budget: PlanBudget) {
    this.countRow = budget.rowCounter();
  }

  /** `values` are keyed by column. A row without text is left out. */
  addRow(line: number, values: Iterable<[number, CellValue]>, isHidden: boolean): void {
    const row: Row = { cells: [], line };
    for (const [column, { text: raw, time }] of values) {
      this.budget.add('characters', raw.length);
      const text = normalizeCell(raw);
      if (text === '') continue;
      this.budget.check('columns', column + 1);
      row.cells[column] = text;
      if (time !== undefined) (row.times ??= new Map()).set(column, time);
    }
    if (isHidden) this.hiddenLines.add(line);
    if (row.cells.length === 0) return;
    this.countRow(row.cells.length);
    this.rows.push({ ...row, cells: Array.from(row.cells, (cell) => cell || '') });
  }

  /**
   * Copies the text of a merged range to the `inherited` map of each row that it covers, except the first. A
   * range without text is ignored, and does not count towards any limit.
   */
  merge(from: CellPosition, to: CellPosition): void {
    const [first, text] = [this.rowAt(from.line), this.rowAt(from.line)?.cells[from.column]];
    if (!first || !text) return;
    first.isBanner ||= to.column - from.column >= 2;
    const covered = this.rowsBetween(from.line + 1, to.line);
    this.budget.add('mergedRanges');
    this.budget.add('mergedRows', covered.length);
    this.budget.add('characters', covered.length * text.length);
    for (const row of covered) (row.inherited ??= new Map()).set(from.column, text);
  }

  /**
   * Links the cells of one column, down to `lastLine`. An address that starts with `#` is a place in the
   * workbook. Links of empty cells are ignored, since they remain unseen when a cell's text is deleted.
   */
  addLink({ line, column }: CellPosition, address: string, lastLine = line): void {
    for (const row of this.rowsBetween(line, lastLine)) {
      this.budget.add('attachments');
      if (!row.cells[column] || address === '') continue;
      this.budget.add('characters', address.length);
      if (address.startsWith('#')) {
        this.innerLinks.push({ row, column, location: address.slice(1) });
        continue;
      }
      const addresses = row.links?.get(column) ?? [];
      addresses.push(address);
      (row.links ??= new Map()).set(column, addresses);
    }
  }

  addPicture(line: number, picture: CellPicture): void {
    this.budget.add('attachments');
    let row = this.rowAt(line) ?? this.rowsWithoutText.get(line);
    if (!row) {
      this.countRow(0);
      this.rowsWithoutText.set(line, (row = { cells: [], line }));
    }
    (row.pictures ??= []).push(picture);
  }

  finish(): SheetContent {
    const rows = [...this.rows, ...this.rowsWithoutText.values()].sort((a, b) => a.line - b.line);
    for (const row of rows) {
      if (this.hiddenLines.has(row.line)) row.isHidden = true;
      row.pictures?.sort((a, b) => a.column - b.column);
      for (const [column, addresses] of row.links ?? []) row.links?.set(column, [...new Set(addresses)]);
    }
    return { rows, innerLinks: this.innerLinks };
  }

  private rowAt(line: number): Row | undefined {
    const row = this.rows[indexOfLine(this.rows, line)];
    return row?.line === line ? row : undefined;
  }

  private rowsBetween(first: number, last: number): Row[] {
    return this.rows.slice(indexOfLine(this.rows, first), indexOfLine(this.rows, last + 1));
  }
}

/** Returns the index of the first row at or after `line`. */
export function indexOfLine(rows: readonly Row[], line: number): number {
  let [low, high] = [0, rows.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((rows[middle]?.line ?? 0) < line) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Returns the address of a HYPERLINK formula, or an empty string unless the formula spells it out. */
export function addressInFormula(formula = ''): string {
  const [, literal = ''] =
    /^(?:\w+:)?=?\s*HYPERLINK\(\s*"((?:[^"]|""){1,4096})"\s*[,;)]/i.exec(formula) ?? [];
  return literal.replaceAll('""', '"');
}
