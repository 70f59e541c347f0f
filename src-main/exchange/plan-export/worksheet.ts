import { parseCellReference } from '../import/plans/readers/xlsx-sheets';
import { escapeXml, type XmlNode } from '../office/xml-tree';
import { cellText, columnName } from '../report/workbook';

/** The elements that follow `hyperlinks` in a worksheet. Excel refuses a file that has them in another order. */
const AFTER_HYPERLINKS = `printOptions pageMargins pageSetup headerFooter rowBreaks colBreaks customProperties
  cellWatches ignoredErrors smartTags drawing legacyDrawing legacyDrawingHF drawingHF picture oleObjects controls
  webPublishItems tableParts extLst`.split(/\s+/);
const MAX_CELL_LENGTH = 32_767;

export interface Position {
  line: number;
  column: number;
}

export interface CellRange {
  from: Position;
  to: Position;
}

export function parseRange(reference: string): CellRange {
  const [from = { line: 0, column: 0 }, to = from] = reference
    .replaceAll('$', '')
    .split(':')
    .map(parseCellReference);
  return { from, to };
}

export function covers({ from, to }: CellRange, { line, column }: Position): boolean {
  return line >= from.line && line <= to.line && column >= from.column && column <= to.column;
}

const referenceOf = ({ line, column }: Position): string => `${columnName(column)}${line}`;

/** Edits the cells of one sheet in place. */
export class Worksheet {
  private readonly data: XmlNode;
  private readonly rows = new Map<number, XmlNode>();
  private readonly merged: CellRange[];
  /** The ranges of array formulas, of which only the first cell holds the formula. */
  private readonly computed: CellRange[];

  /** `tables` are the root elements of the sheet's Excel tables. */
  constructor(
    readonly root: XmlNode,
    private readonly tables: readonly XmlNode[] = [],
  ) {
    this.data = root.ensure('sheetData', ['mergeCells', 'hyperlinks', ...AFTER_HYPERLINKS]);
    let line = 0;
    for (const row of this.data.all('row')) this.rows.set((line = Number(row.get('r') ?? line + 1)), row);
    const rangesOf = (nodes: XmlNode[]): CellRange[] =>
      nodes.map((node) => parseRange(node.get('ref') ?? ''));
    this.merged = rangesOf(root.first('mergeCells')?.all() ?? []);
    this.computed = rangesOf(this.data.descendants('f').filter((f) => /array|Table/.test(f.get('t') ?? '')));
  }

  /** Returns the cell that shows the value at a position: the first cell of a merged range, or else itself. */
  visibleCell(position: Position): Position {
    return this.merged.find((range) => covers(range, position))?.from ?? position;
  }

  /** Returns the last column that the cell at a position spans. */
  lastColumnOf(position: Position): number {
    return this.merged.find((range) => covers(range, position))?.to.column ?? position.column;
  }

  hasFormula(position: Position): boolean {
    return (
      Boolean(this.cellAt(position)?.first('f')) || this.computed.some((range) => covers(range, position))
    );
  }

  /** Returns the last column that has a formula, which may show nothing, or else 0. */
  lastFormulaColumn(): number {
    const columns = [...this.rows.values()].flatMap((row) =>
      [...cellsOf(row)].flatMap(([column, cell]) => (cell.first('f') ? column : [])),
    );
    return [...columns, ...this.computed.map(({ to }) => to.column)].reduce((a, b) => Math.max(a, b), 0);
  }

  /** Widens the filter or the table of a header to an added cell. Sorting would otherwise leave that column behind. */
  extendTable({ line, column }: Position, header: string): void {
    const widen = (node: XmlNode | undefined): void => {
      const { from, to } = parseRange(node?.get('ref') ?? 'A1');
      if (from.line === line && to.column < column)
        node?.set('ref', `${referenceOf(from)}:${referenceOf({ line: to.line, column })}`);
    };
    widen(this.root.first('autoFilter'));
    for (const table of this.tables) {
      const { from, to } = parseRange(table.get('ref') ?? 'A1');
      const list = table.first('tableColumns');
      const columns = list?.all() ?? [];
      // Excel refuses a table with a gap, or with two columns of one name.
      const isTaken = columns.some((each) => each.get('name')?.toLowerCase() === header.toLowerCase());
      if (!list || isTaken || from.line !== line || to.column !== column - 1) continue;
      const id = 1 + Math.max(...columns.map((each) => Number(each.get('id')) || 0));
      list.add(`<tableColumn id="${id}" name="${escapeXml(header)}"/>`);
      list.set('count', columns.length + 1);
      widen(table);
      widen(table.first('autoFilter'));
    }
  }

