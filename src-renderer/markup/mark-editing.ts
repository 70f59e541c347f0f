import { type Area, areaBetween, clamp, contains, inPixels, type Point } from '@shared/evidence/geometry';
import type { Size } from '@shared/evidence/image-size';
import type { Mark } from '@shared/package/drafts';

/**
 * Identifies a resize handle of an image annotation (a mark). Each of `x` and `y` says which of the mark's
 * two points the handle moves on that axis: -1 for `from`, 1 for `to`, and 0 for neither.
 */
export type Handle = Point;

/**
 * The resize handle that the keyboard moves: the end point of an image annotation, such as a box's bottom
 * right corner.
 */
export const END_HANDLE: Handle = { x: 1, y: 1 };

const AREA_HANDLES = [-1, 0, 1]
  .flatMap((y) => [-1, 0, 1].map((x) => ({ x, y })))
  .filter(({ x, y }) => x || y);
const [MIN_SCALE, MAX_SCALE] = [0.4, 8];

/**
 * Returns true for the image annotations that are text or a numbered step. These have one point and a scale
 * instead of two points.
 */
export function isLabel(tool: string): boolean {
  return tool === 'text' || tool === 'step';
}

/**
 * Creates an image annotation from a drag whose ends are given in fractions of the image size. A rectangular
 * annotation includes every pixel that the drag touches.
 */
export function newMark(tool: Mark['tool'], colour: string, from: Point, to: Point, size: Size): Mark {
  const scaled = ({ x, y }: Point): Point => ({ x: x * size.width, y: y * size.height });
  if (isLabel(tool)) return { tool, colour, from: scaled(to), to: scaled(to) };
  if (tool === 'arrow') return { tool, colour, from: scaled(from), to: scaled(to) };
  const { x, y, width, height } = inPixels(areaBetween(from, to), size);
  return { tool, colour, from: { x, y }, to: { x: x + width, y: y + height } };
}

/**
 * Returns the image's annotations with `mark` appended. An image has at most one crop, so a new crop replaces
 * the old one.
 */
export function withMark(marks: readonly Mark[], mark: Mark): Mark[] {
  return [...marks.filter(({ tool }) => tool !== 'crop' || mark.tool !== 'crop'), mark];
}

/**
 * Returns an image annotation moved by whole pixels. It stops at the image's edge, so that it keeps its size.
 */
export function moved(mark: Mark, by: Point, size: Size): Mark {
  const { x, y, width, height } = areaBetween(mark.from, mark.to);
  const dx = clamp(Math.round(by.x), -x, size.width - x - width);
  const dy = clamp(Math.round(by.y), -y, size.height - y - height);
  const shifted = (point: Point): Point => ({ x: point.x + dx, y: point.y + dy });
  return { ...mark, from: shifted(mark.from), to: shifted(mark.to) };
}

/**
 * Returns an image annotation with one resize handle moved. A rectangular annotation stays aligned to whole
 * pixels, and is at least one pixel wide and high.
 */
export function resized(mark: Mark, bounds: Area, handle: Handle, by: Point, size: Size): Mark {
  if (isLabel(mark.tool)) {
    // A numbered step annotation grows from its centre, and a text annotation from its left edge.
    const reach = (mark.tool === 'step' ? bounds.width / 2 : bounds.width) + bounds.height / 2;
    return { ...mark, scale: clamp((mark.scale ?? 1) * (1 + (by.x + by.y) / reach), MIN_SCALE, MAX_SCALE) };
  }
  const [from, to] = [{ ...mark.from }, { ...mark.to }];
  const isArea = mark.tool !== 'arrow';
  for (const axis of ['x', 'y'] as const) {
    const [pull, full] = [Math.round(by[axis]), axis === 'x' ? size.width : size.height];
    if (handle[axis] < 0) from[axis] = clamp(from[axis] + pull, 0, isArea ? to[axis] - 1 : full);
    if (handle[axis] > 0) to[axis] = clamp(to[axis] + pull, isArea ? from[axis] + 1 : 0, full);
  }
  return { ...mark, from, to };
}

export function handlesOf(mark: Mark, { x, y, width, height }: Area): { handle: Handle; at: Point }[] {
  if (mark.tool === 'arrow') {
    return [
      { handle: { x: -1, y: -1 }, at: mark.from },
      { handle: END_HANDLE, at: mark.to },
    ];
  }
  return (isLabel(mark.tool) ? [END_HANDLE] : AREA_HANDLES).map((handle) => ({
    handle,
    at: { x: x + ((handle.x + 1) * width) / 2, y: y + ((handle.y + 1) * height) / 2 },
  }));
}

/**
 * Returns the index of the image annotation at a point. If several overlap, the smallest wins, so that
 * annotations inside a box can be selected.
 */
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
