import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { makeZip, sha256 } from '../testing/zips';
import { hashInBulk } from './bulk-hashing';
import { openZip } from './disk/zip-file';

test.each([
  ['deflated', 8],
  ['stored', 0],
])(
  'it hashes what is %s and whole, and leaves every kind of damage to the usual reader',
  async (_, method) => {
    const files = Array.from({ length: 40 }, (_, at) => [
      `file-${at}`,
      `line ${at}\n`.repeat(70_000),
      { method },
    ]);
    const path = makeZip(files);
    const bytes = readFileSync(path);
    const [local, listed] = [(name) => bytes.indexOf(name), (name) => bytes.lastIndexOf(name) - 46];
    bytes[local('file-10') + 30] ^= 0xff;
    bytes[listed('file-20') + 16] ^= 1;
    bytes[listed('file-25') + 24] ^= 1;
    bytes[local('file-30')] ^= 1;
    writeFileSync(path, bytes);

    const zip = await openZip(path);
    const hashed = {};
    await hashInBulk(zip.entries, ({ name }, digest) => (hashed[name] = digest));
    await zip.close();
    const whole = files.filter((_, at) => ![10, 20, 25, 30].includes(at));
    expect(hashed).toEqual(Object.fromEntries(whole.map(([name, text]) => [name, sha256(text)])));
  },
);
