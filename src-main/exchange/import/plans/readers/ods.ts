// Reads the sheets of an OpenDocument spreadsheet.
import { t } from '@shared/language/translate';
import { shorten } from '@shared/text/wording';
import type { Report } from '../../report';
import { ancestors, descendants, elementsAt, type XmlElement } from '../../xml';
import { PlanBudget } from '../plan-budget';
import type { Sheet } from '../sheet';
import { countAt, linksOf, valueOf } from './ods-cells';
import { type LinkedSheet, takeLinkedPictures } from './picture-sheets';
import { type CellPosition, type CellValue, SheetBuilder, type SheetContent } from './sheet-builder';
import { damagedWorkbook, passwordProtected } from './workbook-errors';
import { belongsToNextRow, WorkbookPictures } from './workbook-pictures';
import { MAX_NAME_LENGTH } from './xlsx-sheets';
import { prefixedAttribute, type ZipParts } from './zip-parts';

const CONTENT_PART = 'content.xml';
const POINTS_PER_UNIT: Record<string, number | undefined> = {
  pt: 1,
  pc: 12,
  in: 72,
  cm: 72 / 2.54,
  mm: 72 / 25.4,
};

/** The properties of each automatic style, keyed by the style's name. */
type Styles = ReadonlyMap<string | undefined, XmlElement | undefined>;

interface FilledCell {
  column: number;
  value: CellValue;
  links: string[];
  frames: XmlElement[];
  /** The size of the merged range that starts at the cell. */
  span: { lines: number; columns: number };
}

export async function readOds(
  parts: ZipParts,
  { notes, remarks }: Pick<Report, 'notes' | 'remarks'>,
): Promise<Sheet[]> {
  await assertReadable(parts);
  const budget = new PlanBudget(parts.name);
  const pictures = new WorkbookPictures(parts, /^pictures\/./);
  const sheets: LinkedSheet[] = [];
  let styles: Styles = new Map();
  let table = new TableReader(budget, pictures);
  for await (const element of parts.stream(CONTENT_PART, isUnit, { keepsTextNodes: true })) {
    if (element.name === 'automatic-styles') styles = stylesOf(element);
    const style = styles.get(prefixedAttribute(element, 'style-name'));
    if (element.name === 'table-row') table.addRow(element, pointsAt(style, 'row-height'));
    if (element.name !== 'table') continue;
    budget.add('sheets');
    sheets.push({
      name: shorten(prefixedAttribute(element, 'name') ?? t('Sheet'), MAX_NAME_LENGTH),
      isHidden: prefixedAttribute(style, 'display') === 'false',
      ...table.finish(element),
    });
    table = new TableReader(budget, pictures);
  }
  notes.push(...pictures.notes());
  return takeLinkedPictures(sheets, budget, remarks);
}

async function assertReadable(parts: ZipParts): Promise<void> {
  const { name } = parts;
  if (elementsAt(await parts.root('META-INF/manifest.xml'), 'file-entry', 'encryption-data').length > 0)
    throw passwordProtected(name);
  if (!parts.get(CONTENT_PART)) throw damagedWorkbook(name);
}

/** Tables also occur in drawings and in the caches of linked files. Only those of the spreadsheet are sheets. */
function isUnit(element: XmlElement): boolean {
  if (element.name === 'table') return element.parent?.name === 'spreadsheet';
  if (element.name !== 'table-row') return element.name === 'automatic-styles';
  return ancestors(element, /^table$/).at(-1)?.parent?.name === 'spreadsheet';
}

function stylesOf(list: XmlElement): Styles {
  return new Map(
    elementsAt(list, 'style').map((style) => [
      prefixedAttribute(style, 'name'),
      style.children.find(({ name }) => name.endsWith('-properties')),
    ]),
  );
}

function pointsAt(element: XmlElement | undefined, attribute: string): number {
  const length = prefixedAttribute(element, attribute) ?? '';
  return parseFloat(length) * (POINTS_PER_UNIT[length.slice(-2)] ?? NaN);
}

