// Separates the text in a screenshot from its background for OCR. A screenshot consists of flat areas
// ("surfaces"), such as a panel, a button or a field, with letters on them and borders between them.
import type { GreyImage } from './ink';

/**
 * The largest difference in grey value between neighbouring pixels of one flat area. It allows for gradients
 * and shadows.
 */
const MAX_GRADIENT_STEP = 5;
/**
 * The minimum size of a flat area that counts as a surface (such as a button) and not as part of a letter.
 * The area must either cover the fraction `fill` of a box at least this wide and high, or have
 * `areaOfAnyShape` pixels.
 */
const MIN_SURFACE = { width: 24, height: 13, fill: 0.5, areaOfAnyShape: 3000 };
const MAX_BORDER_WIDTH = 6;
/**
 * A pixel that is further than this many pixels from any flat background area is assumed to be part of a
 * photograph and not of a letter.
 */
const MAX_LETTER_WIDTH = 40;

/**
 * Finds the surfaces in a screenshot: large areas of nearly uniform colour, such as a button. Returns the
 * number of each pixel's surface, or 0 for a pixel that is not part of one.
 */
function surfacesOf({ width, values }: GreyImage): Int32Array {
  const labels = new Int32Array(values.length);
  const queue = new Int32Array(values.length);
  for (let first = 0, label = 0; first < values.length; first++) {
    if (labels[first] !== 0) continue;
    let [count, left, right, last] = [1, width, 0, first];
    queue[0] = first;
    labels[first] = ++label;
    const join = (from: number, to: number): void => {
      if (labels[to] !== 0 || Math.abs((values[to] ?? 0) - (values[from] ?? 0)) > MAX_GRADIENT_STEP) return;
      labels[to] = label;
      queue[count++] = to;
    };
    for (let next = 0; next < count; next++) {
      const at = queue[next] ?? 0;
      const x = at % width;
      if (x < left) left = x;
      if (x > right) right = x;
      if (at > last) last = at;
      if (x > 0) join(at, at - 1);
      if (x < width - 1) join(at, at + 1);
      if (at >= width) join(at, at - width);
      if (at + width < values.length) join(at, at + width);
    }
    const [across, down] = [right - left + 1, Math.floor(last / width) - Math.floor(first / width) + 1];
    const isBox =
      across >= MIN_SURFACE.width && down >= MIN_SURFACE.height && count >= MIN_SURFACE.fill * across * down;
    if (!isBox && count < MIN_SURFACE.areaOfAnyShape)
      for (let next = 0; next < count; next++) labels[queue[next] ?? 0] = -1;
  }
  return labels.map((label) => Math.max(0, label));
}

/**
 * Refines `rough`, an estimate of how much each pixel differs from its background (its "ink"). Flat areas
 * ("surfaces") and the borders between them get no ink, and each letter is compared with the surface that it
 * is on.
 */
export function inkOnSurfaces(grey: GreyImage, rough: GreyImage): GreyImage {
  const { width, values } = grey;
  const surfaces = surfacesOf(grey);
  /**
   * Returns the index of the nearest pixel that belongs to a flat area, looking up to `reach` steps from
   * `from`. Returns -1 if there is none.
   */
  const nearest = (from: number, step: number, reach: number): number => {
    for (let at = from + step, left = reach; left > 0 && at >= 0 && at < values.length; at += step, left--)
      if (surfaces[at] !== 0) return at;
    return -1;
  };
  const separates = (at: number, step: number): boolean => {
    const [before, after] = [nearest(at, -step, MAX_BORDER_WIDTH), nearest(at, step, MAX_BORDER_WIDTH)];
    return (
      before >= 0 &&
      after >= 0 &&
      after - before <= (MAX_BORDER_WIDTH + 1) * step &&
      surfaces[before] !== surfaces[after]
    );
  };
  const ink = rough.values.map((roughly, at) => {
    if (surfaces[at] !== 0 || [1, width, width - 1, width + 1].some((step) => separates(at, step))) return 0;
    const beside = nearest(at, -1, MAX_LETTER_WIDTH);
    const background = beside >= 0 ? beside : nearest(at, -width, MAX_LETTER_WIDTH);
    return background < 0 ? roughly : Math.abs((values[at] ?? 0) - (values[background] ?? 0));
  });
  return { ...grey, values: ink };
}
