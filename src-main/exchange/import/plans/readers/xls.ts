// Reads the sheets of an Excel 97-2003 workbook. Its pictures are only counted.
import { type CellObject, read, utils, type WorkBook, type WorkSheet } from '@e965/xlsx';
import { t } from '@shared/language/translate';
import { groupBy } from '@shared/lists/group-by';
import type { Document } from '../../document';
import { PlanBudget } from '../plan-budget';
import type { Row, Sheet } from '../sheet';
import { type CellFormatter, cellFormatters } from './number-formats';
import { addressInFormula, type CellValue, SheetBuilder } from './sheet-builder';
import { damagedWorkbook } from './workbook-errors';
import { inspectXls } from './xls-records';

export function readXls({ name, bytes }: Pick<Document, 'name' | 'bytes'>, notes: string[]): Sheet[] {
  const { stream, pictures, hiddenLines } = inspectXls(name, bytes);
  const { SheetNames, Sheets, Workbook } = parse(name, stream);
  const budget = new PlanBudget(name);
  const formatterOf = cellFormatters(Workbook?.WBProps?.date1904 === true);
  if (pictures > 0)
    notes.push(
      t(
        '{count, plural, one {# picture in {name} was} other {# pictures in {name} were}} left out. To import pictures, save the plan as .xlsx.',
        { name, count: pictures },
      ),
    );
  return SheetNames.map((sheetName, index) => {
    budget.add('sheets');
    return {
      name: sheetName,
      isHidden: Boolean(Workbook?.Sheets?.[index]?.Hidden),
      rows: rowsOf(Sheets[sheetName] ?? {}, hiddenLines[index], budget, formatterOf),
    };
  });
}

function parse(name: string, stream: Buffer): WorkBook {
  try {
    return read(stream, { type: 'buffer', cellNF: true, cellText: false, cellHTML: false });
  } catch {
    throw damagedWorkbook(name);
  }
}

function rowsOf(
  worksheet: WorkSheet,
  hiddenLines: ReadonlySet<number> | undefined,
  budget: PlanBudget,
  formatterOf: (code: string) => CellFormatter,
): Row[] {
  const sheet = new SheetBuilder(budget);
  const cells = Object.keys(worksheet)
    .filter((key) => !key.startsWith('!'))
    .map((key) => {
      const { r, c } = utils.decode_cell(key);
      return { line: r + 1, column: c, cell: worksheet[key] as CellObject };
    })
    .sort((a, b) => a.line - b.line);
  for (const [line, own] of groupBy(cells, (each) => each.line))
    sheet.addRow(
      line,
      own.map(({ column, cell }) => [column, valueOf(cell, formatterOf(String(cell.z ?? '')))]),
      hiddenLines?.has(line) ?? false,
    );
  for (const { s: start, e: end } of worksheet['!merges'] ?? [])
    sheet.merge({ line: start.r + 1, column: start.c }, { line: end.r + 1, column: end.c });
  for (const { cell, ...position } of cells) {
    const address = cell.l?.Target ?? addressInFormula(cell.f);
    if (address !== '') sheet.addLink(position, address);
  }
  return sheet.finish().rows;
}

function valueOf(cell: CellObject, show: CellFormatter): CellValue {
  const { t: type, v: value } = cell;
  if (type !== 'e' && (typeof value === 'string' || typeof value === 'number')) return show(value);
  return { text: utils.format_cell(cell) };
}
