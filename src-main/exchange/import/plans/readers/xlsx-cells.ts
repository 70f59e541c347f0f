// Gives the value of a cell of an .xlsx file as Excel shows it.
import { elementsAt, textAt, type XmlElement } from '../../xml';
import { builtInCode, cellFormatters } from './number-formats';
import type { CellValue } from './sheet-builder';
import type { ZipParts } from './zip-parts';

export async function cellReader(
  workbook: ZipParts,
  isDate1904: boolean,
): Promise<(cell: XmlElement) => CellValue> {
  const strings: string[] = [];
  for await (const element of workbook.stream('xl/sharedStrings.xml', ({ name }) => name === 'si'))
    strings.push(richText(element));
  const codes = formatCodes(await workbook.root('xl/styles.xml'));
  const formatterOf = cellFormatters(isDate1904);

  return (cell) => {
    const { t: type = 'n', s: style = '0' } = cell.attributes;
    const show = formatterOf(codes[Number(style)] ?? 'General');
    const value = textAt(cell, 'v');
    if (type === 'inlineStr') return show(elementsAt(cell, 'is').map(richText).join(''));
    if (value === '') return { text: '' };
    if (type === 's') return show(strings[Number(value)] ?? '');
    if (type === 'b') return { text: value === '1' ? 'TRUE' : 'FALSE' };
    return show(type === 'n' && Number.isFinite(Number(value)) ? Number(value) : value);
  };
}

/** Returns the number format of each cell style. */
function formatCodes(styles: XmlElement | undefined): string[] {
  const defined = new Map(
    elementsAt(styles, 'numFmts', 'numFmt').map(({ attributes }) => [
      attributes.numFmtId,
      attributes.formatCode,
    ]),
  );
  return elementsAt(styles, 'cellXfs', 'xf').map(
    ({ attributes: { numFmtId = '0' } }) => defined.get(numFmtId) ?? builtInCode(Number(numFmtId)),
  );
}

/** Returns the text of a rich-text element, without the phonetic guides of Japanese text. */
function richText(element: XmlElement): string {
  return [...elementsAt(element, 't'), ...elementsAt(element, 'r', 't')]
    .map(({ text }) => text)
    .join('')
    .replace(/_x([\dA-F]{4})_/gi, (_escape, code: string) => String.fromCharCode(parseInt(code, 16)));
}
