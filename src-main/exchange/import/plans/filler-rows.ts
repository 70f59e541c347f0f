// Recognises the rows of a plan that are no tests: totals, legends, examples, and rows not yet filled in.
import { rankIn, words } from '@shared/text/header-patterns';
import { isPlaceholder } from './cell-steps';
import type { PlanCells } from './plan-cells';
import type { Row } from './sheet';

const TOTALS =
  words(`total, totals, subtotal, grand total, total test*, total case*, total pass*, total fail*,
  total exec*, total no*, total number*, number of test*, no of test*, pass rate, pass percent*, Summe, Gesamt,
  итого, всего, razem, toplam, jumlah, tổng, tổng cộng, 合計, 合计, 总计, 합계`);
const CAPTIONS =
  words(`legend, Legende, leyenda, key, summary, test summary, note, notes, prepared by, tested by,
  reviewed by, approved by, signature, Unterschrift, 凡例, 备注`);
const FIGURE = /^[\d\s.,%/]+$/;
const NUMBERED_STEP = /^\d{1,3}[.)]\s*\p{L}/u;
const EXAMPLE = String.raw`(?:example|sample|e\.g\.?|Beispiel|ejemplo|exemplo|exemple|пример|記入例|示例|例)`;
const EXAMPLE_ID = new RegExp(String.raw`^[[(]?(?:${EXAMPLE}|ex\.?)[\]):]?$`, 'iu');
const EXAMPLE_TITLE = new RegExp(String.raw`^(?:[[(]${EXAMPLE}[\])]|${EXAMPLE}[:：]|e\.g\.)`, 'iu');

/** Returns the rows with totals, and the block of totals, legends and signatures that closes the table. */
export function footerRows(rows: readonly Row[], cells: PlanCells): Set<Row> {
  const kinds = rows.map((row) => footerKind(row, cells));
  const tail = kinds.findLastIndex((kind) => kind === null) + 1;
  const isBlock = kinds.slice(tail).filter((kind) => kind !== 'empty').length > 1;
  const start = kinds.findIndex(
    (kind, at) => at >= tail && (kind === 'total' || kind === 'caption' || (kind === 'status' && isBlock)),
  );
  // A table of nothing but such rows is more likely a list of tests with short titles.
  const hasFooter = start > 0;
  return new Set(rows.filter((_, at) => kinds[at] === 'total' || (hasFooter && at >= start)));
}

function footerKind(row: Row, cells: PlanCells): 'total' | 'caption' | 'status' | 'empty' | null {
  const [label = '', ...others] = row.cells.filter(Boolean);
  if (label === '') return 'empty';
  const isTitle = label === cells.own(row, 'title');
  if (isTitle && cells.statusOf(cells.own(row, 'status'))) return null;
  const [name = '', value] = label.split(/[:：]/, 2);
  const figures = [...others, ...(value ? [value] : [])];
  const isCount = figures.length > 0 && figures.every((cell) => FIGURE.test(cell) || cells.statusOf(cell));
  if (isCount && figures.some((cell) => FIGURE.test(cell)) && rankIn(TOTALS, name) >= 0) return 'total';

  const hasText = (cell: string): boolean => cell !== '' && cell !== label && !FIGURE.test(cell);
  const isTest =
    others.length > 2 ||
    hasText(cells.own(row, 'status')) ||
    hasText(cells.own(row, 'expected')) ||
    label === cells.own(row, 'action') ||
    (label === cells.own(row, 'status') && NUMBERED_STEP.test(cells.own(row, 'action'))) ||
    label === cells.own(row, 'expected');
  if (isTest && !(isCount && others.every((cell) => FIGURE.test(cell)) && cells.statusOf(name))) return null;
  if (rankIn(CAPTIONS, name) >= 0)
    return isTitle && value === undefined && !/^le/i.test(name) ? null : 'caption';
  const isStatus = /\p{L}/u.test(name) && name.length < 20 && cells.statusOf(name) !== undefined;
  return isStatus && others.length > 0 ? 'status' : null;
}

/** Whether a row has words both as its title and as its step, so that skipping it may lose a test. */
export function resemblesCase(row: Row, cells: PlanCells): boolean {
  return (['title', 'action'] as const).every((role) => /\p{L}/u.test(cells.own(row, role)));
}

/** Whether a row has nothing but what a template fills in beforehand: an id, numbers, and "Not run". */
export function isBlankRow(row: Row, cells: PlanCells): boolean {
  const { id, status, title, action, expected, actual, data } = cells.columnOf;
  return row.cells.every((cell, column) => {
    if (column === id || isPlaceholder(cell)) return true;
    if (column === status) return cells.statusOf(cell) === null;
    return ![title, action, expected, actual, data].includes(column) && /^\d+\.?$/.test(cell);
  });
}

export function isExampleRow(row: Row, cells: PlanCells): boolean {
  const label = row.cells.find(Boolean) ?? '';
  const title = cells.own(row, 'title');
  return (label !== title && EXAMPLE_ID.test(label)) || EXAMPLE_TITLE.test(title);
}
