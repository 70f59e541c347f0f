// Writes the few parts of Office Open XML that a report needs. The xlsx libraries hold every image in memory,
// whereas this streams them.
import type { Size } from '@shared/evidence/image-size';
import { bufferSource, type ByteSource } from '../../archive/byte-source';
import type { NewZipEntry } from '../../archive/disk/new-zip';
import { mapPaced } from '../../archive/pacing';
import { OFFICE } from '../office/office-file';
import { EMU_PER_PIXEL } from '../office/pictures';

/** The names of the cell styles. Their order must match the `cellXfs` list that `stylesXml` writes. */
const STYLES = ['plain', 'title', 'bold', 'muted', 'code', 'good', 'bad', 'link'] as const;
export type Style = (typeof STYLES)[number];

/** A cell's content. If `sheet` is set, the cell links to the sheet with that name. */
export type Cell = string | number | { text: string; style: Style; sheet?: string };

export interface Picture extends Size {
  /** The row index, starting at 0. The picture is placed in the second column. */
  row: number;
  extension: string;
  digest: string;
  description: string;
  content: ByteSource;
}

export interface Sheet {
  name: string;
  /** The column widths, in characters. */
  widths: number[];
  rows: Cell[][];
  pictures: Picture[];
}

export const ROW_PIXELS = 20;

export const SPREADSHEET_NAMESPACES = `xmlns="${OFFICE}/spreadsheetml/2006/main" xmlns:r="${OFFICE}/officeDocument/2006/relationships"`;
const CONTENT = 'application/vnd.openxmlformats-officedocument';

const xml = (text: string): string => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
const label = (text: string): string => xml(text.toWellFormed().replace(/[\p{Cc}\ufffe\uffff]/gu, ' '));

/**
 * Escapes text for a cell. Characters that XML forbids become `_xHHHH_`, and text that already looks like
 * that is escaped too.
 */
export function cellText(text: string): string {
  const escape = (character: string): string =>
    `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
  return xml(text.replace(/_(?=x[0-9a-f]{4}_)|(?![\t\n])[\p{Cc}\p{Cs}\ufffe\uffff]/giu, escape));
}

/**
 * Returns a function that makes valid sheet names: at most 31 characters, none of `[]:*?/\`, and unique
 * ignoring case.
 */
export function sheetNamer(): (wanted: string) => string {
  const taken = new Set(['HISTORY']);
  const numbers = new Map<string, number>();
  return (wanted) => {
    const stem = wanted
      .replace(/[[\]:*?/\\\p{Cc}\p{Cs}\ufffe\uffff]|_(?=x[0-9a-f]{4}_)/giu, ' ')
      .replace(/^['\s]+/, '')
      .slice(0, 31);
    const key = stem.toUpperCase();
    for (let number = numbers.get(key) ?? 1; ; number++) {
      const suffix = number === 1 ? '' : ` (${number})`;
      const name = (stem.slice(0, 31 - suffix.length).replace(/['\s\p{Cs}]+$/u, '') || 'Case') + suffix;
      if (taken.has(name.toUpperCase())) continue;
      taken.add(name.toUpperCase());
      numbers.set(key, number + 1);
      return name;
    }
  };
}

export function columnName(index: number): string {
  return (index >= 26 ? columnName(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}

function part(path: string, body: string): NewZipEntry {
  return {
    path,
    compress: true,
    content: bufferSource(Buffer.from(`<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n${body}`)),
  };
}

function relationships(path: string, targets: [type: string, target: string][]): NewZipEntry {
  const lines = targets.map(
    ([type, target], index) =>
      `<Relationship Id="rId${index + 1}" Type="${OFFICE}/officeDocument/2006/relationships/${type}" Target="${target}"/>`,
  );
  return part(
    path,
    `<Relationships xmlns="${OFFICE}/package/2006/relationships">${lines.join('')}</Relationships>`,
  );
}

/**
 * Estimates a row's height in points. Heights are set explicitly, because automatic heights would misalign
 * the rows and the pictures.
 */
function rowPoints(cells: Cell[], widths: number[]): number {
  const heights = cells.map((cell, column) => {
    const { text, style } = typeof cell === 'object' ? cell : { text: String(cell), style: 'plain' };
    const scale = style === 'title' ? 1.6 : 1;
    // East Asian characters are twice as wide, and wrapping at words wastes some of each line.
    const lines = text
      .split('\n')
      .map((line) =>
        Math.ceil(
          (1.1 * scale * (line.replace(/[\u2e80-\ud7ff]/g, '__').length || 1)) / (widths[column] ?? 10),
        ),
      );
    return scale * lines.reduce((sum, count) => sum + count, 0);
  });
  return Math.min(409, Math.ceil(0.75 * ROW_PIXELS * Math.max(1, ...heights)));
}

async function sheetXml({ widths, rows, pictures }: Sheet): Promise<string> {
  const links: string[] = [];
  // Text is always written as an inline string, which spreadsheets never evaluate as a formula.
  const cellXml = (cell: Cell, reference: string): string => {
    if (typeof cell === 'number') return `<c r="${reference}" s="${STYLES.length + 1}"><v>${cell}</v></c>`;
    const { text, style, sheet } =
      typeof cell === 'string' ? { text: cell, style: 'plain' as const, sheet: undefined } : cell;
    if (sheet)
      links.push(`<hyperlink ref="${reference}" location="'${xml(sheet.replaceAll("'", "''"))}'!A1"/>`);
    return text === ''
      ? ''
      : `<c r="${reference}" s="${STYLES.indexOf(style) + 1}" t="inlineStr"><is><t xml:space="preserve">${cellText(text)}</t></is></c>`;
  };
  const data = await mapPaced(rows, (cells, index) => {
    const height = ` ht="${rowPoints(cells, widths)}" customHeight="1"`;
    return `<row r="${index + 1}"${height}>${cells.map((cell, column) => cellXml(cell, `${columnName(column)}${index + 1}`)).join('')}</row>`;
  });
  return [
    `<worksheet ${SPREADSHEET_NAMESPACES}><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr><sheetViews><sheetView showGridLines="0" workbookViewId="0"/></sheetViews>`,
    `<cols>${widths.map((width, index) => `<col min="${index + 1}" max="${index + 1}" width="${width}" customWidth="1"/>`).join('')}</cols>`,
    `<sheetData>${data.join('')}</sheetData>${links.length > 0 ? `<hyperlinks>${links.join('')}</hyperlinks>` : ''}`,
    `<pageSetup fitToHeight="0"/>${pictures.length > 0 ? '<drawing r:id="rId1"/>' : ''}</worksheet>`,
  ].join('');
}

