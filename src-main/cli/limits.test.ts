// @system: it runs the CLI on very large inputs, under limits on memory and processor time.
import { execFileSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { CAPPED, exhibit, newPackage, ok, verified } from '../testing/cli';
import { fileWith, scratch } from '../testing/files';
import { pngOfRows } from '../testing/images';
import { caseFile, draftEntries, draftPackage } from '../testing/packages';
import { makeZip } from '../testing/zips';
import { PYTHON } from '../testing/tools';

const MiB = 2 ** 20;

const list = (element, count) => `[${`${element},`.repeat(count - 1)}${element}]`;
const caseWith = (extra, evidence = '[]') => `{"metadata":{"title":"A"},"evidence":${evidence},"x":${extra}}`;
const times = (count, value) => Array.from({ length: count }, () => value);

/** Gives every entry whose name matches another expanded size in the ZIP's directory. */
function declaring(size, pattern, path) {
  const bytes = readFileSync(path);
  for (let at = 0; (at = bytes.indexOf('PK\x01\x02', at + 1)) > 0;) {
    const name = bytes.toString('utf8', at + 46, at + 46 + bytes.readUInt16LE(at + 28));
    if (pattern.test(name)) bytes.writeUInt32LE(size, at + 24);
  }
  return fileWith('declaring.evp', bytes);
}

function declaringEntries(count) {
  const path = join(scratch(), 'many.evp');
  const script = `import sys, zipfile\nzipfile.ZIP_FILECOUNT_LIMIT = 0\nwith zipfile.ZipFile(sys.argv[1], 'w') as z: z.writestr('a', '')`;
  execFileSync(PYTHON, ['-c', script, path]);
  const bytes = readFileSync(path);
  for (const offset of [24, 32]) bytes.writeUInt32LE(count, bytes.indexOf('PK\x06\x06') + offset);
  return fileWith('many.evp', bytes);
}

/** Distinct compressed OpenPGP messages of zeros. */
function withSignatures(count, bytes) {
  const entries = draftEntries([caseFile('A')]);
  const literal = Buffer.concat([Buffer.from('af6200', 'hex'), Buffer.alloc(bytes)]);
  entries['manifest.json'].test_cases[0].attestations = Array.from({ length: count }, (_, at) => {
    literal.writeUInt32BE(at, 3);
    return Buffer.concat([Buffer.from('a302', 'hex'), deflateSync(literal, { level: 1 })]).toString('base64');
  });
  return makeZip(entries);
}

test.each([
  ['The size of manifest.json', '64 MiB', () => makeZip({ 'manifest.json': Buffer.alloc(65 * MiB, ' ') })],
  [
    'The size of all case files',
    '256 MiB',
    () => declaring(60 * MiB, /\.json$/, draftPackage(times(5, '{}'))),
  ],
  ['The nesting of test_cases', '200 levels', () => draftPackage([caseWith('['.repeat(1e6))])],
  ['elements of a list', '500,000', () => draftPackage([caseWith(list('{}', 2e7))])],
  ['values in test_cases', '5,000,000', () => draftPackage([caseWith(list(list(0, 1e5), 200))])],
  ['values in all case files', '5,000,000', () => draftPackage(times(20, caseWith(list(0, 4e5))))],
  ['pieces of evidence', '500,000', () => draftPackage(times(4, caseWith(0, list('{}', 3e5))))],
  ['entries in many.evp', '500,000', () => declaringEntries(500_001)],
  ['expanded', '256 GiB', () => declaring(4e9, /./, draftPackage(times(70, '{}')))],
  ['attestation', '1 MiB', () => withSignatures(1, 300 * MiB)],
  ['Together, the signatures', '256 MiB', () => withSignatures(300, MiB - 100)],
])('verify refuses %s over %s', (what, limit, make) => {
  const { status, findings } = verified(make(), CAPPED);
  expect(findings.map(({ message }) => message)).toContainEqual(
    expect.stringMatching(`${what}.* over the limit of ${limit}`),
  );
  expect(status).toBe(1);
});

test('an entry that expands beyond its declared size is stopped there', () => {
  const path = declaring(1000, /manifest/, makeZip({ 'manifest.json': Buffer.alloc(60 * MiB, ' ') }));
  expect(verified(path, CAPPED)).toMatchObject({ status: 1, findings: [{ code: 'damaged-entry' }] });
});

test.each([
  ['nesting', '200 levels', () => '<testsuite>'.repeat(1e6)],
  ['elements', '1,000,000', () => `<testsuite>${'<a/>'.repeat(2e7)}</testsuite>`],
  ['size', '16 MiB', () => `Title\n${'a\n'.repeat(9 * MiB)}`],
  ['columns', '1,000', () => `Title,Status\n${'a,'.repeat(1e5)}`],
])('import refuses %s over %s', (what, limit, make) => {
  expect(exhibit('import', newPackage(), fileWith('source', make()), CAPPED)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(`^exhibit: .*${what}.* over the limit of ${limit}\\.\n$`),
  });
});

test('a report does not format Markdown, or draw an image, that is over a limit', () => {
  const slow = {
    '5,000 lines': '- a\n'.repeat(60_000),
    '32 levels of nesting': '> '.repeat(100_000),
    '10,000 table cells': `${'a|'.repeat(3000)}\n${'-|'.repeat(3000)}\n${'a\n'.repeat(3000)}`,
    'some 2,000 emphasis and link marks': '*a **b '.repeat(15_000) + ' b** a*'.repeat(15_000),
  };
  const evidence = Object.values(slow).map((text) => ({ kind: 'text/markdown', value: `plain:${text}` }));
  const [path, out] = [draftPackage([caseFile('A', evidence)]), join(scratch(), 'report.html')];
  ok('add', path, 'A', fileWith('vast.png', pngOfRows(20_000, 20_000, Buffer.alloc(100))));
  ok('export', path, '--format', 'html', '--out', out, CAPPED);
  const html = readFileSync(out, 'utf8');
  for (const limit of Object.keys(slow)) expect(html).toContain(`formatted up to the limit of ${limit}`);
  expect(html).toContain('download="vast.png"');
  expect(html).not.toContain('<img');
});

test('a log that compresses a thousandfold is fine', () => {
  const path = newPackage('A');
  ok('add', path, 'A', fileWith('quiet.log', Buffer.alloc(60 * MiB, '.')));
  expect(statSync(path).size).toBeLessThan((60 * MiB) / 1000);
  expect(verified(path, CAPPED)).toMatchObject({ status: 0, findings: [] });
});
