import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ok, shown, verified } from '../src-main/testing/cli';
import { fileWith, hasSamples, sample, scratch } from '../src-main/testing/files';
import { caseFile, draftPackage, TWO_CASES } from '../src-main/testing/packages';
import { makePack, packEntries } from '../src-main/testing/packs';
import { showcase } from '../src-main/testing/showcase';
import { IDENTITY, startSigstore } from '../src-main/testing/sigstore';
import { makeZip } from '../src-main/testing/zips';
import { expect, test } from './support/app';
import { checkScreen } from './support/screens';

const pdfText = (path) => execFileSync('pdftotext', ['-layout', path, '-']).toString();

test('the CLI makes a PDF without a display, with an outline, page numbers and nothing cut off', () => {
  const out = join(scratch(), 'report.pdf');
  // Node and Chromium spell this folder's URL differently.
  const TMPDIR = join(scratch(), 'a^b |ü');
  mkdirSync(TMPDIR);
  ok('export', showcase(), '--format', 'pdf', '--out', out, { env: { DISPLAY: '', TMPDIR } });
  const text = pdfText(out);
  for (const part of [/proves nothing/, /1 \/ \d+/, /Adjusted for security/, /START.*E\s*N\s*D/s])
    expect(part.test(text), String(part)).toBe(true);
  expect(text.match(/x/g).length).toBeGreaterThanOrEqual(40_000);
  expect(readFileSync(out).includes('/Outlines')).toBe(true);
  for (const line of execFileSync('pdfimages', ['-list', out])
    .toString()
    .split('\n')
    .filter((row) => / (2400 +300|500 +3000) /.test(row))) {
    const [across, down] = line.trim().split(/\s+/).slice(-4, -2).map(Number);
    expect(across / down).toBeCloseTo(1, 1);
  }
});

test('the window exports a PDF of the selected case, and a signed bundle', async ({ launch }) => {
  ok('key', 'generate', '--name', 'QA', '--email', 'qa@example.com', { env: { EXHIBIT_PASSPHRASE: '' } });
  const [pdf, bundle] = ['a.pdf', 'a.zip'].map((name) => join(scratch(), name));
  const app = await launch(draftPackage());
  await app.caseRow('Log out').click();
  for (const [format, path] of [
    ['PDF', pdf],
    ['Evidence Bundle', bundle],
  ]) {
    await app.button('Export').click();
    await app.page.getByRole('radio', { name: format }).check();
    await app.page.getByLabel('Only the 1 selected').check();
    await app.willChoose(path);
    await app.button('Export…').click();
    await expect.poll(() => existsSync(path)).toBe(true);
  }
  expect(pdfText(pdf)).toMatch(/1 of the package’s 2 cases.*Log out/s);
  expect(pdfText(pdf)).not.toContain('Log in');
  expect(verified(bundle, '--require-attested').status).toBe(0);
});

test('a dropped plan is previewed, asks about its dates, and is one step to undo', async ({ launch }) => {
  const path = draftPackage();
  const app = await launch(path);
  await app.drop(fileWith('plan.csv', 'Title;Status;Executed\nA;OK;03/04/2026\nB;;\nC;Perhaps;\n'));
  await expect(app.dialog()).toContainText('03/04/2026 in line 2 is ambiguous');
  await app.page.getByLabel('Day first').click();
  await expect(app.dialog()).toContainText('1 test has the status “Perhaps”');
  await app.page.getByRole('checkbox', { name: /^B/ }).uncheck();
  await app.button('Import 2 cases').click();
  await expect(app.caseTitles()).toHaveText(['Log in', 'Log out', 'A', 'C']);
  await app.save();
  expect(shown(path).cases[2].executedAt).toMatch(/^2026-04-03/);
  await app.page.keyboard.press('ControlOrMeta+z');
  await expect(app.caseTitles()).toHaveCount(2);
});

test('only the preview that was asked for last can be imported', async ({ launch }) => {
  const entries = [{ request: { method: 'GET', url: '/?token=s3cret' }, response: { status: 200 } }];
  const app = await launch(draftPackage());
  await app.drop(fileWith('a.har', JSON.stringify({ log: { entries } })));
  await expect(app.dialog()).toContainText('GET /?token=[masked]');
  const answers = await app.page.evaluate(async () => {
    const previews = await Promise.all(
      [true, false].map((keepCredentials) =>
        window.exhibit.invoke('import:preview', { keepCredentials, skipUnreadable: false }),
      ),
    );
    const applied = [];
    for (const { value } of previews)
      applied.push(await window.exhibit.invoke('import:apply', value.id, [0]));
    return applied.map(({ error }) => error?.code);
  });
  expect(answers).toEqual(['stale-preview', undefined]);
});

