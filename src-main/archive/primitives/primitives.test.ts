import { Readable } from 'node:stream';
import { deflateRawSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { primitives as browser } from './browser';
import { primitives as node } from './node';
import { CorruptDeflate } from './primitives';

const content = fc
  .tuple(fc.uint8Array({ maxLength: 400, size: 'max' }), fc.nat(400))
  .map(([bytes, times]) => Buffer.concat(Array(times).fill(bytes)));

async function outcome(work) {
  try {
    return (await work()).toString('latin1');
  } catch (error) {
    if (!(error instanceof CorruptDeflate)) throw error;
    return null;
  }
}

test('both hosts hash and check alike', async () => {
  const factsOf = async (host, bytes) => {
    const hash = host.newSha256();
    hash.update(bytes);
    hash.hex();
    hash.update('é');
    return [
      hash.hex(),
      await host.sha256InBackground(bytes),
      host.crc32(bytes, 0xfffffffe),
      host.isUtf8(bytes),
    ];
  };
  await fc.assert(
    fc.asyncProperty(
      content.filter(({ length }) => length > 0),
      async (bytes) => {
        expect(await factsOf(browser, bytes)).toEqual(await factsOf(node, bytes));
      },
    ),
  );
});

test('both hosts accept the same deflate streams, whole, cut, spoiled or followed by more', async () => {
  const spoilings = [
    (bytes) => bytes,
    (bytes, at) => bytes.subarray(0, at),
    (bytes, at) => Buffer.from(bytes.with(at, bytes[at] ^ 4)),
    (bytes, at) => Buffer.concat([bytes, Buffer.alloc(at + 1, 7)]),
  ];
  const seen = new Set();
  const agree = async (bytes, spoil, place) => {
    const sound = deflateRawSync(bytes);
    const deflated = spoil(sound, place % sound.length);
    const [inBrowser, inNode] = await Promise.all(
      [browser, node].map(async (host) => [
        await outcome(() => host.inflateWhole(deflated, bytes.length)),
        await outcome(async () =>
          Buffer.concat(await Readable.from(host.inflateChunks(Readable.from([deflated]))).toArray()),
        ),
      ]),
    );
    seen.add(inNode[0] === null);
    return inBrowser[0] === inNode[0] && inBrowser[1] === inNode[1];
  };
  await fc.assert(fc.asyncProperty(content, fc.constantFrom(...spoilings), fc.nat(), agree), {
    numRuns: 400,
  });
  expect(seen.size).toBe(2);
});
