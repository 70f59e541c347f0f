import type { Area, Point } from '@shared/evidence/geometry';

/** Returns the intersection of two areas, or null if they do not overlap. */
export function overlap(a: Area, b: Area): Area | null {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  const width = Math.min(a.x + a.width, b.x + b.width) - x;
  const height = Math.min(a.y + a.height, b.y + b.height) - y;
  return width > 0 && height > 0 ? { x, y, width, height } : null;
}

/** Returns the smallest area that contains both areas. */
export function boundingBox(a: Area, b: Area): Area {
  const [x, y] = [Math.min(a.x, b.x), Math.min(a.y, b.y)];
  const width = Math.max(a.x + a.width, b.x + b.width) - x;
  const height = Math.max(a.y + a.height, b.y + b.height) - y;
  return { x, y, width, height };
}

/** Returns an area in coordinates that start at `origin`. */
export function relativeTo(origin: Point, area: Area): Area {
  return { ...area, x: area.x - origin.x, y: area.y - origin.y };
}

export function contains(outer: Area, inner: Area): boolean {
  const both = boundingBox(outer, inner);
  return both.width === outer.width && both.height === outer.height;
}

export function grown({ x, y, width, height }: Area, across: number, down: number): Area {
  return { x: x - across, y: y - down, width: width + 2 * across, height: height + 2 * down };
}
