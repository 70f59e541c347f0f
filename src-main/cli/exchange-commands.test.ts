import { execFileSync } from 'node:child_process';
import { copyFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Ajv from 'ajv/dist/2020';
import addFormats from 'ajv-formats';
import { afterAll, describe, expect, test } from 'vitest';
import { exhibit, newPackage, ok, run, shown, start, verified } from '../testing/cli';
import { fileWith, hasSamples, SAMPLES, scratch } from '../testing/files';
import { gnupg } from '../testing/gnupg';
import { caseFile, draftPackage, edit, PICTURE_PATH, TWO_CASES } from '../testing/packages';
import { makePack, packEntries } from '../testing/packs';
import { LONG_LINE, showcase } from '../testing/showcase';
import { attested, newSigner, sealed } from '../testing/signing';
import { IDENTITY, startSigstore } from '../testing/sigstore';
import { jsonIn, sha256, tampered, unzip } from '../testing/zips';
import { PYTHON } from '../testing/tools';

const reviewer = await newSigner();
const gpg = gnupg();
afterAll(gpg.stop);

function exported(path, format, name, ...flags) {
  const out = join(scratch(), name);
  ok('export', path, '--format', format, '--out', out, ...flags);
  return out;
}

describe('reports', async () => {
  const path = await attested(showcase(), reviewer);

  test('HTML holds everything, runs nothing, and states the package’s SHA-256', () => {
    const html = readFileSync(exported(path, 'html', 'a.html', '--key', reviewer.keyFile), 'utf8');
    for (const part of [
      sha256(readFileSync(path)),
      'proves nothing',
      '3 of 3 cases are attested',
      'Adjusted for security',
      '<strong>expected</strong>',
      LONG_LINE,
      '--surface',
    ])
      expect(html).toContain(part);
    expect(html).not.toMatch(/<script|(src|href)="(?!data:|#)|data:text\/html/);
    const media = [...html.matchAll(/;base64,([^"]*)"/g)].map(([, data]) =>
      sha256(Buffer.from(data, 'base64')),
    );
    expect(media).toEqual(jsonIn(path).media.map(({ sha256_checksum }) => sha256_checksum));
  });

  test('with --failures-only, the workbook lists every case and has sheets only for those that did not pass', () => {
    const two = newPackage('Passes', 'Fails');
    ok('case', 'set', two, 'Passes', '--status', 'pass');
    ok('case', 'set', two, 'Fails', '--status', 'fail');
    const parts = unzip(exported(two, 'xlsx', 'a.xlsx', '--failures-only'));
    expect(String(parts['xl/workbook.xml']).match(/(?<=<sheet name=")[^"]*/g)).toEqual(['Summary', 'Fails']);
    expect(String(parts['xl/worksheets/sheet1.xml'])).toContain('>Passes<');
  });

  test('the workbook has valid sheet names, images, no formula and all of the text', () => {
    const script = `import json, sys, openpyxl\nfrom openpyxl.utils.escape import unescape\nprint(json.dumps([[s.title, len(s._images), [[c.data_type, unescape(str(c.value))] for r in s.iter_rows() for c in r if c.value is not None]] for s in openpyxl.load_workbook(sys.argv[1])]))`;
    const sheets = JSON.parse(execFileSync(PYTHON, ['-c', script, exported(path, 'xlsx', 'a.xlsx')]));
    expect(sheets.map(([name, images]) => [name, images])).toEqual([
      ['Summary', 0],
      ['支払い 🎉 الدفع بالبطاقة', 2],
      ['CON a b  c   and a title that i', 0],
      ['con A B  C   AND A TITLE TH (2)', 0],
    ]);
    const cells = sheets.flatMap(([, , list]) => list);
    expect(cells).toContainEqual(['s', '=1+1']);
    expect(cells.filter(([type, value]) => type === 'f' || value.length > 32_767)).toEqual([]);
    expect(cells.map(([, value]) => value).join('')).toContain(`bell\x07 _x0041_${LONG_LINE}`);
  });

  test('the ZIP has a folder for each chosen case', () => {
    expect(
      Object.keys(unzip(exported(path, 'zip', 'a.zip', '--case', '00000001'))).map(
        (name) => name.split('/')[1],
      ),
    ).toEqual(['', 'Note.txt', 'Markdown.md', 'wide.png', 'tall.png', 'page.html']);
  });

  test('altered evidence is named, and never shown as passed or sound', () => {
    const altered = tampered(
      draftPackage(),
      (entries, manifest) => (
        (entries[PICTURE_PATH] = 'swapped'),
        (manifest.test_cases[0].sha256_checksum = sha256(''))
      ),
    );
    const out = join(scratch(), 'a.html');
    expect(exhibit('export', altered, '--format', 'html', '--out', out).status).toBe(1);
    expect(readFileSync(out, 'utf8')).toMatch(/Altered or damaged.*0 passed/s);
    expect(readFileSync(out, 'utf8')).not.toContain('base64,');
    expect(run('export', altered, '--format', 'epack', '--out', `${out}.epack`).status).toBe(1);
  });

  test.each(['html', 'xlsx', 'zip', 'epack'])('a %s export that fails leaves no file', (format) => {
    const out = join(scratch(), `a.${format}`);
    expect(
      exhibit('export', path, '--format', format, '--out', out, { prefix: ['prlimit', '--fsize=2000'] }),
    ).toMatchObject({ status: 2, stderr: expect.stringMatching(/^exhibit: Cannot write .*\n$/) });
    expect(readdirSync(dirname(out))).toEqual([]);
  });
});

describe('packs and bundles', async () => {
  const titles = ['nul', 'NUL', 'e\u0301', '\u00e9', '日本語'.repeat(40), '..', 'a.', '__MACOSX', 'a:b'];
  const evidence = [...titles, 'case.json', '._x'].map((name) => ({
    kind: 'File',
    value: `plain:${'a'.repeat(50_000)}`,
    original_filename: name,
  }));
  const path = await attested(draftPackage(titles.map((title) => caseFile(title, evidence))), reviewer);

  test('a pack is valid whatever the titles are, and carries the attestations', () => {
    const [pack, out] = [exported(path, 'epack', 'a.epack', '--stream', 'qa/run'), join(scratch(), 'out')];
    expect(verified(pack)).toMatchObject({ status: 0, format: 'epack', findings: [] });
    expect(shown(pack)).toMatchObject({
      format: 'epack',
      title: 'qa/run',
      artifacts: { length: 2 + titles.length * (2 + evidence.length) },
    });
    ok('extract', pack, '--out', out);
    expect(JSON.parse(readFileSync(join(out, 'artifacts/cases/_nul/case (2).json'), 'utf8'))).toMatchObject({
      title: 'nul',
      attestations: jsonIn(path).test_cases[0].attestations,
    });
  });

  test('a rejected pack shows and extracts nothing', () => {
    const [pack, folder] = [makePack([...packEntries(), ['artifacts/../x', 'x']]), scratch()];
    for (const args of [
      ['show', pack],
      ['extract', pack, '--out', join(folder, 'out')],
    ])
      expect(run(...args)).toMatchObject({
        status: 1,
        stdout: '',
        stderr: expect.stringContaining('R-016'),
      });
    expect(readdirSync(folder)).toEqual([]);
    expect(run('verify', makePack(), '--max-artifact-count', '5').status).toBe(2);
  });

  test('a bundle’s own gpg command and hash chain work, and any change shows', () => {
    const key = gpg.generate('Signer <signer@example.com>');
    const signing = ['--scope', 'SC-7', '--key', gpg.exportSecret(key)];
    const bundle = exported(path, 'bundle', 'bundle', ...signing);
    const manifest = JSON.parse(readFileSync(join(bundle, 'manifest.json'), 'utf8'));
    execFileSync(
      'sh',
      ['-c', `${manifest.signing.signatures[0].verification_command} && sha256sum -c hashes/chain.sha256`],
      { cwd: bundle, env: { ...process.env, GNUPGHOME: gpg.home }, stdio: 'pipe' },
    );
    expect(
      [...manifest.object_index, ...manifest.payload_index].reduce(
        (link, entry) => sha256(`${link}${entry.sha256}  ${entry.path}\n`),
        '0'.repeat(64),
      ),
    ).toBe(manifest.hash_chain.head);
    if (hasSamples)
      expect(
        addFormats(new Ajv()).validate(
          JSON.parse(readFileSync(join(SAMPLES, 'schemas/evidence_bundle_manifest.schema.json'), 'utf8')),
          manifest,
        ),
      ).toBe(true);

    const trusting = ['--key', gpg.exportPublic(key), '--require-attested'];
    expect(verified(bundle)).toMatchObject({
      status: 0,
      format: 'bundle',
      attestations: [{ status: 'untrusted', fingerprint: key }],
    });
    expect(verified(exported(path, 'bundle', 'a.zip', ...signing), ...trusting)).toMatchObject({
      status: 0,
      findings: [],
    });
    writeFileSync(join(bundle, 'manifest.json'), JSON.stringify({ ...manifest, scope_ref: 'SC-8' }));
    expect(verified(bundle, ...trusting)).toMatchObject({ status: 1, attestations: [{ status: 'invalid' }] });
  });

  test('sign takes a token or the CI’s identity, and says first what goes public', async () => {
    const sigstore = await startSigstore();
    const [pack, merged] = [makePack(), join(scratch(), 'merged.epack')];
    const sign = (flags, env) =>
      start(['sign', pack, '--fulcio-url', sigstore.url, '--rekor-url', sigstore.url, ...flags], {
        BROWSER: '',
        SIGSTORE_ID_TOKEN: '',
        ACTIONS_ID_TOKEN_REQUEST_URL: '',
        ...env,
      }).result;
    expect(await sign([])).toMatchObject({ status: 2, stderr: expect.stringContaining('no identity') });
    expect(await sign(['--identity-token', sigstore.token()])).toMatchObject({
      status: 0,
      stdout: `Signed as ${IDENTITY}.\n`,
      stderr: expect.stringContaining('public log'),
    });
    expect(
      (
        await sign([], {
          ACTIONS_ID_TOKEN_REQUEST_URL: `${sigstore.url}/ci-token`,
          ACTIONS_ID_TOKEN_REQUEST_TOKEN: 't',
        })
      ).stdout,
    ).toContain('ci@example.com');
    sigstore.stop();
    const root = ['--trusted-root', sigstore.rootFile];
    expect(
      verified(pack, ...root, '--identity', IDENTITY, '--issuer', sigstore.url, '--require-attested'),
    ).toMatchObject({ status: 0, attestations: [{ status: 'trusted' }, { status: 'untrusted' }] });
    ok('merge', pack, makePack(), '--out', merged, ...root);
    expect(verified(merged, ...root)).toMatchObject({ status: 0, attestations: { length: 2 } });
  });
});

test('an import reuses fields, and is all or nothing', () => {
  const path = draftPackage([]);
  const plan = fileWith('plan.csv', 'Title;ENVIRONMENT;Ticket no.\nA;prod;7\n');
  expect(exhibit('import', path, plan, fileWith('bad.xml', '<testsuite>')).status).toBe(2);
  ok('import', path, plan);
  expect(shown(path).cases).toMatchObject([{ title: 'A', fields: { env: 'prod', 'ticket-no': '7' } }]);
});

describe('merge', () => {
  test('keeps attestations, comments and fields, and stores media once', async () => {
    const [first, second, out] = [
      await sealed(await attested(draftPackage(), reviewer), reviewer),
      newPackage('Other'),
      join(scratch(), 'all.evp'),
    ];
    const again = await attested(draftPackage([TWO_CASES[0]]), await newSigner('Second'));
    ok('case', 'set', second, 'Other', '--field', 'os=Linux');
    ok('add', second, 'Other', fileWith('same.png', unzip(first)[PICTURE_PATH]), fileWith('own.bin', '\0'));
    ok('comment', second, 'Other', '--text', 'Hi', '--author', 'A');
    expect(exhibit('merge', first, await attested(second, reviewer), again, '--out', out)).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('1 seal was left out'),
    });
    expect(verified(out, '--key', reviewer.keyFile, '--require-attested')).toMatchObject({
      status: 0,
      seals: [],
      attestations: ['trusted', 'untrusted', 'trusted', 'trusted'].map((status) => ({ status })),
    });
    expect(shown(out)).toMatchObject({
      fields: [{ id: 'env' }, { id: 'os' }],
      threads: { length: 1 },
      cases: { length: 3 },
    });
    expect(jsonIn(out).media).toHaveLength(2);
  });

  test('reports the same id with different content, and writes nothing', () => {
    const out = join(scratch(), 'all.evp');
    expect(run('merge', draftPackage(), draftPackage([caseFile('Other')]), '--out', out)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/same id but different content: “Other” \(00000001/),
    });
    expect(existsSync(out)).toBe(false);
  });
});

test('diff matches by id and then by title, with status changes first', async () => {
  const [old, now] = [draftPackage([...TWO_CASES, caseFile('Gone')]), join(scratch(), 'new.evp')];
  copyFileSync(old, now);
  expect(exhibit('diff', old, now)).toMatchObject({ status: 0, stdout: 'No differences.\n' });
  const [first, second, third] = shown(old).cases.map(({ id }) => id);
  await edit(
    now,
    { type: 'set-case', caseId: first, title: 'Sign in' },
    { type: 'remove-cases', caseIds: [second, third] },
  );
  ok('import', now, fileWith('plan.csv', 'Title,Status\nFresh,\nLog out,pass\n'));
  const { status, stdout } = run('diff', old, now, '--json');
  expect([
    status,
    ...JSON.parse(stdout).cases.map(({ change, title, details }) => [change, title, details[0]]),
  ]).toEqual([
    1,
    ['status', 'Log out', 'Failed → Passed'],
    ['changed', 'Sign in', 'Was titled “Log in”'],
    ['added', 'Fresh', undefined],
    ['removed', 'Gone', undefined],
  ]);
});
