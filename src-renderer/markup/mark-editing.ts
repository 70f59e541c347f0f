import { type Area, areaBetween, clamp, contains, inPixels, type Point } from '@shared/evidence/geometry';
import type { Size } from '@shared/evidence/image-size';
import type { Mark } from '@shared/package/drafts';

/** A place to take hold of a mark: on each axis its `from` (-1), its `to` (1), or neither (0). */
export type Grip = Point;

/** The one that the keyboard pulls at. */
export const END_GRIP: Grip = { x: 1, y: 1 };

const AREA_GRIPS = [-1, 0, 1].flatMap((y) => [-1, 0, 1].map((x) => ({ x, y }))).filter(({ x, y }) => x || y);
const [MIN_SCALE, MAX_SCALE] = [0.4, 8];

/** A text or a step: it has one point, and a scale instead of a second. */
export function isLabel(tool: string): boolean {
  return tool === 'text' || tool === 'step';
}

/** From a drag in fractions of the image. An area takes in every pixel that the drag touches. */
export function newMark(tool: Mark['tool'], colour: string, from: Point, to: Point, size: Size): Mark {
  const scaled = ({ x, y }: Point): Point => ({ x: x * size.width, y: y * size.height });
  if (isLabel(tool)) return { tool, colour, from: scaled(to), to: scaled(to) };
  if (tool === 'arrow') return { tool, colour, from: scaled(from), to: scaled(to) };
  const { x, y, width, height } = inPixels(areaBetween(from, to), size);
  return { tool, colour, from: { x, y }, to: { x: x + width, y: y + height } };
}

/** An image has one crop, so a new one takes the place of the old. */
export function withMark(marks: readonly Mark[], mark: Mark): Mark[] {
  return [...marks.filter(({ tool }) => tool !== 'crop' || mark.tool !== 'crop'), mark];
}

/** By whole pixels, and no further than the image's edge, so that it keeps its size. */
export function moved(mark: Mark, by: Point, size: Size): Mark {
  const { x, y, width, height } = areaBetween(mark.from, mark.to);
  const dx = clamp(Math.round(by.x), -x, size.width - x - width);
  const dy = clamp(Math.round(by.y), -y, size.height - y - height);
  const shifted = (point: Point): Point => ({ x: point.x + dx, y: point.y + dy });
  return { ...mark, from: shifted(mark.from), to: shifted(mark.to) };
}

/** Pulls at a grip. An area stays on whole pixels, and keeps at least one. */
export function resized(mark: Mark, bounds: Area, grip: Grip, by: Point, size: Size): Mark {
  if (isLabel(mark.tool)) {
    const reach = bounds.x + bounds.width - mark.to.x + (bounds.y + bounds.height - mark.to.y);
    return { ...mark, scale: clamp((mark.scale ?? 1) * (1 + (by.x + by.y) / reach), MIN_SCALE, MAX_SCALE) };
  }
  const [from, to] = [{ ...mark.from }, { ...mark.to }];
  const isArea = mark.tool !== 'arrow';
  for (const axis of ['x', 'y'] as const) {
    const [pull, full] = [Math.round(by[axis]), axis === 'x' ? size.width : size.height];
    if (grip[axis] < 0) from[axis] = clamp(from[axis] + pull, 0, isArea ? to[axis] - 1 : full);
    if (grip[axis] > 0) to[axis] = clamp(to[axis] + pull, isArea ? from[axis] + 1 : 0, full);
  }
  return { ...mark, from, to };
}

export function gripsOf(mark: Mark, { x, y, width, height }: Area): { grip: Grip; at: Point }[] {
  if (mark.tool === 'arrow') {
    return [
      { grip: { x: -1, y: -1 }, at: mark.from },
      { grip: END_GRIP, at: mark.to },
    ];
  }
  return (isLabel(mark.tool) ? [END_GRIP] : AREA_GRIPS).map((grip) => ({
    grip,
    at: { x: x + ((grip.x + 1) * width) / 2, y: y + ((grip.y + 1) * height) / 2 },
  }));
}

/** The index of the mark at a point. Of several it is the smallest, so that a box does not shield what is in it. */
export function markAt(
  marks: readonly Mark[],
  boundsOf: (mark: Mark) => Area,
  point: Point,
  margin: number,
): number | null {
  let [found, smallest]: [number | null, number] = [null, Infinity];
  for (const [index, mark] of marks.entries()) {
    const bounds = boundsOf(mark);
    const isArrow = mark.tool === 'arrow';
    const isHit = contains(bounds, point, margin) && !(isArrow && distanceFromLine(mark, point) > margin);
    const extent = isArrow ? margin * Math.hypot(bounds.width, bounds.height) : bounds.width * bounds.height;
    if (isHit && extent <= smallest) [found, smallest] = [index, extent];
  }
  return found;
}

function distanceFromLine({ from, to }: Mark, { x, y }: Point): number {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  return Math.abs(dx * (y - from.y) - dy * (x - from.x)) / (Math.hypot(dx, dy) || 1);
}
