import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { DIALECT_NAMES } from '@shared/package/dialects';
import { EVIDENCE, packageIn } from '../../../testing/dialects';
import { fileWith, hasSamples, sample, scratch } from '../../../testing/files';
import {
  caseFile,
  caseId,
  casePath,
  contentOf,
  draftEntries,
  draftPackage,
  edit,
  findingsOf,
  PICTURE_PATH,
  TWO_CASES,
} from '../../../testing/packages';
import { tool } from '../../../testing/tools';
import { makeZip, unzip } from '../../../testing/zips';

test.each(DIALECT_NAMES)(
  'a package in the %s dialect is read whole, and keeps its dialect when it is edited',
  async (dialect) => {
    const path = packageIn(dialect);
    const hasStatus = dialect !== 'evidenceangel-1.4';
    const before = await contentOf(path);
    expect(before.dialect).toBe(dialect);
    expect(before.cases.map(({ status }) => status)).toEqual(hasStatus ? ['pass', 'fail'] : [null, null]);
    expect(before.fields.map(({ name }) => name)).toEqual(hasStatus ? ['Environment'] : []);
    expect(before.cases.flatMap(({ items }) => items.map(({ type }) => type))).toEqual(
      EVIDENCE.map(([type]) => type),
    );

    const steps = [{ id: 's', action: 'Press', expected: '', actual: '', status: null }];
    await edit(path, { type: 'add-steps', caseId: caseId(1), steps });
    expect(await contentOf(path)).toMatchObject({
      dialect,
      cases: [{ stepCount: 1, itemCount: 2 }, before.cases[1]],
    });
    expect(await findingsOf(path)).toEqual([]);
  },
);

describe.skipIf(!hasSamples)('the samples', () => {
  test.each([
    ['evidenceangel-1.4', 'evidenceangel-1.4', [null, null, null], 4, []],
    ['evidenceangel-1.5', 'evidenceangel-1.5', ['pass', 'fail', null], 5, ['Environment']],
    ['draft-attested', 'draft', ['pass', 'fail'], 6, ['Environment']],
    ['draft-jws', 'draft-jws', ['pass', 'fail'], 6, ['Environment']],
  ])('%s', async (name, dialect, statuses, itemCount, primary) => {
    const path = sample(`evp/${name}.evp`);
    const content = await contentOf(path);
    expect(content.dialect).toBe(dialect);
    expect(content.cases.map(({ status }) => status)).toEqual(statuses);
    expect(content.cases.flatMap(({ items }) => items)).toHaveLength(itemCount);
    expect(content.fields.filter((field) => field.primary).map((field) => field.name)).toEqual(primary);
    expect(await findingsOf(path)).toEqual([]);
  });

  test('old kinds become media types', async () => {
    const { cases } = await contentOf(sample('evp/evidenceangel-1.5.evp'));
    expect(cases.flatMap(({ items }) => items.map(({ type }) => type))).toEqual([
      'text/plain',
      'text/markdown',
      'image/png',
      'text/vnd.angel.http-data',
      'application/octet-stream',
    ]);
  });
});

describe('a package that was unzipped and zipped again', () => {
  const renamed = (rename) =>
    Object.entries(draftEntries()).map(([name, content]) => [rename(name), content]);
  test.each([
    ['in a folder', renamed((name) => `Run 3/${name}`)],
    ['with ./', renamed((name) => `./${name}`)],
    ['with backslashes', renamed((name) => `run\\${name.replace('/', '\\')}`)],
    [
      'by the Finder',
      [...renamed((name) => `run/${name}`), ['__MACOSX/run/._manifest.json', 'x'], ['run/.DS_Store', 'x']],
    ],
  ])('%s reads the same, warns, and is saved with plain names', async (_name, entries) => {
    const path = makeZip(entries);
    expect(await contentOf(path)).toEqual(await contentOf(draftPackage()));
    expect(new Set(await findingsOf(path))).toEqual(new Set(['warning rezipped']));
    await edit(path, { type: 'set-package', title: 'Saved' });
    expect(Object.keys(unzip(path))).toEqual(expect.arrayContaining(Object.keys(draftEntries())));
  });
});