/** A picture's place on a sheet, with the `id` of the drawing's relationship to its file. */
export type Anchor = Pick<Picture, 'row' | 'width' | 'height' | 'description'> & { id: string };

export function drawingXml(pictures: Anchor[]): string {
  const anchors = pictures.map(({ row, width, height, description, id }, index) => {
    const extent = `cx="${Math.ceil(width * EMU_PER_PIXEL)}" cy="${Math.ceil(height * EMU_PER_PIXEL)}"`;
    return [
      `<oneCellAnchor><from><col>1</col><colOff>0</colOff><row>${row}</row><rowOff>0</rowOff></from><ext ${extent}/>`,
      `<pic><nvPicPr><cNvPr id="${index + 2}" name="Picture ${index + 1}" descr="${label(description)}"/><cNvPicPr/></nvPicPr>`,
      `<blipFill><a:blip r:embed="${id}"/><a:stretch><a:fillRect/></a:stretch></blipFill>`,
      `<spPr><a:xfrm><a:off x="0" y="0"/><a:ext ${extent}/></a:xfrm><a:prstGeom prst="rect"><a:avLst/></a:prstGeom></spPr></pic><clientData/></oneCellAnchor>`,
    ].join('');
  });
  return `<wsDr xmlns="${OFFICE}/drawingml/2006/spreadsheetDrawing" xmlns:a="${OFFICE}/drawingml/2006/main" xmlns:r="${OFFICE}/officeDocument/2006/relationships">${anchors.join('')}</wsDr>`;
}

