// Marks the clicked spot in a screenshot, and chooses the area in which to look for its name.
import type { Area, Point } from '@shared/evidence/geometry';
import type { Size } from '@shared/evidence/image-size';
import { overlap } from '../camera/areas';
import type { Bitmap } from '../camera/bitmap';

/**
 * The radii of the ring that is drawn around a click in a screenshot, and the width of its white rim. These
 * sizes and `SURROUNDINGS` are in pixels, and grow in proportion on screens more than 1,100 pixels high.
 */
const RING = { inner: 20, outer: 24, rim: 2 };
/** How far the area for OCR reaches from a click. A field's label may be far to the left, or above. */
const SURROUNDINGS = { left: 440, right: 400, above: 104, below: 48 };
/** The colours of the ring that marks a click and of its rim, in a bitmap's byte order: blue, green, red. */
const [RING_COLOUR, RIM_COLOUR] = [
  [0x1e, 0x26, 0xe0],
  [255, 255, 255],
];

const scaleOf = ({ height }: Size): number => Math.max(1, height / 1100);

/**
 * Returns a copy of the screenshot with a ring around the clicked spot. The ring is hollow, so the clicked
 * control stays visible.
 */
export function withRing(bitmap: Bitmap, spot: Point): Bitmap {
  const [pixels, scale] = [Buffer.from(bitmap.pixels), scaleOf(bitmap)];
  const reach = Math.ceil((RING.outer + RING.rim) * scale);
  for (let y = Math.max(0, spot.y - reach); y <= Math.min(bitmap.height - 1, spot.y + reach); y++)
    for (let x = Math.max(0, spot.x - reach); x <= Math.min(bitmap.width - 1, spot.x + reach); x++) {
      const radius = Math.hypot(x - spot.x, y - spot.y) / scale;
      if (radius < RING.inner - RING.rim || radius > RING.outer + RING.rim) continue;
      pixels.set(
        radius < RING.inner || radius > RING.outer ? RIM_COLOUR : RING_COLOUR,
        4 * (y * bitmap.width + x),
      );
    }
  return { ...bitmap, pixels };
}

/** Returns the area around the clicked spot in which OCR looks for the label of the clicked control. */
export function surroundingsOf(bitmap: Size, spot: Point): Area {
  const scaled = (length: number): number => Math.round(length * scaleOf(bitmap));
  const { left, right, above, below } = SURROUNDINGS;
  const area = {
    x: spot.x - scaled(left),
    y: spot.y - scaled(above),
    width: scaled(left + right),
    height: scaled(above + below),
  };
  const whole = { x: 0, y: 0, width: bitmap.width, height: bitmap.height };
  return overlap(whole, area) ?? whole;
}
