import { deflateRawSync, inflateRawSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { damagedBytes } from '../testing/mutations';
import { joinStoredBlocks } from './stored-blocks';

const content = Buffer.from(Array.from({ length: 200_000 }, (_, at) => at % 251));

test('stored blocks give their content', () => {
  expect(joinStoredBlocks(deflateRawSync(content, { level: 0 })).equals(content)).toBe(true);
});

test('any other data gives what zlib gives, or is left to zlib untouched', () => {
  const twoBlocks = Buffer.from('000200fdff6162010100feff63', 'hex');
  const inputs = fc.oneof(damagedBytes(twoBlocks), damagedBytes(deflateRawSync(content)));
  fc.assert(
    fc.property(inputs, (deflated) => {
      const copy = Buffer.from(deflated);
      const joined = joinStoredBlocks(copy);
      expect(joined ?? copy).toEqual(joined ? inflateRawSync(deflated) : deflated);
    }),
    { numRuns: 500 },
  );
});
