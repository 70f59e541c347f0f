import { keyOf } from '@shared/text/header-patterns';
import { type Row, widthOf } from './sheet';
import { isKnownHeader, statusOfWord } from './vocabulary';

export const MAX_HEADER_SEARCH_ROWS = 30;

export interface Header {
  /** The index of the header row, or -1 if the sheet has no header. */
  index: number;
  /** The number of cells in the row that are recognised column names. */
  known: number;
}

/**
 * Finds the header: the row near the top with the most recognised column names. A row that follows a row with
 * as many cells or more is probably data, so it qualifies only if most of its cells are recognised. If no row
 * qualifies, the first row of at least median width is used.
 */
export function findHeader(rows: readonly Row[]): Header {
  const early = rows.slice(0, MAX_HEADER_SEARCH_ROWS);
  const [best] = early
    .map((row, index) => ({ index, known: new Set(row.cells.filter(isKnownHeader).map(keyOf)).size, row }))
    .filter(({ index, known, row }) => {
      const wider = early.slice(0, index).filter((above) => widthOf(above) >= widthOf(row));
      const isMostlyKnown =
        2 * known > widthOf(row) && (known > 1 || wider.every((above) => widthOf(above) === 1));
      return known > 0 && (wider.length === 0 || isMostlyKnown);
    })
    .sort((a, b) => b.known - a.known || widthOf(b.row) - widthOf(a.row));
  const medianWidth = early.map(widthOf).sort((a, b) => a - b)[early.length >> 1] ?? 0;
  const index = best?.index ?? early.findIndex((row) => widthOf(row) >= medianWidth);
  const isData = (best?.known ?? 0) < 2 && early[index]?.cells.some((cell) => statusOfWord(cell));
  return isData ? { index: -1, known: 0 } : { index, known: best?.known ?? 0 };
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
