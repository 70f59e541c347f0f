// Rejoins text that its author continued in the next row, instead of letting the cell wrap it.
import type { CaseRows } from './case-rows';
import type { PlanCells } from './plan-cells';
import type { RowFindings } from './row-findings';
import type { Row } from './sheet';

/** Joins the rows of each case whose numbered steps are interrupted by rows without a number. */
export function joinWrappedRows(cases: CaseRows[], cells: PlanCells, findings: RowFindings): CaseRows[] {
  const candidates = cases.filter(
    ({ rows: [first, ...later] }) =>
      later.length > 0 &&
      !first.places &&
      !cells.has('number') &&
      (cells.stepNumbers(first)[0] === 1 ||
        later.every((row) => !/^\P{Ll}/u.test(cells.own(row, 'action')))) &&
      later.every((row) => !row.inherited && cells.own(row, 'status') === ''),
  );
  const evident = candidates.filter(({ rows }) => hasBrokenStep(rows, cells));
  // An author who wraps most cases by hand has wrapped the others too.
  const wrapped = new Set(2 * evident.length > candidates.length ? candidates : evident);
  return cases.map((each) => {
    if (!wrapped.has(each)) return each;
    for (const row of each.rows.slice(1)) findings.add('wrapped', row);
    return { ...each, rows: [joined(each.rows, cells)] };
  });
}

function hasBrokenStep(rows: readonly Row[], cells: PlanCells): boolean {
  const isNumbered = rows
    .filter((row) => cells.own(row, 'action') !== '')
    .map((row) => cells.stepNumbers(row).length > 0);
  return isNumbered.includes(false) && isNumbered.indexOf(false) < isNumbered.lastIndexOf(true);
}

function joined(rows: CaseRows['rows'], cells: PlanCells): Row {
  const texts: string[] = [];
  const links = new Map<number, string[]>();
  for (const row of rows) {
    for (const [column, cell] of row.cells.entries()) {
      const before = texts[column] ?? '';
      const startsStep = column === cells.columnOf.action && cells.stepNumbers(row).length > 0;
      texts[column] = before && cell ? `${before}${startsStep ? '\n' : ' '}${cell}` : before || cell;
    }
    for (const [column, addresses] of row.links ?? []) {
      const all = links.get(column) ?? [];
      for (const address of addresses) all.push(address);
      links.set(column, all);
    }
  }
  return { ...rows[0], cells: texts, links, pictures: rows.flatMap(({ pictures = [] }) => pictures) };
}
