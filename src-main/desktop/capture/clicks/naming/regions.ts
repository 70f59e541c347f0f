// Divides a screenshot into regions of nearly uniform colour, such as a page, a button or the inside of a field.
import type { Area, Point } from '@shared/evidence/geometry';
import { contains } from '../../camera/areas';
import type { Bitmap } from '../../camera/bitmap';

/** The largest difference in a colour channel between neighbours in one region. It allows for gradients. */
const MAX_STEP = 4;
/**
 * An area of one colour counts as a background, such as that of a button, only from this size in pixels, and
 * if it fills this share of its bounding box. Anything less is a letter, an icon or a hole in one.
 */
const MIN_REGION = { width: 14, height: 13, fill: 0.35 };
const MIN_PIXELS_OF_ANY_SHAPE = 3000;

export type Colour = [blue: number, green: number, red: number];

/** A region's bounding box, and its number of pixels. */
export interface Region extends Area {
  pixelCount: number;
}

export function colourDistance(a: Colour, b: Colour): number {
  return Math.max(Math.abs(a[0] - b[0]), Math.abs(a[1] - b[1]), Math.abs(a[2] - b[2]));
}

export function* pointsIn({ x, y, width, height }: Area): Generator<Point> {
  for (let row = Math.round(y); row < y + height; row++)
    for (let column = Math.round(x); column < x + width; column++) yield { x: column, y: row };
}

export class Regions {
  readonly bounds: Area;
  /** The region of each pixel. A pixel of a letter, an icon or a border has none. */
  private readonly byPixel: (Region | undefined)[];
  private readonly all: Region[] = [];

  constructor(private readonly bitmap: Bitmap) {
    const { width, height, pixels } = bitmap;
    this.bounds = { x: 0, y: 0, width, height };
    this.byPixel = new Array<Region | undefined>(width * height).fill(undefined);
    const step = (a: number, b: number): number => Math.abs((pixels[a] ?? 0) - (pixels[b] ?? 0));
    const isSimilar = (a: number, b: number): boolean =>
      Math.max(step(4 * a, 4 * b), step(4 * a + 1, 4 * b + 1), step(4 * a + 2, 4 * b + 2)) <= MAX_STEP;
    const seen = new Uint8Array(width * height);
    for (let first = 0; first < seen.length; first++) {
      if (seen[first]) continue;
      const { region, members } = this.flood(first, seen, isSimilar);
      if (!isLargeEnough(region)) continue;
      this.all.push(region);
      for (const member of members) this.byPixel[member] = region;
    }
  }

  at(point: Point): Region | undefined {
    const index = this.indexOf(point);
    return index === null ? undefined : this.byPixel[index];
  }

  colourAt(point: Point): Colour {
    const { pixels } = this.bitmap;
    const at = 4 * (this.indexOf(point) ?? 0);
    return [pixels[at] ?? 0, pixels[at + 1] ?? 0, pixels[at + 2] ?? 0];
  }

  /** Returns the regions whose bounding box holds a point, the smallest first. */
  around(point: Point): Region[] {
    return this.all
      .filter((region) => contains(region, { ...point, width: 1, height: 1 }))
      .sort((a, b) => a.width * a.height - b.width * b.height);
  }

  /** Returns the region that has the most pixels in an area, and its colour there. */
  backgroundOf(area: Area): { region: Region; colour: Colour } | undefined {
    const groups = new Map<Region, Point[]>();
    for (const point of pointsIn(area)) {
      const region = this.at(point);
      if (region && !groups.has(region)) groups.set(region, []);
      if (region) groups.get(region)?.push(point);
    }
    const [region, points] = [...groups].sort(([, a], [, b]) => b.length - a.length)[0] ?? [];
    const middle = points?.[points.length >> 1];
    return region && middle && { region, colour: this.colourAt(middle) };
  }

  /** Returns the connected shape that is drawn on `background` at a point, such as a check box or a letter. */
  shapeAt(point: Point, background: Region): Region | undefined {
    const first = this.indexOf(point);
    if (first === null || this.byPixel[first] === background) return undefined;
    return this.flood(first, new Uint8Array(this.byPixel.length), (_, to) => this.byPixel[to] !== background)
      .region;
  }

  private indexOf(point: Point): number | null {
    const { width, height } = this.bitmap;
    const x = Math.round(point.x);
    const y = Math.round(point.y);
    return x >= 0 && x < width && y >= 0 && y < height ? y * width + x : null;
  }

  private flood(
    first: number,
    seen: Uint8Array,
    joins: (from: number, to: number) => boolean,
  ): { region: Region; members: number[] } {
    const { width, height } = this.bitmap;
    const members = [first];
    let [left, top, right, bottom] = [width, height, 0, 0];
    const visit = (from: number, to: number): void => {
      if (seen[to] || !joins(from, to)) return;
      seen[to] = 1;
      members.push(to);
    };
    seen[first] = 1;
    for (const at of members) {
      const x = at % width;
      const y = (at - x) / width;
      left = Math.min(left, x);
      right = Math.max(right, x);
      top = Math.min(top, y);
      bottom = Math.max(bottom, y);
      if (x > 0) visit(at, at - 1);
      if (x < width - 1) visit(at, at + 1);
      if (y > 0) visit(at, at - width);
      if (y < height - 1) visit(at, at + width);
    }
    const area = { x: left, y: top, width: right - left + 1, height: bottom - top + 1 };
    return { region: { ...area, pixelCount: members.length }, members };
  }
}

function isLargeEnough({ width, height, pixelCount }: Region): boolean {
  const isBox = width >= MIN_REGION.width && height >= MIN_REGION.height;
  return isBox && (pixelCount >= MIN_REGION.fill * width * height || pixelCount >= MIN_PIXELS_OF_ANY_SHAPE);
}
