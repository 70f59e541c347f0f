import { createHash } from 'node:crypto';
import { ExhibitError } from '@shared/errors';
import type { ByteSource } from './byte-source';

/** The same content, but reading all of it fails at the end unless it has the expected SHA-256. */
export function checkedContent(source: ByteSource, sha256: string, name: string): ByteSource {
  return {
    size: source.size,
    async *chunks(range, scratch) {
      const hash = createHash('sha256');
      for await (const chunk of source.chunks(range, scratch)) {
        hash.update(chunk);
        yield chunk;
      }
      if (!range && hash.digest('hex') !== sha256) {
        throw new ExhibitError(
          'invalid',
          'checksum-mismatch',
          `${name} was altered: it does not match its checksum.`,
        );
      }
    },
  };
}
