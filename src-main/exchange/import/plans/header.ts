import { type Row, widthOf } from './sheet';
import { isKnownHeader, keyOf, statusOfWord } from './vocabulary';

export const HEADER_WITHIN_ROWS = 30;

export interface Header {
  /** Among the rows; -1 where the first of them is data already. */
  index: number;
  /** How many of its cells are words that headers use. */
  known: number;
}

/**
 * The early row with the most known words. One with only a few is data if a row as wide comes before it.
 * Failing that, the first row that is as wide as most.
 */
export function findHeader(rows: readonly Row[]): Header {
  const early = rows.slice(0, HEADER_WITHIN_ROWS);
  const [best] = early
    .map((row, index) => ({ index, known: new Set(row.cells.filter(isKnownHeader).map(keyOf)).size, row }))
    .filter(({ index, known, row }) => {
      const wider = early.slice(0, index).filter((above) => widthOf(above) >= widthOf(row));
      const isMostlyKnown =
        2 * known > widthOf(row) && (known > 1 || wider.every((above) => widthOf(above) === 1));
      return known > 0 && (wider.length === 0 || isMostlyKnown);
    })
    .sort((a, b) => b.known - a.known || widthOf(b.row) - widthOf(a.row));
  const usual = early.map(widthOf).sort((a, b) => a - b)[early.length >> 1] ?? 0;
  const index = best?.index ?? early.findIndex((row) => widthOf(row) >= usual);
  const isData = (best?.known ?? 0) < 2 && early[index]?.cells.some((cell) => statusOfWord(cell));
  return isData ? { index: -1, known: 0 } : { index, known: best?.known ?? 0 };
}

/** A name that an earlier column has too gets its column's number, and so does a column without one. */
export function columnNames(header: readonly string[], count: number): string[] {
  const taken = new Set<string>();
  return Array.from({ length: count }, (_, at) => {
    const name = (header[at] ?? '').replace(/\s+/g, ' ');
    const isRepeat = taken.has(name.toLowerCase());
    taken.add(name.toLowerCase());
    return name === '' ? `Column ${at + 1}` : isRepeat ? `${name} (column ${at + 1})` : name;
  });
}
