import { promisify } from 'node:util';
import { crc32, deflate } from 'node:zlib';
import type { Area } from '@shared/evidence/geometry';
import type { Size } from '@shared/evidence/image-size';
import { pace } from '../../../archive/pacing';

/** An uncompressed picture, row by row. Each pixel has four bytes: blue, green, red and one that is unused. */
export interface Bitmap extends Size {
  pixels: Buffer;
}

const PNG_SIGNATURE = Buffer.from('89504e470d0a1a0a', 'hex');
const [BIT_DEPTH, TRUE_COLOUR, SUB_FILTER] = [8, 2, 1];

export function crop(bitmap: Bitmap, { x, y, width, height }: Area): Bitmap {
  const pixels = Buffer.allocUnsafe(4 * width * height);
  for (let row = 0; row < height; row++) {
    const start = 4 * ((y + row) * bitmap.width + x);
    bitmap.pixels.copy(pixels, 4 * row * width, start, start + 4 * width);
  }
  return { width, height, pixels };
}

/** Joins bitmaps from left to right. The space under a shorter one is black. */
export function sideBySide(bitmaps: Bitmap[]): Bitmap {
  const width = bitmaps.reduce((sum, bitmap) => sum + bitmap.width, 0);
  const height = Math.max(...bitmaps.map((bitmap) => bitmap.height));
  const pixels = Buffer.alloc(4 * width * height);
  let left = 0;
  for (const part of bitmaps) {
    for (let row = 0; row < part.height; row++)
      part.pixels.copy(pixels, 4 * (row * width + left), 4 * row * part.width, 4 * (row + 1) * part.width);
    left += part.width;
  }
  return { width, height, pixels };
}

/**
 * Encodes a bitmap as PNG, a few rows at a time. Electron's own encoder would block the main process, and so
 * delay the next capture shortcut.
 */
export async function encodePng(bitmap: Bitmap): Promise<Buffer> {
  const { width, height } = bitmap;
  const rowBytes = 1 + 3 * width;
  const rows = Buffer.allocUnsafe(rowBytes * height);
  for (let y = 0; y < height; y++) {
    filterRow(bitmap.pixels.subarray(4 * width * y, 4 * width * (y + 1)), rows.subarray(rowBytes * y));
    const pause = pace();
    if (pause) await pause;
  }
  const header = Buffer.concat([uint32(width), uint32(height), Buffer.of(BIT_DEPTH, TRUE_COLOUR, 0, 0, 0)]);
  const data = await promisify(deflate)(rows, { chunkSize: 2 ** 20 });
  return Buffer.concat([
    PNG_SIGNATURE,
    chunk('IHDR', header),
    chunk('IDAT', data),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}

/** Applies PNG's Sub filter, which stores each colour as its difference from the pixel to the left. */
function filterRow(pixels: Buffer, row: Buffer): void {
  row[0] = SUB_FILTER;
  let [red, green, blue] = [0, 0, 0];
  for (let from = 0, to = 1; from < pixels.length; from += 4, to += 3) {
    row[to] = -red + (red = pixels[from + 2] ?? 0);
    row[to + 1] = -green + (green = pixels[from + 1] ?? 0);
    row[to + 2] = -blue + (blue = pixels[from] ?? 0);
  }
}

function chunk(type: string, data: Buffer): Buffer {
  const body = Buffer.concat([Buffer.from(type), data]);
  return Buffer.concat([uint32(data.length), body, uint32(crc32(body))]);
}

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}
