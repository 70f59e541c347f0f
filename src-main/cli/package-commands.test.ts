import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { exhibit, newPackage, ok, run, shown, start, verified } from '../testing/cli';
import { fileWith, hasSamples, sample, scratch, UNPRIVILEGED } from '../testing/files';
import { png } from '../testing/images';
import { caseFile, caseId, casePath, draftPackage, PICTURE_PATH } from '../testing/packages';
import { needsPosix } from '../testing/tools';
import { jsonIn, tampered, unzip, zipEntries } from '../testing/zips';
import { lockPath } from '../workspace/package-lock';

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name).slice(folder.length + 1))
    .sort();

test('a package is made, filled, shown and verified', () => {
  const path = join(scratch(), 'run.evp');
  ok('new', path, '--title', 'Nightly', '--author', 'Build Server <ci@example.com>', '--author', 'QA');
  const id = ok('case', 'add', path, '--title', 'Log in', '--status', 'fail', '--field', 'env=a=b');
  ok('add', path, id.slice(0, 6), fileWith('shot.png', png(4, 4)), '--caption', 'After');
  ok('add', path, 'Log in', '-', '--type', 'Text/Markdown; charset=utf-8', { input: '**é**' });
  ok('case', 'set', path, id, '--status', 'pass', '--title', 'Logs in');

  expect(id).toMatch(/^[0-9a-f-]{36}$/);
  expect(jsonIn(path).metadata.authors).toEqual([
    { name: 'Build Server', email: 'ci@example.com' },
    { name: 'QA' },
  ]);
  const evidence = [
    { type: 'image/png', size: png(4, 4).length, caption: 'After', filename: 'shot.png' },
    { type: 'text/markdown', size: 6, caption: null, filename: null },
  ];
  expect(shown(path)).toMatchObject({
    format: 'evp',
    dialect: 'draft',
    title: 'Nightly',
    cases: [{ id, title: 'Logs in', status: 'pass', fields: { env: 'a=b' }, evidence }],
  });
  expect(verified(path)).toEqual({
    status: 0,
    ok: true,
    format: 'evp',
    findings: [],
    attestations: [],
    seals: [],
    rejections: [],
  });
  expect(zipEntries(path).find(({ name }) => /^media\/./.test(name)).method).toBe(0);

  ok('case', 'remove', path, id);
  expect(shown(path).cases).toEqual([]);
  expect(readdirSync(dirname(path))).toEqual(['run.evp']);
});

test.each([
  [['new', 'FILE', '--title', 'Again'], /already exists.*--force/],
  [['case', 'add', 'FILE'], /--title/],
  [['case', 'add', 'FILE', '--title', ' '], /cannot be empty/],
  [['case', 'add', 'FILE', '--title', 'A', '--status', 'maybe'], /pass, fail, blocked, none/],
  [['case', 'add', 'FILE', '--title', 'A', '--field', 'env'], /ID=VALUE/],
  [['case', 'add', 'FILE', '--title', 'A', '--time', '2026-02-30T10:00:00Z'], /is not a time/],
  [['case', 'remove', 'FILE', '0000000'], /matches 2 cases/],
  [['case', 'remove', 'FILE', ''], /No case has/],
  [['add', 'FILE', 'Log in', '/no/such/file'], /does not exist/],
  [['add', 'FILE', 'Log in', 'FILE', '--type', 'png'], /not a media type/],
  [['show', '/no/such/file.evp'], /does not exist/],
  [['frobnicate'], /unknown command/],
])('%j exits with 2 and one line, and changes nothing', (args, message) => {
  const path = draftPackage();
  const before = readFileSync(path);
  const { status, stdout, stderr } = run(...args.map((arg) => (arg === 'FILE' ? path : arg)));
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(message);
  expect(stderr).toMatch(/^exhibit: .*\n$/);
  expect(readFileSync(path)).toEqual(before);
});

test('control characters from a package never reach the terminal', () => {
  const title = 'Evil\x1b[2J\x9b31m\u202e\r';
  const path = draftPackage([caseFile(title, [], { custom: { [title]: title } })]);
  for (const args of [['show'], ['show', '--json'], ['verify'], ['verify', '--json']]) {
    expect(run(...args, path).stdout.replaceAll('\n', '')).toMatch(/^\P{Cc}*Evil[^\p{Cc}\u202e]*$/u);
  }
  expect(shown(path).cases[0].title).toBe(title);
});

test('an invalid package fails verification with a finding', () => {
  expect(verified(fileWith('a.evp', 'plain text, long enough to be looked at'))).toMatchObject({
    status: 1,
    ok: false,
    findings: [{ code: 'not-a-package' }],
  });
});

