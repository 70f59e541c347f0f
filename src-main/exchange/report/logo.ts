import { ExhibitError } from '@shared/errors';
import { imageSize, pixelLimitProblem, type Size } from '@shared/evidence/image-size';
import { msg } from '@shared/language/message';
import { assertBytes } from '@shared/limits';
import { readAll } from '../../archive/byte-source';
import { fileSource } from '../../archive/disk/file-source';

const MOST_BYTES = 2 * 2 ** 20;
/** In CSS pixels. */
const ROOM = { width: 240, height: 72 };

export interface Logo extends Size {
  bytes: Buffer;
  type: 'png' | 'jpeg';
}

/** With the size at which a cover shows it. Only these two formats are at home in Word as well. */
export async function readLogo(path: string): Promise<Logo> {
  const source = await fileSource(path);
  assertBytes(
    source.size,
    MOST_BYTES,
    msg('The size of the logo {name} is over the limit of {limit}.', { name: path }),
  );
  const bytes = await readAll(source);
  const [type, size] = [wordImageType(bytes), imageSize(bytes)];
  if ((type !== 'png' && type !== 'jpg') || !size?.width || !size.height || pixelLimitProblem(size) !== null)
    throw new ExhibitError('usage', 'bad-logo', msg('{path} is not a PNG or JPEG picture.', { path }));
  const scale = Math.min(1, ROOM.width / size.width, ROOM.height / size.height);
  return {
    bytes,
    type: type === 'png' ? type : 'jpeg',
    width: size.width * scale,
    height: size.height * scale,
  };
}

const SIGNATURES = { png: '\x89PNG', jpg: '\xff\xd8\xff', gif: 'GIF8', bmp: 'BM' };

/** By its first bytes, whatever the package calls it. */
export function wordImageType(bytes: Buffer): keyof typeof SIGNATURES | undefined {
  const start = bytes.toString('latin1', 0, 4);
  return (Object.keys(SIGNATURES) as (keyof typeof SIGNATURES)[]).find((type) =>
    start.startsWith(SIGNATURES[type]),
  );
}
