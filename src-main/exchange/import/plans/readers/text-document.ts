// Turns the paragraphs and tables of a text document into one sheet, whatever the document's format.
import type { PlanBudget } from '../plan-budget';
import { type CellPicture, normalizeCell, type Row, type Sheet } from '../sheet';

/** The level of a short, bold paragraph, which is below that of any real heading. */
const BOLD_HEADING_LEVEL = 10;
const MAX_BOLD_HEADING_LENGTH = 120;
const INDENT = '    ';

export interface Content {
  text: string;
  links: string[];
  pictures: Omit<CellPicture, 'column'>[];
}

export interface Paragraph extends Content {
  /** The line in the file, if the format has lines. */
  line?: number;
  headingLevel?: number;
  /** True if all of the text is bold. */
  isBold?: boolean;
  /** Set in a list. The mark is the number or bullet, and is empty for an item's later paragraphs. */
  item?: { mark: string; depth: number };
}

export interface TableCell {
  column: number;
  /** The number of columns that the cell covers. */
  span: number;
  /** True if the cell is the lower part of the one above it. */
  isMerged?: boolean;
  blocks: Block[];
}

export interface Table {
  rows: { cells: TableCell[]; line?: number }[];
}

export type Block = Paragraph | Table;

export function documentSheet(blocks: readonly Block[], budget: PlanBudget): Sheet {
  const writer = new RowWriter(budget);
  writer.addBlocks(blocks);
  return { name: '', rows: writer.rows };
}

class RowWriter {
  readonly rows: Row[] = [];
  private readonly countRow: (width: number) => void;
  private tableCount = 0;

  constructor(private readonly budget: PlanBudget) {
    this.countRow = budget.rowCounter();
  }

  addBlocks(blocks: readonly Block[]): void {
    let list: Paragraph[] = [];
    for (const block of blocks) {
      if (!isTable(block) && isEmpty(block)) continue;
      if (!isTable(block) && block.item && block.headingLevel === undefined) {
        list.push(block);
        continue;
      }
      this.addText(list);
      list = [];
      if (isTable(block)) this.addTable(block);
      else this.addText([block]);
    }
    this.addText(list);
  }

  /** Adds one paragraph, or all the items of a list, as a row with one cell. */
  private addText(paragraphs: readonly Paragraph[]): void {
    const [first] = paragraphs;
    if (!first) return;
    const headingLevel = paragraphs.length === 1 ? headingLevelOf(first) : undefined;
    const heading = headingLevel === undefined ? {} : { headingLevel, isBanner: true };
    this.addRow([[0, contentOf(paragraphs)]], { line: first.line, ...heading });
  }

  private addTable({ rows }: Table): void {
    const table = ++this.tableCount;
    let above = new Map<number, string>();
    for (const { cells, line } of rows) {
      // A table inside a row of one or two cells is part of a form or of the page layout, and gets rows of its
      // own. In a wider row it is the value of one cell, such as test data.
      const inner = cells.length <= 2 ? cells.flatMap(({ blocks }) => fromFirstTable(blocks)) : [];
      const moved = new Set(inner);
      const contents = cells.map(({ column, blocks }): [number, Content] => [
        column,
        contentOf(blocks.filter((block) => !moved.has(block))),
      ]);
      const own = new Map(contents.map(([column, { text }]) => [column, text]));
      const inherited = new Map(
        cells.flatMap(({ column, isMerged }): [number, string][] => {
          const text = isMerged && !own.get(column) ? above.get(column) : undefined;
          return text ? [[column, text]] : [];
        }),
      );
      this.addRow(contents, {
        line,
        table,
        ...(inherited.size > 0 && { inherited }),
        ...(cells.some(({ column, span }) => span >= 3 && own.get(column)) && { isBanner: true }),
      });
      above = new Map([...own, ...inherited]);
      this.addBlocks(inner);
    }
  }

  private addRow(contents: readonly [column: number, content: Content][], details: Partial<Row>): void {
    const row: Row = { ...details, cells: [], line: details.line ?? this.rows.length + 1 };
    for (const [column, { text, links, pictures }] of contents) {
      this.budget.check('columns', column + 1);
      this.budget.add('attachments', links.length + pictures.length);
      for (const each of [text, ...links, row.inherited?.get(column) ?? ''])
        this.budget.add('characters', each.length);
      if (text !== '') row.cells[column] = text;
      if (links.length > 0) (row.links ??= new Map()).set(column, [...new Set(links)]);
      for (const picture of pictures) (row.pictures ??= []).push({ ...picture, column });
    }
    if (row.cells.length === 0 && !row.pictures && !row.links) return;
    this.countRow(row.cells.length);
    this.rows.push({ ...row, cells: Array.from(row.cells, (cell) => cell || '') });
  }
}

function isTable(block: Block): block is Table {
  return 'rows' in block;
}

function isEmpty({ text, links, pictures }: Content): boolean {
  return text.trim() === '' && links.length === 0 && pictures.length === 0;
}

function fromFirstTable(blocks: readonly Block[]): Block[] {
  const index = blocks.findIndex(isTable);
  return index < 0 ? [] : blocks.slice(index);
}

function headingLevelOf({ text, headingLevel, isBold }: Paragraph): number | undefined {
  const shown = text.trim();
  if (!/[\p{L}\p{N}]/u.test(shown)) return undefined;
  const isShort = shown.length <= MAX_BOLD_HEADING_LENGTH && !shown.includes('\n');
  return headingLevel ?? (isBold && isShort ? BOLD_HEADING_LEVEL : undefined);
}

/** Joins blocks into the content of one cell, with a line for each paragraph and for each row of a table. */
function contentOf(blocks: readonly Block[]): Content {
  const paragraphs = blocks.flatMap((block) => (isTable(block) ? linesOf(block) : block));
  const written = paragraphs.filter(({ text }) => text.trim() !== '');
  const outermost = written.reduce((least, { item }) => Math.min(least, item?.depth ?? least), Infinity);
  const lines = written.map(({ text, item }) => {
    if (!item) return text.trimEnd();
    const indent = INDENT.repeat(item.depth - outermost);
    const start = item.mark === '' ? indent + INDENT : `${indent}${item.mark} `;
    return start + text.trim().replaceAll('\n', `\n${indent}${INDENT}`);
  });
  // A column of row numbers is often made of numbered paragraphs without text.
  const number = paragraphs.find(({ item }) => /\d/.test(item?.mark ?? ''))?.item?.mark ?? '';
  return { ...attachmentsOf(paragraphs), text: normalizeCell(lines.join('\n') || number) };
}

function linesOf({ rows }: Table): Paragraph[] {
  return rows.map(({ cells }) => {
    const contents = cells.map(({ blocks }) => contentOf(blocks));
    return { ...attachmentsOf(contents), text: contents.flatMap(({ text }) => text || []).join(' | ') };
  });
}

function attachmentsOf(contents: readonly Content[]): Omit<Content, 'text'> {
  return {
    links: contents.flatMap(({ links }) => links),
    pictures: contents.flatMap(({ pictures }) => pictures),
  };
}
