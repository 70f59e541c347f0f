// Prepares screenshots for OCR. Tesseract expects dark text on a clean page, but screens also have light
// text, coloured boxes and borders. "Ink" is how much a pixel differs from its background.
import type { Size } from '@shared/evidence/image-size';

/** A greyscale image with one byte per pixel. */
export interface GreyImage extends Size {
  values: Uint8Array;
}

/**
 * The background at a point is the median of nearby samples, taken every `SAMPLE_STEP` pixels and up to
 * `SAMPLE_RADIUS` samples away. That area is large enough that text never fills most of it.
 */
const [SAMPLE_STEP, SAMPLE_RADIUS] = [4, 4];
const MIN_VISIBLE_INK = 24;
/**
 * The minimum length, in letter heights, of a run of non-background pixels that may be a border or an
 * underline rather than part of a letter.
 */
const MIN_LINE_LENGTH = { across: 5, down: 3.2 };

export function greyOf(pixels: Uint8Array, { width, height }: Size): GreyImage {
  const values = new Uint8Array(width * height);
  // Grey is (red + 2 × green + blue) / 4. Red and blue weigh the same, so this works for both RGBA and BGRA
  // pixels.
  for (let at = 0; at < values.length; at++)
    values[at] = ((pixels[4 * at] ?? 0) + 2 * (pixels[4 * at + 1] ?? 0) + (pixels[4 * at + 2] ?? 0)) >> 2;
  return { width, height, values };
}

function backgroundOf({ width, height, values }: GreyImage): GreyImage {
  const [columns, rows] = [Math.ceil(width / SAMPLE_STEP), Math.ceil(height / SAMPLE_STEP)];
  const medians = new Uint8Array(columns * rows);
  const counts = new Uint16Array(256);
  for (let row = 0; row < rows; row++) {
    const [top, bottom] = [Math.max(0, row - SAMPLE_RADIUS), Math.min(rows - 1, row + SAMPLE_RADIUS)];
    let total = 0;
    const count = (column: number, change: number): void => {
      for (let y = top; y <= bottom && column >= 0 && column < columns; y++, total += change) {
        const value = values[y * SAMPLE_STEP * width + column * SAMPLE_STEP] ?? 0;
        counts[value] = (counts[value] ?? 0) + change;
      }
    };
    counts.fill(0);
    for (let column = -SAMPLE_RADIUS; column < columns; column++) {
      count(column + SAMPLE_RADIUS, 1);
      count(column - SAMPLE_RADIUS - 1, -1);
      if (column < 0) continue;
      let median = 0;
      for (let seen = counts[0] ?? 0; 2 * seen < total;) seen += counts[++median] ?? 0;
      medians[row * columns + column] = median;
    }
  }
  return { width: columns, height: rows, values: medians };
}

/**
 * Returns how much each pixel differs from its background. Of the four nearest background samples, the most
 * similar is used, so that the edge of a coloured box is not mistaken for text.
 */
export function inkOf(grey: GreyImage): GreyImage {
  const { width, height, values } = grey;
  const background = backgroundOf(grey);
  const ink = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) {
    const above = Math.floor(y / SAMPLE_STEP) * background.width;
    const below = Math.min(background.height - 1, Math.floor(y / SAMPLE_STEP) + 1) * background.width;
    for (let x = 0; x < width; x++) {
      const left = Math.floor(x / SAMPLE_STEP);
      const right = Math.min(background.width - 1, left + 1);
      const value = values[y * width + x] ?? 0;
      const from = (at: number): number => Math.abs(value - (background.values[at] ?? 0));
      ink[y * width + x] = Math.min(
        from(above + left),
        from(above + right),
        from(below + left),
        from(below + right),
      );
    }
  }
  return { width, height, values: ink };
}

/**
 * Calls `visit` for each unbroken horizontal or vertical run of ink (pixels that differ from the background).
 * It passes the index of the run's first pixel, its length, and the index distance between its pixels.
 */
function eachRun(
  { width, height, values }: GreyImage,
  direction: 'across' | 'down',
  visit: (first: number, length: number, step: number) => void,
): void {
  const [lines, length, lineStep, step] =
    direction === 'across' ? [height, width, width, 1] : [width, height, 1, width];
  for (let line = 0; line < lines; line++) {
    let run = 0;
    for (let at = 0; at <= length; at++) {
      const index = line * lineStep + at * step;
      if (at < length && (values[index] ?? 0) >= MIN_VISIBLE_INK) run++;
      else if (run > 0) {
        visit(index - run * step, run, step);
        run = 0;
      }
    }
  }
}

/**
 * Estimates the height of a lower-case letter: about 8 pixels on a normal screen and 16 on a high-DPI one.
 */
export function estimateLetterHeight(ink: GreyImage): number {
  const weights = new Array<number>(30).fill(0);
  eachRun(ink, 'down', (_, length) => {
    if (length >= 6 && length < weights.length) weights[length] = (weights[length] ?? 0) + length;
  });
  let rest = weights.reduce((sum, weight) => sum + weight, 0) / 2;
  return Math.max(
    8,
    weights.findIndex((weight) => (rest -= weight) <= 0),
  );
}

export function withoutLines(ink: GreyImage, letterHeight: number): GreyImage {
  const values = ink.values.slice();
  for (const way of ['across', 'down'] as const)
    eachRun(ink, way, (first, length, step) => {
      if (length < MIN_LINE_LENGTH[way] * letterHeight) return;
      const beside = way === 'across' ? ink.width : 1;
      // A row of touching letters can look like a line too. A real line is thin, so the pixels at a distance
      // of two on either side of it are blank.
      const isThin = (index: number): boolean =>
        (ink.values[index - 2 * beside] ?? 0) < MIN_VISIBLE_INK &&
        (ink.values[index + 2 * beside] ?? 0) < MIN_VISIBLE_INK;
      const indices = Array.from({ length }, (_, at) => first + at * step);
      if (indices.filter(isThin).length > 0.7 * length) for (const index of indices) values[index] = 0;
    });
  return { ...ink, values };
}

/** Encodes `rows` rows from `top` as a PGM image with dark text on white, enlarged by `scale`. */
export function toPgm({ width, values }: GreyImage, top: number, rows: number, scale: number): Buffer {
  const header = `P5\n${width * scale} ${rows * scale}\n255\n`;
  const page = Buffer.alloc(header.length + width * rows * scale * scale, header);
  const [lastRow, lastColumn] = [top + rows - 1, width - 1];
  for (let y = 0, to = header.length; y < rows * scale; y++) {
    const row = Math.max(top, top + (y + 0.5) / scale - 0.5);
    const [above, below, down] = [
      Math.floor(row) * width,
      Math.min(lastRow, Math.ceil(row)) * width,
      row % 1,
    ];
    for (let x = 0; x < width * scale; x++) {
      const column = Math.max(0, (x + 0.5) / scale - 0.5);
      const [left, right, across] = [Math.floor(column), Math.min(lastColumn, Math.ceil(column)), column % 1];
      const upper = (values[above + left] ?? 0) * (1 - across) + (values[above + right] ?? 0) * across;
      const lower = (values[below + left] ?? 0) * (1 - across) + (values[below + right] ?? 0) * across;
      // Invert to dark on white. The factor 1.3 darkens grey text, so that the OCR engine reads it as well as
      // black text.
      page[to++] = 255 - Math.min(255, 1.3 * (upper * (1 - down) + lower * down));
    }
  }
  return page;
}
