import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LIMITS } from '@shared/limits';
import { readAll } from '../archive/byte-source';
import { openZip } from '../archive/disk/zip-file';
import { exhibit, ok, run, shown, verified } from '../testing/cli';
import { fileWith, scratch } from '../testing/files';
import { signedOff, withoutFailure } from '../testing/forgeries';
import { draftPackage, PICTURE } from '../testing/packages';
import { newSigner } from '../testing/signing';

function pageWith(path, name = 'sent.html') {
  const page = join(scratch(), name);
  return { page, ...run('export', path, '--format', 'viewer', '--out', page) };
}

test('the viewer is one file under 2 MB, and is not written over another', () => {
  const page = join(scratch(), 'viewer.html');
  ok('viewer', '--out', page);
  expect(statSync(page).size).toBeLessThan(2_000_000);
  expect(exhibit('viewer', '--out', page).status).toBe(2);
  expect(exhibit('show', page)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('no package in it'),
  });
});

test('a page verifies, shows and extracts as its package does, and cannot be edited', async () => {
  const signer = await newSigner();
  const path = await signedOff(signer);
  const { page } = pageWith(path, 'a&b $& ü.html');
  expect(readFileSync(page, 'utf8').slice(0, 2 ** 18)).toContain('content="a&amp;b $&amp; ü.evp"');
  expect(verified(page, '--key', signer.keyFile, '--require-sealed')).toEqual({
    ...verified(path, '--key', signer.keyFile),
    inPage: true,
  });
  expect(shown(page)).toEqual(shown(path));
  const out = scratch();
  ok('extract', page, 'Log in', '--out', out);
  const picture = readdirSync(out, { recursive: true }).find((name) => name.endsWith('.png'));
  expect(readFileSync(join(out, picture))).toEqual(PICTURE);
  expect(run('case', 'add', page, '--title', 'More')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('inside a web page'),
  });
  expect(readdirSync(dirname(page))).toHaveLength(1);

  const altered = pageWith(withoutFailure(path));
  expect([altered.status, verified(altered.page).status]).toEqual([1, 1]);
  expect(altered.stderr).toContain('1 case removed');
});

test('any range of the package in a page is the file’s own', async () => {
  const path = draftPackage();
  ok('add', path, 'Log in', fileWith('noise.bin', randomBytes(2_500_001)));
  const [bytes, zip] = [readFileSync(path), await openZip(pageWith(path).page)];
  const place = fc.nat(bytes.length);
  const isSame = async (a, b) => {
    const [start, end] = [Math.min(a, b), Math.max(a, b)];
    return (await readAll(zip.file.content, { start, end })).equals(bytes.subarray(start, end));
  };
  await fc.assert(fc.asyncProperty(place, place, isSame), { numRuns: 30, examples: [[0, bytes.length]] });
  await zip.close();
});

test.each([
  ['cut short', (text, at) => text.slice(0, at + 100), /cut short/],
  [
    'wrapped by a mail program',
    (text, at) => `${text.slice(0, at + 76)}\r\n${text.slice(at + 76)}`,
    /reformatted/,
  ],
  [
    'given a stray character',
    (text, at) => `${text.slice(0, at + 76)}!${text.slice(at + 77)}`,
    /reformatted/,
  ],
  ['from a later version', (text) => text.replace('data-version="1"', 'data-version="2"'), /newer Exhibit/],
])('a page that was %s says so', (_, change, message) => {
  const text = readFileSync(pageWith(draftPackage()).page, 'utf8');
  const { status, stdout } = run('verify', fileWith('sent.html', change(text, text.indexOf('UEsD'))));
  expect([status, stdout]).toEqual([1, expect.stringMatching(message)]);
});

test('a large package goes beside the page, and replaces nothing unasked', () => {
  const path = draftPackage();
  ok('add', path, 'Log in', fileWith('large.bin', randomBytes(LIMITS.packageInPageBytes)));
  const { page, stderr } = pageWith(path);
  expect(stderr).toContain('send sent.evp along with it');
  expect(readFileSync(join(dirname(page), 'sent.evp')).equals(readFileSync(path))).toBe(true);
  expect(statSync(page).size).toBeLessThan(2_000_000);

  const other = fileWith('taken.evp', 'someone’s work');
  expect(exhibit('export', path, '--format', 'viewer', '--out', other.replace(/evp$/, 'html')).status).toBe(
    2,
  );
  expect([readdirSync(dirname(other)), readFileSync(other, 'utf8')]).toEqual([
    ['taken.evp'],
    'someone’s work',
  ]);
  ok('export', path, '--format', 'viewer', '--out', path.replace(/evp$/, 'html'));
  expect(
    run('export', path, '--format', 'viewer', '--case', 'Log in', '--out', page, '--force').stderr,
  ).toContain('whole package');
});
