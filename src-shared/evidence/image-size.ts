import { imageDimensionsFromData } from 'image-dimensions';
import { t } from '../language/translate';
import { LIMITS } from '../limits';

/** Enough for the metadata that may precede a JPEG's dimensions. */
export const IMAGE_HEADER_BYTES = 512 * 1024;

export interface Size {
  width: number;
  height: number;
}

/** From an image's first bytes, without decoding it. Null for vector images and unknown formats. */
export function imageSize(start: Uint8Array): Size | null {
  // The library reads through the whole underlying buffer, so it gets one of its own.
  const bytes = new Uint8Array(start);
  if (bytes.length >= 26 && bytes[0] === 0x42 && bytes[1] === 0x4d)
    return bitmapSize(new DataView(bytes.buffer));
  try {
    const size = imageDimensionsFromData(bytes);
    return size && size.width > 0 && size.height > 0 ? { width: size.width, height: size.height } : null;
  } catch {
    return null;
  }
}

function bitmapSize(header: DataView): Size {
  const isOs2 = header.getUint32(14, true) === 12;
  return isOs2
    ? { width: header.getUint16(18, true), height: header.getUint16(20, true) }
    : { width: Math.abs(header.getInt32(18, true)), height: Math.abs(header.getInt32(22, true)) };
}

/** Why an image is not drawn, or null if it may be. */
export function pixelLimitProblem(size: Size | null): string | null {
  if (!size || size.width * size.height <= LIMITS.imagePixels) return null;
  return t('At {width} × {height}, this image is over the limit of {most} megapixels.', {
    width: size.width,
    height: size.height,
    most: LIMITS.imagePixels / 1e6,
  });
}
