import type { Size } from './image-size';

export interface Point {
  x: number;
  y: number;
}

export interface Area extends Point, Size {}

/** The direction in which each arrow key moves something on screen, as a unit vector. */
export const ARROW_KEYS: Record<string, Point | undefined> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

export function clamp(value: number, min: number, max: number): number {
  return Math.max(min, Math.min(max, value));
}

/** Whether a point is in an area, or at most `margin` outside it. */
export function contains({ x, y, width, height }: Area, point: Point, margin = 0): boolean {
  const isBetween = (value: number, start: number, length: number): boolean =>
    value >= start - margin && value <= start + length + margin;
  return isBetween(point.x, x, width) && isBetween(point.y, y, height);
}

export function inFractions({ x, y, width, height }: Area, whole: Size): Area {
  return {
    x: x / whole.width,
    y: y / whole.height,
    width: width / whole.width,
    height: height / whole.height,
  };
}

export function areaBetween(a: Point, b: Point): Area {
  return {
    x: Math.min(a.x, b.x),
    y: Math.min(a.y, b.y),
    width: Math.abs(a.x - b.x),
    height: Math.abs(a.y - b.y),
  };
}

/**
 * Converts an area from fractions of an image's size to the pixels that it touches. The result is at least
 * one pixel.
 */
export function inPixels(area: Area, { width, height }: Size): Area {
  // The 1e-6 tolerance keeps a rounding error from adding a row or column that the area only borders.
  const span = (start: number, length: number, full: number): [number, number] => {
    const from = Math.min(full - 1, Math.floor(start * full + 1e-6));
    return [from, Math.max(1, Math.min(full, Math.ceil((start + length) * full - 1e-6)) - from)];
  };
  const [x, pixelWidth] = span(area.x, area.width, width);
  const [y, pixelHeight] = span(area.y, area.height, height);
  return { x, y, width: pixelWidth, height: pixelHeight };
}

/** Returns the pixel in the middle of an area. */
export function centreOf({ x, y, width, height }: Area): Point {
  return { x: Math.floor(x + width / 2), y: Math.floor(y + height / 2) };
}