describe('locks', () => {
  test('a writer gives up with 3, a reader reads, and unlock removes a dead lock', () => {
    const path = newPackage('A');
    writeFileSync(lockPath(path), '2147483646');
    expect(exhibit('case', 'remove', path, 'A', '--wait', '0.1')).toMatchObject({
      status: 3,
      stderr: expect.stringContaining('not running'),
    });
    expect(shown(path).cases).toHaveLength(1);
    expect(ok('unlock', path)).toContain('2147483646');
    ok('case', 'remove', path, 'A');
  });

  test('the lock of a running process is removed only with --force', () => {
    const path = newPackage();
    writeFileSync(lockPath(path), String(process.pid));
    expect(exhibit('unlock', path).status).toBe(3);
    ok('unlock', path, '--force');
    expect(existsSync(lockPath(path))).toBe(false);
  });

  test('a writer waits for the lock', async () => {
    const path = newPackage();
    writeFileSync(lockPath(path), '1');
    const { result } = start(['case', 'add', path, '--title', 'Patient']);
    await setTimeout(500);
    expect(shown(path).cases).toEqual([]);
    rmSync(lockPath(path));
    expect((await result).status).toBe(0);
    expect(shown(path).cases).toHaveLength(1);
  });

  test('in a read-only folder, reading works and writing says why not', () => {
    const path = newPackage('A');
    needsPosix('file modes');
    chmodSync(dirname(path), 0o555);
    expect(exhibit('verify', path, { prefix: UNPRIVILEGED }).status).toBe(0);
    expect(exhibit('case', 'remove', path, 'A', { prefix: UNPRIVILEGED })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('permission is denied'),
    });
    chmodSync(dirname(path), 0o755);
  });
});

describe('extract', () => {
  test('names are safe on every system and never collide', () => {
    const names = ['../../escape.txt', 'CON.txt', 'a.txt', 'A.TXT', 'a.txt', 'b:c?.txt ', '-rf'];
    const evidence = names.map((name, at) => ({
      kind: 'File',
      value: `plain:${at}`,
      original_filename: name,
    }));
    const out = join(scratch(), 'out');
    ok(
      'extract',
      draftPackage([
        caseFile('..', evidence),
        caseFile('nul', evidence.slice(0, 1)),
        caseFile('NUL', evidence.slice(0, 1)),
      ]),
      '--out',
      out,
    );
    expect(filesIn(out)).toEqual([
      'NUL (2)/escape.txt',
      '_nul/escape.txt',
      'untitled/A (2).TXT',
      'untitled/_CON.txt',
      'untitled/a (3).txt',
      'untitled/a.txt',
      'untitled/b_c_.txt',
      'untitled/escape.txt',
      'untitled/rf',
    ]);
    expect(readFileSync(join(out, 'untitled/a (3).txt'), 'utf8')).toBe('4');
  });

  test('nothing is overwritten without --force', () => {
    const [path, out] = [draftPackage(), scratch()];
    ok('extract', path, caseId(2), '--out', out);
    const [file] = filesIn(out);
    writeFileSync(join(out, file), 'mine');
    expect(run('extract', path, '--out', out).status).toBe(2);
    expect(filesIn(out)).toEqual([file]);
    ok('extract', path, '--out', out, '--force');
    expect(readFileSync(join(out, file), 'utf8')).toBe('**No** button');
  });

  test('altered media is named and left out, and the rest is written', () => {
    const out = scratch();
    const path = tampered(draftPackage(), (entries) => (entries[PICTURE_PATH] = 'swapped'));
    expect(exhibit('extract', path, '--out', out)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/Home page\.png.*was altered/),
    });
    expect(filesIn(out)).toEqual(['Log in/Text.txt', 'Log out/Markdown.md', 'SOURCE-ALTERED.txt']);
  });
});

test.skipIf(!hasSamples)('convert says what it loses and leaves the source alone', () => {
  const [path, out] = [sample('evp/draft-attested.evp'), join(scratch(), 'old.evp')];
  const before = readFileSync(path);
  expect(ok('convert', path, '--to', 'evidenceangel-1.5', '--out', out, '--dry-run')).toContain(
    '2 attestations will be removed.',
  );
  expect(existsSync(out)).toBe(false);
  expect(exhibit('convert', path, '--to', 'evidenceangel-1.5', '--out', out)).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('2 attestations'),
  });
  expect(shown(out).dialect).toBe('evidenceangel-1.5');
  expect(readFileSync(path)).toEqual(before);
});

test('an altered case is marked wherever its content goes', () => {
  const forged = caseFile('Log out', [{ kind: 'text/plain', value: 'plain:Forged' }], { passed: 'pass' });
  const path = tampered(draftPackage(), (entries) => (entries[casePath(2)] = forged));
  expect(ok('show', path)).toMatch(/Altered +Log out\n +It says “Passed”, but does not match/);
  expect(shown(path).cases.map(({ altered }) => altered)).toEqual([false, true]);
  const out = join(scratch(), 'out');
  expect(run('extract', path, '--out', out).status).toBe(1);
  expect(readdirSync(out).sort()).toEqual(['ALTERED - Log out', 'Log in', 'SOURCE-ALTERED.txt']);
  expect(run('export', path, '--format', 'zip', '--out', `${out}.zip`).status).toBe(1);
  expect(Object.keys(unzip(`${out}.zip`))).toContain('ALTERED - Log out/Text.txt');
});

test('a field is found by its name, a dry run needs no output, and a removal names its case', () => {
  const path = draftPackage();
  ok('case', 'set', path, 'Log out', '--field', 'ENVIRONMENT=live');
  expect(shown(path)).toMatchObject({ fields: [{ id: 'env' }], cases: [{}, { fields: { env: 'live' } }] });
  expect(ok('convert', path, '--to', 'evidenceangel-1.4', '--dry-run')).toContain(
    '2 case statuses will be removed',
  );
  expect(ok('case', 'remove', path, '00000002')).toBe('Removed “Log out”.');
});
