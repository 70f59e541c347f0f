// Finds the header of a plan's table.
import { keyOf } from '@shared/text/header-patterns';
import { type Row, widthOf } from './sheet';
import { isWeakResult, statusOfWord } from './statuses';
import { isKnownHeader, matchHeader, matchLiterally } from './vocabulary';

export const MAX_HEADER_SEARCH_ROWS = 150;
/** Below this many rows, only the unmistakable header of a table of cases counts. */
const NEAR_ROWS = 30;
const MAX_SEARCHED_CELLS = 60;

export interface Header {
  /** The index of the header's first row, or -1 if the sheet has no header. */
  index: number;
  /** The index of its last row. */
  end: number;
  cells: string[];
  /** The number of cells that are recognised column names, or that the user named. */
  known: number;
}

/** Finds the header, which may have two rows. `wanted` holds the headers that the user gave roles. */
export function findHeader(rows: readonly Row[], wanted: readonly string[] = []): Header {
  const wantedKeys = new Set(wanted.map(keyOf).filter(Boolean));
  const index = findHeaderRow(rows.slice(0, MAX_HEADER_SEARCH_ROWS), wantedKeys);
  const [above, row, below] = [rows[index - 1], rows[index], rows[index + 1]];
  if (!row) return { index: -1, end: -1, cells: [], known: 0 };
  const header = (first: number, end: number, cells: string[]): Header => ({
    index: first,
    end,
    cells,
    known: countKnown(cells, wantedKeys),
  });
  if (below && isLowerRow(row, below)) return header(index, index + 1, joinRows(row, below));
  if (above && isUpperRow(above, row)) return header(index - 1, index, joinRows(above, row));
  return header(index, index, row.cells);
}

/** Whether a row is unmistakably the header of a table of cases. */
export function isCaseHeader({ cells }: Row): boolean {
  const filled = cells.filter(Boolean).slice(0, MAX_SEARCHED_CELLS);
  const hasExpected = filled.length >= 3 && filled.some((cell) => matchHeader(cell).has('expected'));
  if (!hasExpected) return false;
  const known = countKnown(filled);
  return known >= 3 && 2 * known > filled.length && !filled.some((cell) => /^\d+\.?$/.test(cell));
}

/**
 * Prefers the first header of a table of cases, then a row with a header that the user named, then the row
 * with the most recognised names. A row that follows one with as many cells is probably data, so it qualifies
 * only if most of its cells are recognised. If none qualifies, the first row of at least median width is used.
 */
function findHeaderRow(rows: readonly Row[], wantedKeys: ReadonlySet<string>): number {
  const early = rows.slice(0, NEAR_ROWS);
  const certain = rows.findIndex(isCaseHeader);
  const named = rows.findIndex(
    ({ cells }) => wantedKeys.size > 0 && cells.some((cell) => wantedKeys.has(keyOf(cell))),
  );
  const [best] = early
    .slice(0, certain < 0 ? undefined : certain + 1)
    .map((row, index) => ({ index, known: countKnown(row.cells, wantedKeys), row }))
    .filter(({ index, known, row }) => {
      const wider = early.slice(0, index).filter((above) => widthOf(above) >= widthOf(row));
      // Cells such as "Missing id" and "Status code 404" resemble headers.
      if (wider.some(namesExpected) && !namesExpected(row) && row.cells.some((cell) => /\d/.test(cell)))
        return false;
      const isMostlyKnown =
        2 * known > widthOf(row) && (known > 1 || wider.every((above) => widthOf(above) === 1));
      return known > 0 && (wider.length === 0 || isMostlyKnown);
    })
    .sort((a, b) => b.known - a.known || widthOf(b.row) - widthOf(a.row));
  if (certain >= 0 && countKnown(rows[certain]?.cells ?? [], wantedKeys) >= (best?.known ?? 0))
    return certain;
  if (named >= 0 && !best?.row.cells.some((cell) => wantedKeys.has(keyOf(cell)))) return named;
  const medianWidth = early.map(widthOf).sort((a, b) => a - b)[early.length >> 1] ?? 0;
  const index = best?.index ?? early.findIndex((row) => widthOf(row) >= medianWidth);
  const cells = early[index]?.cells ?? [];
  const isData = (best?.known ?? 0) < 2 && named !== index && cells.some(isResult) && !hasPassAndFail(cells);
  return isData ? -1 : index;
}

