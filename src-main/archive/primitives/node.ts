import { isUtf8 } from 'node:buffer';
import { createHash } from 'node:crypto';
import { pipeline, Readable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { promisify } from 'node:util';
import { crc32, createInflateRaw, inflateRaw, inflateRawSync } from 'node:zlib';
import { codeOf } from '@shared/errors';
import { CorruptDeflate, type Primitives } from './primitives';

const inflate = promisify(inflateRaw);

/** Below this size, inflating synchronously is quicker than handing the job to another thread. */
const TINY_BYTES = 16 * 1024;

function translateZlibError(error: unknown): unknown {
  return /^(Z_|ERR_BUFFER_TOO_LARGE)/.test(codeOf(error) ?? '') ? new CorruptDeflate() : error;
}

export const primitives: Primitives = {
  newSha256() {
    const hash = createHash('sha256');
    return { update: (bytes) => void hash.update(bytes), hex: () => hash.copy().digest('hex') };
  },
  // Despite the name, this hashes on the calling thread. Sending the bytes to another thread would copy them,
  // which costs as much as hashing them.
  sha256InBackground: (bytes) => Promise.resolve(createHash('sha256').update(bytes).digest('hex')),
  crc32,
  async inflateWhole(deflated, size) {
    const options = { chunkSize: size + 64, maxOutputLength: size + 1 };
    try {
      return size < TINY_BYTES ? inflateRawSync(deflated, options) : await inflate(deflated, options);
    } catch (error) {
      throw translateZlibError(error);
    }
  },
  async *inflateChunks(deflated) {
    const raw = Readable.from(deflated, { highWaterMark: 1 });
    try {
      // The callback can ignore errors: `pipeline` destroys the inflate stream, so iterating over it throws.
      yield* pipeline(raw, createInflateRaw({ chunkSize: 2 ** 20 }), () => undefined);
    } catch (error) {
      throw translateZlibError(error);
    }
  },
  digestSpans: async (bytes, spans) => (await import('./node-digests')).digestOnThread(bytes, spans),
  isUtf8,
  nextTurn: () => setImmediate(),
};
