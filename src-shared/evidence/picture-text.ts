import type { Area } from './geometry';

/** A word that was recognised in a picture. Its area is in fractions of the picture's width and height. */
export interface Word extends Area {
  text: string;
  /** How sure the OCR engine is, from 0 to 100. It is given only for the raw pixels around a recorded click. */
  confidence?: number;
}

/** The words of a picture, in rows from top to bottom, each from left to right. */
export type Rows = Word[][];

export function rowText(row: readonly Word[]): string {
  return row.map(({ text }) => text).join(' ');
}

export function pictureText(rows: Rows): string {
  return rows.map(rowText).join('\n');
}

/** Returns the bounding box of the words that overlap a character range of `rowText(row)`. */
export function areaOfRange(row: readonly Word[], start: number, end: number): Area {
  let at = 0;
  const touched = row.filter(({ text }) => {
    const from = at;
    at += text.length + 1;
    return from < end && from + text.length > start;
  });
  const [x, y] = [Math.min(...touched.map((word) => word.x)), Math.min(...touched.map((word) => word.y))];
  return {
    x,
    y,
    width: Math.max(...touched.map((word) => word.x + word.width)) - x,
    height: Math.max(...touched.map((word) => word.y + word.height)) - y,
  };
}

/**
 * Groups words into rows. A word joins a row if its vertical centre is within half a word height of the
 * previous word's.
 */
export function groupIntoRows(words: readonly Word[]): Rows {
  const rows: Rows = [];
  const middle = ({ y, height }: Word): number => y + height / 2;
  for (const word of words.toSorted((a, b) => a.x - b.x)) {
    const distance = (row: Word[]): number => {
      const last = row.at(-1) ?? word;
      return Math.abs(middle(last) - middle(word)) / Math.max(last.height, word.height);
    };
    const [nearest] = rows.filter((row) => distance(row) < 0.5).sort((a, b) => distance(a) - distance(b));
    if (nearest) nearest.push(word);
    else rows.push([word]);
  }
  return rows.sort((a, b) => (a[0]?.y ?? 0) - (b[0]?.y ?? 0));
}
