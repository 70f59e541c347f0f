// The cells of an .xlsx file as text, with its merged ranges.
import { posix } from 'node:path';
import { msg } from '@shared/language/message';
import { t } from '@shared/language/translate';
import { assertBytes, assertCount, LIMITS } from '@shared/limits';
import { type ByteSource, readAll } from '../../../archive/byte-source';
import { unusable } from '../document';
import { allAt, textAt, type XmlElement, xmlUnits } from '../xml';
import { type Row, type Sheet, tidied } from './sheet';

interface Workbook {
  name: string;
  parts: ReadonlyMap<string, ByteSource>;
}

interface Styles {
  strings: string[];
  /** By the number of a cell's style. */
  isDate: boolean[];
  /** Of serial number 0, in days since 1970. */
  epoch: number;
}

const BUILT_IN_DATES = /^(1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8])$/;

export async function readWorkbook(workbook: Workbook): Promise<Sheet[]> {
  const book = await rootOf(workbook, 'xl/workbook.xml');
  if (!book)
    throw unusable(
      'unknown-format',
      msg('{name} is no .xlsx workbook: save the plan as one, or as CSV.', { name: workbook.name }),
    );
  const relations = allAt(await rootOf(workbook, 'xl/_rels/workbook.xml.rels'), 'Relationship');
  const strings: string[] = [];
  for await (const element of unitsOf(workbook, 'xl/sharedStrings.xml', 'si'))
    strings.push(richText(element));
  const styles = {
    strings,
    isDate: dateStyles(await rootOf(workbook, 'xl/styles.xml')),
    epoch: /^(1|true)$/.test(allAt(book, 'workbookPr')[0]?.attributes.date1904 ?? '') ? -24_107 : -25_569,
  };

  const sheets: Sheet[] = [];
  for (const { attributes } of allAt(book, 'sheets', 'sheet')) {
    const id = Object.entries(attributes).find(([name]) => name.endsWith(':id'))?.[1];
    const target = relations.find((relation) => relation.attributes.Id === id)?.attributes.Target ?? '';
    const path = posix.resolve('/xl', target).slice(1);
    const name = attributes.name ?? t('Sheet');
    if (!workbook.parts.has(path.toLowerCase()))
      throw unusable(
        'malformed-workbook',
        msg('The sheet {name} is missing from {other}.', { name, other: workbook.name }),
      );
    sheets.push({
      name,
      isHidden: /hidden/i.test(attributes.state ?? ''),
      rows: await rowsOf(workbook, path, styles),
    });
  }
  return sheets;
}

async function* unitsOf({ name, parts }: Workbook, path: string, unit?: string): AsyncGenerator<XmlElement> {
  const part = parts.get(path.toLowerCase());
  if (!part) return;
  assertBytes(
    part.size,
    LIMITS.jsonBytes,
    msg('The size of {path} in {name} is over the limit of {limit}.', { path, name }),
  );
  yield* xmlUnits(
    { name: `${path} in ${name}`, bytes: await readAll(part) },
    (element) => element.name === unit,
  );
}

async function rootOf(workbook: Workbook, path: string): Promise<XmlElement | undefined> {
  for await (const root of unitsOf(workbook, path)) return root;
  return undefined;
}

async function rowsOf(workbook: Workbook, path: string, styles: Styles): Promise<Row[]> {
  const rows: Row[] = [];
  let line = 0;
  for await (const element of unitsOf(workbook, path, 'row')) {
    if (!element.parent) {
      for (const { attributes } of allAt(element, 'mergeCells', 'mergeCell'))
        merge(rows, attributes.ref ?? '');
      continue;
    }
    line = Number(element.attributes.r ?? line + 1);
    const cells: string[] = [];
    let column = -1;
    for (const cell of allAt(element, 'c')) {
      column = cell.attributes.r ? placeOf(cell.attributes.r).column : column + 1;
      const text = tidied(textOf(cell, styles));
      if (text === '') continue;
      assertCount(
        column + 1,
        LIMITS.csvColumns,
        msg('The number of columns in {name} is over the limit of {limit}.', { name: workbook.name }),
      );
      cells[column] = text;
    }
    if (cells.length > 0) rows.push({ cells: Array.from(cells, (cell) => cell || ''), line });
    assertCount(
      rows.length,
      LIMITS.entries,
      msg('The number of rows in {name} is over the limit of {limit}.', { name: workbook.name }),
    );
  }
  return rows;
}

/** `B7` is column 1 of line 7. */
function placeOf(reference: string): { column: number; line: number } {
  const [, letters = '', digits] = /^([A-Z]*)(\d*)/.exec(reference) ?? [];
  const column = Array.from(letters).reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;
  return { column, line: Number(digits) };
}

function merge(rows: Row[], range: string): void {
  const [from, to] = range.split(':').map(placeOf);
  const top = from ? indexOfLine(rows, from.line) : -1;
  const [first, text] = [rows[top], rows[top]?.cells[from?.column ?? 0]];
  if (!from || !to || !first || first.line !== from.line || !text) return;
  first.isBanner ||= to.column - from.column >= 2;
  for (const row of rows.slice(top + 1, indexOfLine(rows, to.line + 1)))
    (row.inherited ??= new Map()).set(from.column, text);
}

/** Of the first row at or after a line. */
function indexOfLine(rows: readonly Row[], line: number): number {
  let [low, high] = [0, rows.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((rows[middle]?.line ?? 0) < line) low = middle + 1;
    else high = middle;
  }
  return low;
}

function textOf(cell: XmlElement, { strings, isDate, epoch }: Styles): string {
  const { t: type = 'n', s: style = '0' } = cell.attributes;
  const value = textAt(cell, 'v');
  if (type === 'inlineStr') return allAt(cell, 'is').map(richText).join('');
  if (value === '') return '';
  if (type === 's') return strings[Number(value)] ?? '';
  if (type === 'b') return value === '1' ? 'TRUE' : 'FALSE';
  const number = Number(value);
  if (type !== 'n' || !Number.isFinite(number)) return value;
  // Excel shows 15 digits, which hides the error of binary fractions.
  if (!isDate[Number(style)] || number < 0 || number > 2_900_000)
    return String(Number(number.toPrecision(15)));
  const [day = '', time = ''] = new Date(1000 * Math.round(86_400 * (number + epoch)))
    .toISOString()
    .split(/[T.]/);
  return number < 1 ? time : `${day} ${time}`.replace(' 00:00:00', '');
}

/** Without the readings that Japanese text carries. */
function richText(element: XmlElement): string {
  return [...allAt(element, 't'), ...allAt(element, 'r', 't')]
    .map(({ text }) => text)
    .join('')
    .replace(/_x([\dA-F]{4})_/gi, (_escape, code: string) => String.fromCharCode(parseInt(code, 16)));
}

function dateStyles(styles: XmlElement | undefined): boolean[] {
  const codes = new Map(
    allAt(styles, 'numFmts', 'numFmt').map(({ attributes }) => [attributes.numFmtId, attributes.formatCode]),
  );
  return allAt(styles, 'cellXfs', 'xf').map(({ attributes: { numFmtId = '0' } }) => {
    const code = codes.get(numFmtId)?.replace(/"[^"]*"|\[[^\]]*\]|\\.|general/gi, '');
    return code === undefined ? BUILT_IN_DATES.test(numFmtId) : /[dmyh]/i.test(code);
  });
}