  /** Returns the index of the style that a position is shown in, also if it has no cell. */
  styleAt(position: Position): number {
    const [cell, row] = [this.cellAt(position), this.rows.get(position.line)];
    if (cell) return Number(cell.get('s') ?? 0);
    if (/^(1|true)$/.test(row?.get('customFormat') ?? '')) return Number(row?.get('s') ?? 0);
    return Number(this.columnAt(position.column)?.get('style') ?? 0);
  }

  /** Sets a cell. Text is stored as an inline string, which no spreadsheet evaluates. */
  write(position: Position, value: string | number, style: number): void {
    const start = `<c r="${referenceOf(position)}"${style === 0 ? '' : ` s="${style}"`}`;
    const source =
      typeof value === 'number'
        ? `${start}><v>${value}</v></c>`
        : value === ''
          ? `${start}/>`
          : `${start} t="inlineStr"><is><t xml:space="preserve">${cellText(cutToFit(value))}</t></is></c>`;
    const row = this.rowAt(position.line);
    const cells = cellsOf(row);
    // A cell without a reference follows its neighbour, and would move if a cell were added before it.
    for (const [column, cell] of cells)
      if (cell.get('r') === undefined) cell.set('r', referenceOf({ ...position, column }));
    row.add(source, [...cells].find(([column]) => column >= position.column)?.[1] ?? row.first('extLst'));
    cells.get(position.column)?.replaceWith();
    row.set('spans', undefined);
    this.extendDimension(position);
  }

  /** Gives one column a width, in characters, and makes it visible. */
  setWidth(column: number, width: number): void {
    const columns = this.root.ensure('cols', ['sheetData']);
    const number = column + 1;
    const shared = this.columnAt(column);
    const piece = (min: number, max: number): XmlNode[] => {
      const copy = shared?.copyWith([]);
      copy?.set('min', min);
      copy?.set('max', max);
      return copy && min <= max ? [copy] : [];
    };
    const [min, max] = [Number(shared?.get('min')), Number(shared?.get('max'))];
    shared?.replaceWith(...piece(min, number - 1), ...piece(number + 1, max));
    const next = columns.all().find((each) => Number(each.get('min')) > number);
    columns.add(`<col min="${number}" max="${number}" width="${width}" customWidth="1"/>`, next);
  }

  addLink(position: Position, sheetName: string): void {
    const location = escapeXml(`'${sheetName.replaceAll("'", "''")}'!A1`);
    const links = this.root.ensure('hyperlinks', AFTER_HYPERLINKS);
    links.add(`<hyperlink ref="${referenceOf(position)}" location="${location}"/>`);
  }

  private cellAt({ line, column }: Position): XmlNode | undefined {
    const row = this.rows.get(line);
    return row && cellsOf(row).get(column);
  }

  private columnAt(column: number): XmlNode | undefined {
    const columns = this.root.first('cols')?.all() ?? [];
    return columns.find((each) => Number(each.get('min')) <= column + 1 && column < Number(each.get('max')));
  }

  private rowAt(line: number): XmlNode {
    const known = this.rows.get(line);
    if (known) return known;
    for (const [number, row] of this.rows) if (row.get('r') === undefined) row.set('r', number);
    const next = this.data.all('row').find((row) => Number(row.get('r')) > line);
    const row = this.data.add(`<row r="${line}"/>`, next);
    this.rows.set(line, row);
    return row;
  }

  private extendDimension({ line, column }: Position): void {
    const dimension = this.root.first('dimension');
    const { from, to } = parseRange(dimension?.get('ref') ?? 'A1');
    if (line <= to.line && column <= to.column) return;
    const end = { line: Math.max(line, to.line), column: Math.max(column, to.column) };
    dimension?.set('ref', `${referenceOf(from)}:${referenceOf(end)}`);
  }
}

function cellsOf(row: XmlNode): Map<number, XmlNode> {
  let column = -1;
  return new Map(
    row.all('c').map((cell) => {
      const reference = cell.get('r');
      return [(column = reference ? parseCellReference(reference).column : column + 1), cell];
    }),
  );
}

function cutToFit(text: string): string {
  return text.length <= MAX_CELL_LENGTH ? text : `${text.slice(0, MAX_CELL_LENGTH - 1).toWellFormed()}…`;
}
