// Separates the rows of a plan's table from what stands above it, and from repeats of its header.
import { keyOf } from '@shared/text/header-patterns';
import { resemblesId } from './column-values';
import { type Header, isCaseHeader } from './header';
import type { RowFindings } from './row-findings';
import { type Row, type Sheet, widthOf } from './sheet';
import { matchLiterally } from './vocabulary';

export function tableRows({ rows }: Sheet, header: Header, findings: RowFindings): Row[] {
  const repeats = repeatFinder(rows.slice(header.index, header.end + 1));
  const repeatedLabels = repeatedPreambles(rows, header.index, repeats);
  const headings = repeatedLabels.size > 0 ? new Set<Row>() : sectionHeadings(rows, repeats);
  const above = rows.slice(0, Math.max(0, header.index)).filter((row) => !headings.has(row));
  for (const row of above.filter(widthOf))
    findings.add(mayBeCase(row, header) ? 'aboveHeader' : 'preamble', row);

  const kept = rows.flatMap((row, at) =>
    headings.has(row) ? { ...row, isBanner: true } : at > header.end ? row : [],
  );
  return kept.filter((row) => {
    const finding = repeatedLabels.has(row)
      ? 'preamble'
      : repeats(row)
        ? 'repeatedHeader'
        : isOtherHeader(row)
          ? 'otherHeader'
          : null;
    if (finding) findings.add(finding, row);
    else if (header.index >= 0 && row.cells.slice(header.cells.length).some(Boolean))
      findings.add('extraCells', row);
    return !finding;
  });
}

/** Returns the headings of a table in which each section has a heading, and below it a header of its own. */
function sectionHeadings(rows: readonly Row[], isHeader: (row: Row) => boolean): Set<Row> {
  const isHeaderAt = rows.map(isHeader);
  const before = rows.filter((_, at) => isHeaderAt[at + 1] && !isHeaderAt[at]);
  const columns = new Set(before.map(({ cells }) => cells.findIndex(Boolean)));
  const areHeadings = before.length > 1 && columns.size === 1 && before.every((row) => widthOf(row) === 1);
  return new Set(areHeadings ? before : []);
}

/** Finds the rows before each repeat of the header that start with a label from above the first header. */
function repeatedPreambles(
  rows: readonly Row[],
  headerIndex: number,
  isHeader: (row: Row) => boolean,
): Set<Row> {
  const labelOf = ({ cells }: Row): string => keyOf(cells.find(Boolean) ?? '');
  const labels = new Set(
    rows
      .slice(0, Math.max(0, headerIndex))
      .map(labelOf)
      .filter((label) => /\p{L}/u.test(label)),
  );
  const found = new Set<Row>();
  let isBeforeHeader = false;
  for (const row of labels.size > 1 ? rows.slice(headerIndex + 1).toReversed() : []) {
    isBeforeHeader = isHeader(row) || (isBeforeHeader && labels.has(labelOf(row)));
    if (isBeforeHeader && !isHeader(row)) found.add(row);
  }
  return found;
}

function repeatFinder(headerRows: readonly Row[]): (row: Row) => boolean {
  const headers = headerRows.filter(({ cells }) => cells.length > 1).map(({ cells }) => cells.map(keyOf));
  return (row) =>
    headers.some((keys) => {
      const isSame = row.cells.every((cell, at) => keyOf(cell) === (keys[at] ?? ''));
      return isSame && widthOf(row) > 0 && keys.slice(row.cells.length).every((key) => key === '');
    });
}

function isOtherHeader(row: Row): boolean {
  if (row.cells.some((cell) => /\d/.test(cell))) return false;
  // The literal test is much quicker, and rules out nearly every row at its first two cells.
  const [first = '', second = ''] = row.cells.filter((cell) => keyOf(cell.slice(0, 40)) !== '');
  return [first, second].every((cell) => matchLiterally(cell).size > 0) && isCaseHeader(row);
}

/** A title or a block of project details is harmless, but a row that is shaped like the table's may be a case. */
function mayBeCase(row: Row, header: Header): boolean {
  const width = widthOf(row);
  if (width === 1) return false;
  const [first = ''] = row.cells.filter(Boolean);
  const startsWithId = resemblesId(first) && width > 2;
  const hasLabels = row.cells.some((cell) => /[:：]$/.test(cell) || matchLiterally(cell).size > 0);
  return startsWithId || header.known < 2 || (!hasLabels && width >= header.cells.filter(Boolean).length);
}