function stylesXml(): string {
  const font = (extra = '', colour = '1B1F27', size = 11, name = 'Calibri'): string =>
    `<font>${extra}<sz val="${size}"/><color rgb="FF${colour}"/><name val="${name}"/></font>`;
  const fonts = [
    font(),
    font('<b/>', undefined, 15),
    font('<b/>'),
    font('', '565E6C'),
    font('', undefined, 10, 'Consolas'),
    font('<b/>', '17692F'),
    font('<b/>', 'B3261E'),
    font('<u/>', '2A56C6'),
  ];
  // `quotePrefix` keeps a cell's text from becoming a formula or a number when someone edits the cell.
  const formats = fonts.map(
    (_, index) =>
      `<xf numFmtId="0" fontId="${index}" fillId="0" borderId="0" xfId="0" quotePrefix="1" applyFont="1" applyAlignment="1"><alignment vertical="top" wrapText="1"/></xf>`,
  );
  return [
    `<styleSheet ${SPREADSHEET_NAMESPACES}><fonts>${fonts.join('')}</fonts><fills><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>`,
    '<borders><border/></borders><cellStyleXfs><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>',
    `<cellXfs><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>${formats.join('')}`,
    '<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0" applyAlignment="1"><alignment horizontal="left" vertical="top"/></xf></cellXfs>',
    '<cellStyles><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>',
  ].join('');
}

/** Builds an .xlsx file one sheet at a time, and returns its ZIP entries. */
export class Workbook {
  private readonly names: string[] = [];
  private readonly overrides = [
    `/xl/workbook.xml spreadsheetml.sheet.main`,
    `/xl/styles.xml spreadsheetml.styles`,
  ];
  private readonly parts = new Map<string, NewZipEntry>();

  async add(sheet: Sheet): Promise<void> {
    const number = this.names.push(sheet.name);
    const add = (entry: NewZipEntry, type?: string): void => {
      this.parts.set(entry.path, entry);
      if (type) this.overrides.push(`/${entry.path} ${type}`);
    };
    add(part(`xl/worksheets/sheet${number}.xml`, await sheetXml(sheet)), 'spreadsheetml.worksheet');
    if (sheet.pictures.length === 0) return;
    const file = ({ digest, extension }: Picture): string => `media/${digest}.${extension}`;
    add(
      relationships(`xl/worksheets/_rels/sheet${number}.xml.rels`, [
        ['drawing', `../drawings/drawing${number}.xml`],
      ]),
    );
    const anchors = sheet.pictures.map((picture, index) => ({ ...picture, id: `rId${index + 1}` }));
    add(part(`xl/drawings/drawing${number}.xml`, drawingXml(anchors)), 'drawing');
    add(
      relationships(
        `xl/drawings/_rels/drawing${number}.xml.rels`,
        sheet.pictures.map((picture) => ['image', `../${file(picture)}`]),
      ),
    );
    for (const picture of sheet.pictures)
      add({ path: `xl/${file(picture)}`, content: picture.content, compress: false });
  }

  entries(): NewZipEntry[] {
    const defaults = {
      rels: 'application/vnd.openxmlformats-package.relationships+xml',
      xml: 'application/xml',
      png: 'image/png',
      jpeg: 'image/jpeg',
      gif: 'image/gif',
      bmp: 'image/bmp',
    };
    const types = [
      ...Object.entries(defaults).map(
        ([extension, type]) => `<Default Extension="${extension}" ContentType="${type}"/>`,
      ),
      ...this.overrides.map((line) =>
        line.replace(/(\S+) (\S+)/, `<Override PartName="$1" ContentType="${CONTENT}.$2+xml"/>`),
      ),
    ];
    const sheets = this.names.map(
      (name, index) => `<sheet name="${xml(name)}" sheetId="${index + 1}" r:id="rId${index + 1}"/>`,
    );
    return [
      part(
        '[Content_Types].xml',
        `<Types xmlns="${OFFICE}/package/2006/content-types">${types.join('')}</Types>`,
      ),
      relationships('_rels/.rels', [['officeDocument', 'xl/workbook.xml']]),
      part(
        'xl/workbook.xml',
        `<workbook ${SPREADSHEET_NAMESPACES}><bookViews><workbookView/></bookViews><sheets>${sheets.join('')}</sheets></workbook>`,
      ),
      relationships('xl/_rels/workbook.xml.rels', [
        ...this.names.map((_, index): [string, string] => ['worksheet', `worksheets/sheet${index + 1}.xml`]),
        ['styles', 'styles.xml'],
      ]),
      part('xl/styles.xml', stylesXml()),
      ...this.parts.values(),
    ];
  }
}