function namesExpected({ cells }: Row): boolean {
  return cells.slice(0, MAX_SEARCHED_CELLS).some((cell) => matchLiterally(cell).has('expected'));
}

function countKnown(cells: readonly string[], wantedKeys?: ReadonlySet<string>): number {
  const filled = cells.filter(Boolean).slice(0, MAX_SEARCHED_CELLS);
  return new Set(filled.filter((cell) => isKnownHeader(cell) || wantedKeys?.has(keyOf(cell))).map(keyOf))
    .size;
}

function isResult(cell: string): boolean {
  return Boolean(statusOfWord(cell)) && !isKnownHeader(cell);
}

function hasPassAndFail(cells: readonly string[]): boolean {
  const statuses = cells.filter((cell) => !isWeakResult(cell)).map(statusOfWord);
  return statuses.includes('pass') && statuses.includes('fail');
}

/** Whether the row below a header divides its columns further, or repeats it in another language. */
function isLowerRow(header: Row, row: Row): boolean {
  if (row.line !== header.line + 1 || widthOf(row) === 0) return false;
  if (sharesMergedHeaders(row)) return true;
  const filled = row.cells.filter(Boolean);
  const divides = row.cells.some((cell, at) => cell !== '' && !header.cells[at]) && !row.cells[0];
  if (
    divides &&
    filled.length > 1 &&
    filled.every((cell) => isKnownHeader(cell) || statusOfWord(cell) !== undefined)
  )
    return countKnown(filled) > 1 || hasPassAndFail(filled);
  return isTranslation(header, row);
}

/** Whether the row above a header names the columns that the header leaves empty. */
function isUpperRow(row: Row, header: Row): boolean {
  if (header.line !== row.line + 1) return false;
  const ownNames = row.cells.filter((cell, at) => cell !== '' && !header.cells[at]);
  return sharesMergedHeaders(header) || (ownNames.length > 1 && ownNames.every(isKnownHeader));
}

function sharesMergedHeaders({ inherited }: Row): boolean {
  return countKnown([...(inherited?.values() ?? [])]) > 1;
}

function isTranslation(header: Row, row: Row): boolean {
  const alike = row.cells.filter((cell, at) => {
    const above = matchHeader(header.cells[at] ?? '');
    return (
      keyOf(cell) !== keyOf(header.cells[at] ?? '') &&
      [...matchHeader(cell).keys()].some((kind) => above.has(kind))
    );
  });
  return (
    alike.length >= 3 && alike.length >= 0.7 * widthOf(row) && !row.cells.some((cell) => /\d/.test(cell))
  );
}

/** Gives each column of a header of two rows the name that says most about it. */
function joinRows(upper: Row, lower: Row): string[] {
  if (isTranslation(upper, lower)) return upper.cells;
  let group = '';
  return Array.from({ length: Math.max(upper.cells.length, lower.cells.length) }, (_, at) => {
    const [top = '', own = ''] = [upper.cells[at], lower.cells[at]];
    group = own === '' ? '' : top || group;
    if (own === '' || group === '' || isResult(own)) return own || top;
    const joined = `${group} / ${own}`;
    const isUnique = lower.cells.indexOf(own) === lower.cells.lastIndexOf(own);
    const kinds = [...matchLiterally(joined).keys()];
    // "Step / Description" is a known name of its own, whereas "Status / Date" only starts like one.
    const isOwnName = kinds.length > 0 && matchHeader(own).has('likelyTitle');
    return isKnownHeader(own) && isUnique && !isOwnName ? own : joined;
  });
}

/** Returns a unique name for each column. Empty and repeated names get the column number added. */
export function columnNames(header: readonly string[], count: number): string[] {
  const taken = new Set<string>();
  return Array.from({ length: count }, (_, index) => {
    const name = (header[index] ?? '').replace(/\s+/g, ' ');
    const isRepeat = taken.has(name.toLowerCase());
    taken.add(name.toLowerCase());
    return name === '' ? `Column ${index + 1}` : isRepeat ? `${name} (column ${index + 1})` : name;
  });
}
