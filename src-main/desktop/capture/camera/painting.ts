// Changes parts of a bitmap in place.
import type { Area, Point } from '@shared/evidence/geometry';
import type { Size } from '@shared/evidence/image-size';
import type { Bitmap } from './bitmap';

const STRIPES = { width: 6, greys: [0x90, 0xb0] };

/** The pixels of one window. */
export interface Layer {
  bitmap: Bitmap;
  /** True if each pixel's fourth byte is its opacity, by which X11 has already multiplied the colours. */
  hasAlpha: boolean;
  /** The opacity of the whole window, from 0 to 1. */
  opacity: number;
}

/** Fills an area with diagonal grey stripes, which nobody will take for what the screen showed. */
export function paintStripes({ pixels, width }: Bitmap, area: Area): void {
  for (let y = area.y; y < area.y + area.height; y++)
    for (let x = area.x; x < area.x + area.width; x++) {
      const at = 4 * (y * width + x);
      const grey = STRIPES.greys[Math.floor((x + y) / STRIPES.width) % 2] ?? 0;
      pixels[at] = pixels[at + 1] = pixels[at + 2] = grey;
    }
}

export function stripedBitmap({ width, height }: Size): Bitmap {
  const bitmap = { width, height, pixels: Buffer.alloc(4 * width * height, 0xff) };
  paintStripes(bitmap, { x: 0, y: 0, width, height });
  return bitmap;
}

export function isOpaque({ bitmap: { pixels }, hasAlpha, opacity }: Layer): boolean {
  for (let at = 3; hasAlpha && at < pixels.length; at += 4) if (pixels[at] !== 0xff) return false;
  return opacity === 1;
}

/** Paints a layer over the target, with its top left corner at `corner`. The layer must fit. */
export function paintLayer(target: Bitmap, layer: Layer, corner: Point): void {
  const { bitmap, hasAlpha, opacity } = layer;
  const replaces = isOpaque(layer);
  const rowBytes = 4 * bitmap.width;
  for (let y = 0; y < bitmap.height; y++) {
    const from = bitmap.pixels.subarray(y * rowBytes, (y + 1) * rowBytes);
    const to = target.pixels.subarray(4 * ((corner.y + y) * target.width + corner.x));
    if (replaces) to.set(from);
    else
      for (let at = 0; at < rowBytes; at += 4) {
        const transparency = 1 - opacity * (hasAlpha ? (from[at + 3] ?? 0) / 255 : 1);
        for (let byte = at; byte < at + 3; byte++)
          to[byte] = Math.min(255, Math.round(opacity * (from[byte] ?? 0) + transparency * (to[byte] ?? 0)));
      }
  }
}
