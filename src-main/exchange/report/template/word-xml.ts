// The pieces of WordprocessingML that are put into a template.
import type { Size } from '@shared/evidence/image-size';
import { OFFICE, RELATIONSHIPS } from '../../office/office-file';
import { EMU_PER_PIXEL } from '../../office/pictures';
import { escapeXml, type XmlNode } from '../../office/xml-tree';

/** Word measures pages and tables in twips, twentieths of a point. */
const TWIPS_PER_PIXEL = 15;
const A4 = { width: 11_906, height: 16_838, margin: 1440 };
const CELL_PADDING = 240;
/** Room for a caption, a header and a footer on the page of a tall picture. */
const SPARE_HEIGHT = 1400;

/** `format` is the source text of the run's properties. */
export function textRun(text: string, format = ''): string {
  const content = escapeXml(text.replace(/\r\n?/g, '\n')).replace(
    /[\n\t]/g,
    (character) => `</w:t><w:${character === '\n' ? 'br' : 'tab'}/><w:t xml:space="preserve">`,
  );
  return text === '' ? '' : `<w:r>${format}<w:t xml:space="preserve">${content}</w:t></w:r>`;
}

export function warningParagraph(text: string): string {
  const format = '<w:rPr><w:b/><w:vanish w:val="0"/><w:color w:val="B3261E"/><w:sz w:val="22"/></w:rPr>';
  return `<w:p><w:pPr><w:shd w:val="clear" w:color="auto" w:fill="FDECEA"/></w:pPr>${textRun(text, format)}</w:p>`;
}

export function pictureRun(relationship: string, { width, height }: Size, description: string): string {
  const extent = `cx="${Math.ceil(width * EMU_PER_PIXEL)}" cy="${Math.ceil(height * EMU_PER_PIXEL)}"`;
  const drawing = `${OFFICE}/drawingml/2006`;
  return [
    `<w:r><w:drawing><wp:inline distT="0" distB="0" distL="0" distR="0" xmlns:wp="${drawing}/wordprocessingDrawing"><wp:extent ${extent}/>`,
    `<wp:docPr id="1" name="Picture" descr="${escapeXml(description)}"/>`,
    `<a:graphic xmlns:a="${drawing}/main"><a:graphicData uri="${drawing}/picture"><pic:pic xmlns:pic="${drawing}/picture">`,
    '<pic:nvPicPr><pic:cNvPr id="0" name="Picture"/><pic:cNvPicPr/></pic:nvPicPr>',
    `<pic:blipFill><a:blip xmlns:r="${RELATIONSHIPS}" r:embed="${relationship}"/><a:stretch><a:fillRect/></a:stretch></pic:blipFill>`,
    `<pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext ${extent}/></a:xfrm><a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr>`,
    '</pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing></w:r>',
  ].join('');
}

/** Returns the room for a picture at a place, in pixels: the width of its table cell, or else of the page. */
export function roomAt(place: XmlNode, body: XmlNode): Size {
  const section = body.first('sectPr');
  const [size, margins] = [section?.first('pgSz'), section?.first('pgMar')];
  const length = (node: XmlNode | undefined, name: string, usual: number): number =>
    Math.abs(Number(node?.get(name))) || usual;
  const margin = (side: string): number => length(margins, side, A4.margin);
  const width = length(size, 'w', A4.width) - margin('left') - margin('right');
  const height = length(size, 'h', A4.height) - margin('top') - margin('bottom') - SPARE_HEIGHT;
  const cell = place.closest('tc');
  const inPixels = (twips: number): number => Math.max(20, twips / TWIPS_PER_PIXEL);
  return { width: inPixels(cell ? cellWidth(cell, width) - CELL_PADDING : width), height: inPixels(height) };
}

function cellWidth(cell: XmlNode, pageWidth: number): number {
  const declared = cell.first('tcPr')?.first('tcW');
  if (declared?.get('type') === 'dxa' && Number(declared.get('w')) > 0) return Number(declared.get('w'));
  const cells = cell.closest('tr')?.all('tc') ?? [cell];
  const spans = cells.map((each) => Number(each.first('tcPr')?.first('gridSpan')?.get('val')) || 1);
  const grid = cell.closest('tbl')?.first('tblGrid')?.all('gridCol') ?? [];
  const sum = (numbers: number[]): number => numbers.reduce((total, number) => total + number, 0);
  const widths = grid.map((column) => Number(column.get('w')) || 0);
  const start = sum(spans.slice(0, Math.max(0, cells.indexOf(cell))));
  const share = sum(widths.slice(start, start + (spans[cells.indexOf(cell)] ?? 1))) / sum(widths);
  return pageWidth * (share || 1 / cells.length);
}