test('a ZIP of results with a broken report is imported once the user skips that', async ({ launch }) => {
  const app = await launch(draftPackage());
  const results = {
    'a/TEST-a.xml': '<testsuite><testcase name="pays"/></testsuite>',
    'TEST-b.xml': '<testsuite>',
  };
  await app.drop(makeZip(results, join(scratch(), 'results.zip')));
  await expect(app.dialog()).toContainText('TEST-b.xml is not well-formed');
  await app.page.getByLabel('Go on without').check();
  await expect(app.dialog()).toContainText('Skipped: TEST-b.xml');
  await checkScreen(app, 'import with a skipped report');
  await app.button('Import 1 case').click();
  await expect(app.caseTitles()).toHaveText(['Log in', 'Log out', 'pays']);
});

test('comparing shows status changes first, and leads to the case', async ({ launch }) => {
  const app = await launch(draftPackage([...TWO_CASES, caseFile('New')]));
  await app.willChoose(draftPackage([TWO_CASES[0], caseFile('Log out', [], { passed: 'pass' })]));
  await app.menu('compare');
  await expect(app.dialog()).toContainText(/Log outStatus changedNewAdded.*Passed → Failed/);
  await app.button('Go to the case').click();
  await expect(app.page.getByLabel('Case title')).toHaveValue('Log out');
});

test('a pack and a bundle open with their artifacts', async ({ launch }) => {
  test.skip(!hasSamples, 'The sample files in ../shared are absent.');
  let app = await launch(sample('epack/vendor-review.epack'));
  await expect(app.verdict()).toContainText('Intact. Nobody has signed it.');
  await expect(app.page.getByRole('link')).toHaveText('https://trust.acme-corp.com/portal/soc2');
  await expect(app.page.getByRole('tree').getByRole('img', { name: 'Matches its digest' })).toHaveCount(7);
  await app.page.getByRole('treeitem', { name: /iam-summary\.json JSON · 689 bytes · MVC-4/ }).click();
  await expect(app.page.getByRole('group', { name: 'Content' })).toContainText('{\n  "');
  await app.close();

  app = await launch(sample('bundle/annex-iv'));
  await expect(app.verdict()).toContainText('Intact. Signature present, not verified.');
  await expect(app.page.getByText('aimo verify --pubkey')).toBeVisible();
  await app.page.getByRole('treeitem', { name: /ANNEXIV/ }).click();
  await expect(app.page.locator('.markdown')).toBeVisible();
});

test('a rejected pack shows its findings and serves none of its content', async ({ launch }) => {
  const app = await launch(makePack([...packEntries(), ['README.md', 'x']]));
  await expect(app.verdict()).toContainText(/R-008.*none of its content/);
  await expect(app.page.getByRole('tree')).toHaveCount(0);
  expect(
    await app.page.evaluate(() => window.exhibit.invoke('item:save-to-disk', '', 'artifacts/a.json')),
  ).toMatchObject({ error: { code: 'no-such-item' } });
});

test('a pack is signed through a browser login, and its signer trusted', async ({ launch }) => {
  const sigstore = await startSigstore();
  ok('trust-root', 'use', sigstore.rootFile);
  const app = await launch(makePack());
  await app.button('Sign…').click();
  await expect(app.dialog()).toContainText('public log');
  await app.page.getByText('Use a token').click();
  for (const label of ['Login service', 'Fulcio', 'Rekor'])
    await app.page.getByLabel(label).fill(sigstore.url);
  await app.button('Log in and sign').click();
  await expect.poll(app.openedLinks).toHaveLength(1);
  await fetch((await app.openedLinks())[0]);
  await expect(app.verdict()).toContainText('Signed by someone you have not trusted yet.');
  await app.button('Trust…').click();
  await app.button('Trust').click();
  await expect(app.verdict()).toContainText(`Intact. Signed by ${IDENTITY}, whom you trust.`);
  sigstore.stop();
});