class TableReader {
  private readonly sheet: SheetBuilder;
  private readonly merged: [from: CellPosition, to: CellPosition][] = [];
  private readonly frames: [frame: XmlElement, position: CellPosition][] = [];
  private line = 1;

  constructor(
    private readonly budget: PlanBudget,
    private readonly pictures: WorkbookPictures,
  ) {
    this.sheet = new SheetBuilder(budget);
  }

  /** Empty rows are often repeated a million times, so they are skipped in one go. */
  addRow(row: XmlElement, height: number): void {
    const cells = this.filledCells(row);
    const end = this.line + countAt(row, 'number-rows-repeated');
    // The rows of a group that is folded away are only out of sight.
    const isHidden =
      /collapse|filter/.test(prefixedAttribute(row, 'visibility') ?? '') &&
      row.parent?.name !== 'table-row-group';
    if (cells.length > 0) this.budget.check('lines', end - 1);
    for (let line = this.line; cells.length > 0 && line < end; line++) {
      this.sheet.addRow(
        line,
        cells.map(({ column, value }) => [column, value]),
        isHidden,
      );
      for (const cell of cells) this.addExtras(cell, line, height);
    }
    this.line = end;
  }

  finish(table: XmlElement): SheetContent {
    for (const [from, to] of this.merged) this.sheet.merge(from, to);
    for (const [frame, position] of this.frames) this.placePicture(frame, position);
    for (const frame of elementsAt(table, 'shapes').flatMap(pictureFrames))
      this.placePicture(frame, undefined);
    return this.sheet.finish();
  }

  private filledCells(row: XmlElement): FilledCell[] {
    const cells: FilledCell[] = [];
    let end = 0;
    for (const cell of row.children.filter(({ name }) => name.endsWith('table-cell'))) {
      const start = end;
      end += countAt(cell, 'number-columns-repeated');
      // A cell that a merged range covers may still hold text, which is not shown.
      const value = cell.name === 'table-cell' ? valueOf(cell) : { text: '' };
      const frames = pictureFrames(cell);
      if (value.text.trim() === '' && frames.length === 0) continue;
      this.budget.check('columns', end);
      const span = {
        lines: countAt(cell, 'number-rows-spanned'),
        columns: countAt(cell, 'number-columns-spanned'),
      };
      const links = linksOf(cell);
      for (let column = start; column < end; column++) cells.push({ column, value, links, frames, span });
    }
    return cells;
  }

  private addExtras({ column, links, frames, span }: FilledCell, line: number, rowHeight: number): void {
    for (const address of links) this.sheet.addLink({ line, column }, address);
    if (span.lines > 1 || span.columns > 1) {
      const to = { line: line + span.lines - 1, column: column + span.columns - 1 };
      this.budget.check('mergedRanges', this.merged.push([{ line, column }, to]));
    }
    for (const frame of frames) {
      const isLower = belongsToNextRow(rowHeight, pointsAt(frame, 'y'), pointsAt(frame, 'height'));
      this.budget.check(
        'attachments',
        this.frames.push([frame, { line: isLower ? line + 1 : line, column }]),
      );
    }
  }

  /** A frame's further images are other versions of the first. */
  private placePicture(frame: XmlElement, position: CellPosition | undefined): void {
    const paths = elementsAt(frame, 'image').map((image) =>
      prefixedAttribute(image, 'href')?.replace(/^\.\//, ''),
    );
    this.pictures.place(this.sheet, position, paths[0]);
    for (const version of paths) this.pictures.ignore(version);
  }
}

/** The frame of a chart also has an image, which is only its preview. */
function pictureFrames(parent: XmlElement): XmlElement[] {
  return descendants(parent, /^frame$/).filter(
    (frame) => elementsAt(frame, 'image').length > 0 && elementsAt(frame, 'object').length === 0,
  );
}
