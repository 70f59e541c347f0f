// The spot of a click in a picture: its mark, and the words at it.
import type { Area, Point } from '@shared/evidence/geometry';
import type { Size } from '@shared/evidence/image-size';
import { areaOfRange, type Rows, rowText, type Word } from '@shared/evidence/picture-text';
import { shorten } from '@shared/text/wording';
import { overlap } from '../camera/areas';
import type { Still } from '../camera/still';

/** In pixels of a screen that is 1,000 high. */
const RING = { inner: 20, outer: 24, rim: 2 };
const SURROUNDINGS = { width: 560, height: 96 };
/** Blue, green and red, as a still has them. */
const [INK, RIM] = [
  [0x1e, 0x26, 0xe0],
  [255, 255, 255],
];
const MOST_CHARACTERS = 60;

const unitOf = ({ height }: Size): number => Math.max(1, height / 1100);

/** A copy with a ring around the spot, which leaves what was clicked in sight. */
export function withRing(still: Still, spot: Point): Still {
  const [pixels, unit] = [Buffer.from(still.pixels), unitOf(still)];
  const reach = Math.ceil((RING.outer + RING.rim) * unit);
  for (let y = Math.max(0, spot.y - reach); y <= Math.min(still.height - 1, spot.y + reach); y++)
    for (let x = Math.max(0, spot.x - reach); x <= Math.min(still.width - 1, spot.x + reach); x++) {
      const radius = Math.hypot(x - spot.x, y - spot.y) / unit;
      if (radius < RING.inner - RING.rim || radius > RING.outer + RING.rim) continue;
      pixels.set(radius < RING.inner || radius > RING.outer ? RIM : INK, 4 * (y * still.width + x));
    }
  return { ...still, pixels };
}

/** The part of a picture in which to look for a spot's words. */
export function surroundingsOf(still: Size, spot: Point): Area {
  const [width, height] = [
    Math.round(SURROUNDINGS.width * unitOf(still)),
    Math.round(SURROUNDINGS.height * unitOf(still)),
  ];
  const whole = { x: 0, y: 0, width: still.width, height: still.height };
  return overlap(whole, { x: spot.x - (width >> 1), y: spot.y - (height >> 1), width, height }) ?? whole;
}

/** The phrase at a spot, or close beside it; null where there is none. `rows` are of a picture of that size. */
export function phraseAt(rows: Rows, size: Size, spot: Point): string | null {
  const phrases = rows.flatMap((row) => {
    const split: Word[][] = [];
    for (const word of row.map((each) => ({
      ...each,
      x: each.x * size.width,
      y: each.y * size.height,
      width: each.width * size.width,
      height: each.height * size.height,
    }))) {
      const last = split.at(-1)?.at(-1);
      if (last && word.x - last.x - last.width < 0.9 * Math.max(word.height, last.height))
        split.at(-1)?.push(word);
      else split.push([word]);
    }
    return split;
  });
  const [nearest] = phrases
    .map((words) => {
      // A check box or the corner of a button is read as some stray mark.
      const text = rowText(words).replace(/^[^\p{L}\p{N}]+\s|\s[|[\]()_—-]+$/gu, '');
      const { x, y, width, height } = areaOfRange(words, 0, Infinity);
      const [across, down] = [
        Math.max(0, x - spot.x, spot.x - x - width),
        Math.max(0, y - spot.y, spot.y - y - height),
      ];
      return { text, distance: Math.hypot(across / 4, down) / height };
    })
    .filter(({ text, distance }) => distance <= 1 && /[\p{L}\p{N}]/u.test(text))
    .sort((a, b) => a.distance - b.distance);
  return nearest ? shorten(nearest.text, MOST_CHARACTERS) : null;
}
