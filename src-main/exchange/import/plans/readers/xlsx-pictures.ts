// Finds the pictures of an .xlsx file: those that float over cells, and those that are a cell's value.
import { descendants, elementsAt, textAt, type XmlElement } from '../../xml';
import type { CellPosition } from './sheet-builder';
import { belongsToNextRow } from './workbook-pictures';
import { prefixedAttribute, type ZipParts } from './zip-parts';

const EMU_PER_POINT = 12_700;
const WPS_PICTURES = 'xl/cellimages.xml';
const RICH_VALUE_RELATIONSHIPS = 'xl/richData/richValueRel.xml';

export interface FloatingPicture {
  position: CellPosition | undefined;
  /** The path of the picture, followed by those of its other versions, such as the SVG file behind a PNG. */
  paths: (string | undefined)[];
}

/** Reads the drawing at `path`. `rowHeights` are in points, keyed by line. */
export async function floatingPictures(
  workbook: ZipParts,
  path: string,
  rowHeights: ReadonlyMap<number, number>,
): Promise<FloatingPicture[]> {
  const relationships = await workbook.relationships(path);
  const pathOf = (element: XmlElement): string | undefined =>
    relationships.get(prefixedAttribute(element, 'embed') ?? '')?.target;
  const anchors = ((await workbook.root(path))?.children ?? []).flatMap((child) =>
    child.name === 'AlternateContent' ? (child.children[0]?.children ?? []) : child,
  );
  return anchors.flatMap((anchor) => {
    const position = positionOf(anchor, rowHeights);
    return descendants(anchor, /^blip$/).map((blip) => ({
      position,
      paths: [blip, ...descendants(blip, /^(svgBlip|imgLayer)$/)].map(pathOf),
    }));
  });
}

function positionOf(anchor: XmlElement, rowHeights: ReadonlyMap<number, number>): CellPosition | undefined {
  if (elementsAt(anchor, 'from').length === 0) return undefined;
  const numberAt = (...path: string[]): number => Number(textAt(anchor, ...path));
  const line = numberAt('from', 'row') + 1;
  const offset = numberAt('from', 'rowOff');
  const rowHeight = (rowHeights.get(line) ?? 0) * EMU_PER_POINT;
  const furtherRows = numberAt('to', 'row') - numberAt('from', 'row');
  const heightBetweenCorners = furtherRows * rowHeight - offset + numberAt('to', 'rowOff');
  const height = Number(elementsAt(anchor, 'ext')[0]?.attributes.cy ?? heightBetweenCorners);
  return {
    line: belongsToNextRow(rowHeight, offset, height) ? line + 1 : line,
    column: numberAt('from', 'col'),
  };
}

/**
 * Returns a function that tells whether a cell's value is a picture. It gives the picture's path, which is
 * empty if the picture is missing, or undefined for any other cell.
 */
export async function cellPictureFinder(
  workbook: ZipParts,
): Promise<(cell: XmlElement) => string | undefined> {
  const [byMetadata, byName] = [await richValuePictures(workbook), await wpsPictures(workbook)];
  return (cell) => {
    const { vm } = cell.attributes;
    if (vm !== undefined) return byMetadata[Number(vm) - 1];
    const name = /^=?(?:_xlfn\.)?DISPIMG\("([^"]+)"/.exec(textAt(cell, 'f') || textAt(cell, 'v'))?.[1];
    return name === undefined ? undefined : (byName.get(name) ?? '');
  };
}

/** Excel's "Place in Cell" leads from value metadata through a rich value to a relationship. */
async function richValuePictures(workbook: ZipParts): Promise<(string | undefined)[]> {
  const relationships = await workbook.relationships(RICH_VALUE_RELATIONSHIPS);
  const paths = elementsAt(await workbook.root(RICH_VALUE_RELATIONSHIPS), 'rel').map(
    (element) => relationships.get(prefixedAttribute(element, 'id') ?? '')?.target,
  );
  const pictureKeys = elementsAt(await workbook.root('xl/richData/rdrichvaluestructure.xml'), 's').map(
    ({ children }) => children.findIndex(({ attributes }) => attributes.n === '_rvRel:LocalImageIdentifier'),
  );
  const values = elementsAt(await workbook.root('xl/richData/rdrichvalue.xml'), 'rv').map((value) => {
    const index = elementsAt(value, 'v')[pictureKeys[Number(value.attributes.s)] ?? -1];
    return index && (paths[Number(index.text)] ?? '');
  });
  const metadata = await workbook.root('xl/metadata.xml');
  const blocks = elementsAt(metadata, 'futureMetadata')
    .filter(({ attributes }) => attributes.name === 'XLRICHVALUE')
    .flatMap((element) => elementsAt(element, 'bk'))
    .map((block) => values[Number(descendants(block, /^rvb$/)[0]?.attributes.i)]);
  return elementsAt(metadata, 'valueMetadata', 'bk').map(
    (block) => blocks[Number(elementsAt(block, 'rc')[0]?.attributes.v)],
  );
}

/** WPS Office names a picture in a DISPIMG formula. */
async function wpsPictures(workbook: ZipParts): Promise<Map<string | undefined, string | undefined>> {
  const relationships = await workbook.relationships(WPS_PICTURES);
  return new Map(
    elementsAt(await workbook.root(WPS_PICTURES), 'cellImage', 'pic').map((picture) => [
      elementsAt(picture, 'nvPicPr', 'cNvPr')[0]?.attributes.name,
      relationships.get(prefixedAttribute(elementsAt(picture, 'blipFill', 'blip')[0], 'embed') ?? '')?.target,
    ]),
  );
}