describe('departures from the specification', () => {
  const text = JSON.stringify(caseFile('Größe 日本'), null, 1);
  test.each([
    ['a byte-order mark', Buffer.from(`\ufeff${text}`), 'byte-order-mark'],
    ['CRLF', Buffer.from(text.replaceAll('\n', '\r\n')), 'crlf'],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le'), 'not-utf8'],
    ['big-endian UTF-16 without a mark', Buffer.from(text, 'utf16le').swap16(), 'not-utf8'],
  ])('%s is a warning, and the bytes are kept', async (_name, bytes, code) => {
    const path = draftPackage([bytes]);
    expect((await contentOf(path)).cases[0].title).toBe('Größe 日本');
    expect(await findingsOf(path)).toEqual([`warning ${code}`]);
    await edit(path, { type: 'set-package', title: 'Saved' });
    expect(unzip(path)[casePath(1)]).toEqual(bytes);
  });

  test('padding, nulls and missing members are read, and not written again', async () => {
    const evidence = [{ kind: 'Text', value: 'base64:aGk=', caption: null }];
    const path = draftPackage([
      { metadata: { title: 'Old', execution_datetime: '2026-03-02T10:14:07.123456789+05:30' }, evidence },
    ]);
    expect((await contentOf(path)).cases[0]).toMatchObject({
      status: null,
      items: [{ content: 'hi', caption: null }],
    });
    expect(await findingsOf(path)).toEqual(['warning missing-member', 'warning padded-base64']);
    await edit(path, { type: 'set-case', caseId: caseId(1), title: 'New' });
    expect(JSON.parse(unzip(path)[casePath(1)])).toEqual({
      metadata: { title: 'New', execution_datetime: '2026-03-02T10:14:07.123456789+05:30', custom: {} },
      evidence: [{ kind: 'Text', value: 'base64:aGk' }],
    });
  });

  test.each(DIALECT_NAMES)('a %s package keeps its dialect with no case left', async (dialect) => {
    const path = draftPackage();
    await edit(path, { type: 'convert', dialect }, { type: 'remove-cases', caseIds: [caseId(1), caseId(2)] });
    expect((await contentOf(path)).dialect).toBe(dialect);
  });
});

describe('what is not a package', () => {
  const encrypted = () => {
    const folder = dirname(fileWith('manifest.json', '{}'));
    execFileSync(tool('zip'), ['-q', '-P', 'secret', 'a.evp', 'manifest.json'], { cwd: folder });
    return join(folder, 'a.evp');
  };
  test.each([
    ['text', () => fileWith('a.evp', 'Hello, this is no ZIP at all.'), /not a ZIP file/],
    ['nothing', () => fileWith('a.evp', ''), /is empty/],
    ['half a package', () => fileWith('a.evp', readFileSync(draftPackage()).subarray(0, 500)), /cut short/],
    ['an encrypted ZIP', encrypted, /is encrypted/],
    ['another ZIP', () => makeZip({ 'a.txt': 'a' }), /has no manifest\.json/],
    ['another manifest', () => makeZip({ 'manifest.json': { name: 'extension' } }), /lists no test cases/],
    ['a broken manifest', () => makeZip({ 'manifest.json': '{"a":\n1,}' }), /not valid JSON.*line 2/],
    ['a missing file', () => join(scratch(), 'a.evp'), /does not exist/],
  ])('%s gets a message that says so, and leaves no lock', async (_name, make, message) => {
    const path = make();
    await expect(contentOf(path)).rejects.toThrow(message);
    expect(readdirSync(dirname(path)).filter((name) => name.startsWith('.~'))).toEqual([]);
  });
});

test('a damaged package opens as far as it can, and a save keeps what it could not read', async () => {
  const broken = JSON.stringify(TWO_CASES[0]).slice(0, -9);
  const path = draftPackage([broken, TWO_CASES[1]]);
  const { cases } = await contentOf(path);
  expect(cases.map(({ problem }) => problem)).toEqual([expect.stringContaining('not valid JSON'), null]);

  await edit(path, { type: 'set-case', caseId: caseId(2), title: 'Still usable' });
  expect(unzip(path)[casePath(1)].toString()).toBe(broken);
  expect(unzip(path)).toHaveProperty([PICTURE_PATH]);
  await expect(edit(path, { type: 'set-case', caseId: caseId(1), title: 'x' })).rejects.toThrow(
    'cannot be changed',
  );
});
