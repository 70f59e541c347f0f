// Reads the sheets of an .xlsx or .xlsm file.
import type { Report } from '../../report';
import { elementsAt, textAt, type XmlElement } from '../../xml';
import { PlanBudget } from '../plan-budget';
import type { Sheet } from '../sheet';
import { type LinkedSheet, takeLinkedPictures } from './picture-sheets';
import {
  addressInFormula,
  type CellPosition,
  type CellValue,
  SheetBuilder,
  type SheetContent,
} from './sheet-builder';
import { WorkbookPictures } from './workbook-pictures';
import { cellReader } from './xlsx-cells';
import { cellPictureFinder, floatingPictures } from './xlsx-pictures';
import { isTrue, listSheets, parseCellReference } from './xlsx-sheets';
import { prefixedAttribute, type Relationship, type ZipParts } from './zip-parts';

/** What all the sheets of a workbook share. */
interface Workbook {
  parts: ZipParts;
  budget: PlanBudget;
  pictures: WorkbookPictures;
  valueOf: (cell: XmlElement) => CellValue;
  pictureIn: (cell: XmlElement) => string | undefined;
  /** The drawings that were read. A damaged file can name one any number of times. */
  drawings: Set<string>;
}

export async function readXlsx(
  parts: ZipParts,
  { notes, remarks }: Pick<Report, 'notes' | 'remarks'>,
): Promise<Sheet[]> {
  const { sheets: listed, isDate1904 } = await listSheets(parts);
  const workbook: Workbook = {
    parts,
    budget: new PlanBudget(parts.name),
    pictures: new WorkbookPictures(parts, /^xl\/(drawings\/)?media\/./),
    valueOf: await cellReader(parts, isDate1904),
    pictureIn: await cellPictureFinder(parts),
    drawings: new Set(),
  };
  const sheets: LinkedSheet[] = [];
  for (const { path, ...sheet } of listed) sheets.push({ ...sheet, ...(await readSheet(workbook, path)) });
  notes.push(...workbook.pictures.notes());
  return takeLinkedPictures(sheets, workbook.budget, remarks);
}

async function readSheet(workbook: Workbook, path: string): Promise<SheetContent> {
  const sheet = new SheetBuilder(workbook.budget);
  const relationships = await workbook.parts.relationships(path);
  const rowHeights = new Map<number, number>();
  let line = 0;
  for await (const element of workbook.parts.stream(path, ({ name }) => name === 'row')) {
    if (element.parent) {
      line = Number(element.attributes.r ?? line + 1);
      if (element.attributes.ht) rowHeights.set(line, Number(element.attributes.ht));
      readRow(workbook, sheet, element, line);
      continue;
    }
    for (const { attributes } of elementsAt(element, 'mergeCells', 'mergeCell')) {
      const [from, to] = parseRange(attributes.ref);
      if (from && to) sheet.merge(from, to);
    }
    for (const link of elementsAt(element, 'hyperlinks', 'hyperlink')) {
      const [from, to] = parseRange(link.attributes.ref);
      if (from) sheet.addLink(from, addressOf(link, relationships), to?.line);
    }
  }
  for (const { type, target } of relationships.values())
    if (type === 'drawing') await readDrawing(workbook, sheet, target, rowHeights);
  return sheet.finish();
}

function readRow(workbook: Workbook, sheet: SheetBuilder, row: XmlElement, line: number): void {
  let column = -1;
  const cells = elementsAt(row, 'c').map((cell) => {
    column = cell.attributes.r ? parseCellReference(cell.attributes.r).column : column + 1;
    return { cell, position: { line, column }, picture: workbook.pictureIn(cell) };
  });
  sheet.addRow(
    line,
    cells
      .filter(({ picture }) => picture === undefined)
      .map(({ cell, position }) => [position.column, workbook.valueOf(cell)]),
    // The rows of a group that is folded away are only out of sight.
    isTrue(row.attributes.hidden) && !(Number(row.attributes.outlineLevel) > 0),
  );
  for (const { cell, position, picture } of cells) {
    const address = addressInFormula(textAt(cell, 'f'));
    if (address !== '') sheet.addLink(position, address);
    if (picture !== undefined) workbook.pictures.place(sheet, position, picture);
  }
}

async function readDrawing(
  { parts, pictures, drawings }: Workbook,
  sheet: SheetBuilder,
  path: string,
  rowHeights: ReadonlyMap<number, number>,
): Promise<void> {
  if (drawings.has(path.toLowerCase())) return;
  drawings.add(path.toLowerCase());
  for (const { position, paths } of await floatingPictures(parts, path, rowHeights)) {
    pictures.place(sheet, position, paths[0]);
    for (const version of paths) pictures.ignore(version);
  }
}

function addressOf(link: XmlElement, relationships: ReadonlyMap<string, Relationship>): string {
  const target = relationships.get(prefixedAttribute(link, 'id') ?? '')?.target ?? '';
  return link.attributes.location ? `${target}#${link.attributes.location}` : target;
}

function parseRange(range = ''): CellPosition[] {
  return range.split(':', 2).map(parseCellReference);
}
