// Reads the cells of an .xlsx file as text, together with its merged ranges.
import { t } from '@shared/language/translate';
import { elementsAt, textAt, type XmlElement } from '../../xml';
import { PlanBudget } from '../plan-budget';
import { type Row, type Sheet, normalizeCell } from '../sheet';
import { listSheets, MAX_NAME_LENGTH, parseCellReference } from './xlsx-sheets';
import type { ZipParts } from './zip-parts';

interface Styles {
  strings: string[];
  /** Whether each cell style is a date format, by style index. */
  isDate: boolean[];
  /** The date that the workbook stores as the number 0, in days since 1970. */
  epoch: number;
}

const BUILT_IN_DATES = /^(1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8])$/;

export async function readXlsx(workbook: ZipParts, notes: string[]): Promise<Sheet[]> {
  const budget = new PlanBudget(workbook.name);
  const { sheets: listed, isDate1904 } = await listSheets(workbook);
  const strings: string[] = [];
  for await (const element of workbook.stream('xl/sharedStrings.xml', ({ name }) => name === 'si'))
    strings.push(richText(element));
  const styles = {
    strings,
    isDate: dateStyles(await workbook.root('xl/styles.xml')),
    epoch: isDate1904 ? -24_107 : -25_569,
  };

  const sheets: Sheet[] = [];
  for (const { path, ...sheet } of listed)
    sheets.push({ ...sheet, rows: await rowsOf(workbook, path, styles, budget) });
  const pictures = workbook.paths.filter((path) => /^xl\/media\/./.test(path)).length;
  if (pictures > 0)
    notes.push(
      t('{name} holds {count, plural, one {# picture} other {# pictures}}, and pictures are not imported.', {
        name: workbook.name,
        count: pictures,
      }),
    );
  return sheets;
}

async function rowsOf(workbook: ZipParts, path: string, styles: Styles, budget: PlanBudget): Promise<Row[]> {
  const countRow = budget.rowCounter();
  const rows: Row[] = [];
  let line = 0;
  for await (const element of workbook.stream(path, ({ name }) => name === 'row')) {
    if (!element.parent) {
      for (const { attributes } of elementsAt(element, 'mergeCells', 'mergeCell'))
        applyMergedRange(rows, attributes.ref ?? '', budget);
      continue;
    }
    line = Number(element.attributes.r ?? line + 1);
    const cells: string[] = [];
    let column = -1;
    for (const cell of elementsAt(element, 'c')) {
      column = cell.attributes.r ? parseCellReference(cell.attributes.r).column : column + 1;
      const raw = textOf(cell, styles);
      budget.add('characters', raw.length);
      const text = normalizeCell(raw);
      if (text === '') continue;
      budget.check('columns', column + 1);
      cells[column] = text;
    }
    if (cells.length === 0) continue;
    countRow(cells.length);
    rows.push({ cells: Array.from(cells, (cell) => cell || ''), line });
  }
  return rows;
}

/**
 * Copies the text of a merged cell range, such as `A2:A5`, to the `inherited` map of each row that the range
 * covers, except its first row. A range without text is ignored, and does not count towards any size limit.
 */
function applyMergedRange(rows: Row[], range: string, budget: PlanBudget): void {
  const [from, to] = range.split(':').map(parseCellReference);
  const top = from ? indexOfLine(rows, from.line) : -1;
  const [first, text] = [rows[top], rows[top]?.cells[from?.column ?? 0]];
  if (!from || !to || !first || first.line !== from.line || !text) return;
  first.isBanner ||= to.column - from.column >= 2;
  const covered = rows.slice(top + 1, indexOfLine(rows, to.line + 1));
  budget.add('mergedRanges');
  budget.add('mergedRows', covered.length);
  budget.add('characters', covered.length * text.length);
  for (const row of covered) (row.inherited ??= new Map()).set(from.column, text);
}

/** Returns the index of the first row at or after `line`. */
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
  if (type === 'inlineStr') return elementsAt(cell, 'is').map(richText).join('');
  if (value === '') return '';
  if (type === 's') return strings[Number(value)] ?? '';
  if (type === 'b') return value === '1' ? 'TRUE' : 'FALSE';
  const number = Number(value);
  if (type !== 'n' || !Number.isFinite(number)) return value;
  // A value outside the range of dates (up to about the year 9800) stays a number. Numbers are rounded to 15
  // digits, as in Excel, to hide floating-point error.
  if (!isDate[Number(style)] || number < 0 || number > 2_900_000)
    return String(Number(number.toPrecision(15)));
  const [day = '', time = ''] = new Date(1000 * Math.round(86_400 * (number + epoch)))
    .toISOString()
    .split(/[T.]/);
  return number < 1 ? time : `${day} ${time}`.replace(' 00:00:00', '');
}

/** Returns the text of a rich-text element, without the phonetic guides of Japanese text. */
function richText(element: XmlElement): string {
  return [...elementsAt(element, 't'), ...elementsAt(element, 'r', 't')]
    .map(({ text }) => text)
    .join('')
    .replace(/_x([\dA-F]{4})_/gi, (_escape, code: string) => String.fromCharCode(parseInt(code, 16)));
}

function dateStyles(styles: XmlElement | undefined): boolean[] {
  const isCustomDate = new Map(
    elementsAt(styles, 'numFmts', 'numFmt').map(({ attributes: { numFmtId, formatCode } }) => {
      const code = formatCode?.slice(0, MAX_NAME_LENGTH).replace(/"[^"]*"|\[[^\]]*\]|\\.|general/gi, '');
      return [numFmtId, code === undefined ? undefined : /[dmyh]/i.test(code)];
    }),
  );
  return elementsAt(styles, 'cellXfs', 'xf').map(
    ({ attributes: { numFmtId = '0' } }) => isCustomDate.get(numFmtId) ?? BUILT_IN_DATES.test(numFmtId),
  );
}
