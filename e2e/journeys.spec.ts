// The three users, each from start to finish, by keyboard alone and in a small window.
import { chmodSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ok, shown, verified } from '../src-main/testing/cli';
import { fileWith, scratch, UNPRIVILEGED } from '../src-main/testing/files';
import { PAID, REFUSED, SHOT, LOG } from './assets/demo-content';
import { demoPackage, expect, RUNTIME, test } from './support/app';
import { rasterize } from './support/browser-media';
import { copy, otherApplication, press } from './support/desktop';
import { checkScreen, tabTo } from './support/screens';

test.describe.configure({ timeout: 300_000 });

test('a tester starts from a plan, runs ten cases and sends the package', async ({ launch }) => {
  const titles = [
    'Log in',
    'Search for a product',
    'Fill the basket',
    'Apply a voucher',
    'Pay by card',
    'Pay by invoice',
    'Refund an order',
    'Change the address',
    'الدفع عند الاستلام',
    'Log out',
  ];
  const plan = fileWith(
    'Checkout.csv',
    `Title;Browser\r\n${titles.map((title) => `${title};Firefox`).join('\r\n')}`,
  );
  const app = await launch();
  const { page } = app;
  const { keyboard } = page;
  await app.resize(800, 600);
  await checkScreen(app, 'tester 1 start');

  await app.willChoose(plan);
  await tabTo(app.button('Start from a test plan or results'), 'Enter');
  await expect(app.button('Import 10 cases')).toBeEnabled();
  await checkScreen(app, 'tester 2 import');
  await tabTo(app.button('Import 10 cases'), 'Enter');
  await expect(page.getByRole('heading', { name: 'Results of 10 cases' })).toBeVisible();
  await checkScreen(app, 'tester 3 plan');

  for (const [at, title] of titles.entries()) {
    const hasFailed = title === 'Refund an order';
    await keyboard.press('ControlOrMeta+PageDown');
    await expect(page.getByLabel('Case title')).toHaveValue(title);
    if (at === 0) await checkScreen(app, 'tester 4 empty case');
    if (at === 1) {
      const close = await otherApplication();
      press('ctrl+alt+s');
      await expect(app.cards()).toHaveCount(1).finally(close);
    } else {
      await copy('image/png', await rasterize(page, hasFailed ? REFUSED : PAID, SHOT.width, SHOT.height));
      await keyboard.press('ControlOrMeta+v');
      await expect(app.cards()).toHaveCount(1);
    }
    await keyboard.press('ControlOrMeta+e');
    await expect(page.getByRole('textbox', { name: 'Text', exact: true })).toBeFocused();
    await keyboard.type(hasFailed ? 'An error page.' : 'As expected.');
    await expect(page.getByRole('textbox', { name: 'Text', exact: true })).toBeInViewport({ ratio: 0.9 });
    if (hasFailed) await checkScreen(app, 'tester 5 note');
    await keyboard.press('Escape');
    await keyboard.press(hasFailed ? 'ControlOrMeta+2' : 'ControlOrMeta+1');
    await expect(app.button(hasFailed ? 'Failed' : 'Passed')).toHaveAttribute('aria-pressed', 'true');
    if (at === 8) await checkScreen(app, 'tester 6 right to left');
  }

  const [path, report] = ['Checkout.evp', 'Checkout.html'].map((name) => join(scratch(), name));
  await app.save(path);
  await keyboard.press('ControlOrMeta+Shift+h');
  await expect(app.verdict()).toContainText('Intact. Nobody has attested it.');
  await checkScreen(app, 'tester 7 summary');
  await keyboard.press('ControlOrMeta+Shift+e');
  await checkScreen(app, 'tester 8 export');
  await app.willChoose(report);
  await tabTo(app.button('Export…'), 'Enter');
  await expect(page.getByText('Saved Checkout.html')).toBeVisible();
  await app.close();

  expect(
    shown(path).cases.map(({ title, status, evidence }) => [
      title,
      status,
      ...evidence.map(({ type }) => type),
    ]),
  ).toEqual(
    titles.map((title) => [title, title === 'Refund an order' ? 'fail' : 'pass', 'image/png', 'text/plain']),
  );
  expect(verified(path)).toMatchObject({ status: 0, findings: [] });
  expect(readFileSync(report, 'utf8')).toContain('9 passed, 1 failed');
  expect(readdirSync(dirname(path))).toEqual(['Checkout.evp']);
});

test('a reviewer comments, makes a key, attests and seals', async ({ launch }) => {
  const path = demoPackage();
  const app = await launch(path);
  const { page } = app;
  const { keyboard } = page;
  await app.resize(800, 600);
  const position = (number) => expect(page.getByText(`Reviewing case ${number} of 4`)).toBeVisible();

  await keyboard.press('F6');
  await position(1);
  await checkScreen(app, 'reviewer 1 stepping');
  await keyboard.press('a');
  await expect(page.getByRole('dialog').getByLabel('Your name')).toBeFocused();
  for (const text of ['Demo reviewer', 'reviewer@example.com', 'a long passphrase', 'a long passphrase']) {
    if (text !== 'Demo reviewer') await keyboard.press('Tab');
    await keyboard.type(text);
  }
  await checkScreen(app, 'reviewer 2 new key');
  await keyboard.press('Enter');
  await position(2);

  await keyboard.press('c');
  await expect(page.getByRole('textbox', { name: 'Comment' })).toBeFocused();
  await keyboard.type('Does it also fail for an **open** ledger?');
  await keyboard.press('ControlOrMeta+Enter');
  await expect(page.getByRole('group', { name: 'Thread by Demo reviewer' })).toContainText('open ledger');
  await checkScreen(app, 'reviewer 3 comment');
  for (const number of [2, 3, 4]) {
    await position(number);
    await keyboard.press('a');
    await expect(app.dialog()).toContainText('Sign as Demo reviewer');
    if (number === 2) await checkScreen(app, 'reviewer 4 attest');
    await keyboard.press('Enter');
    await expect(page.getByRole('dialog')).toHaveCount(0);
  }
  await keyboard.press('Escape');

  await keyboard.press('ControlOrMeta+Shift+l');
  await expect(app.dialog()).toContainText('Sign as Demo reviewer');
  await checkScreen(app, 'reviewer 5 seal');
  await keyboard.press('Enter');
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await app.save();
  await keyboard.press('ControlOrMeta+Shift+h');
  await expect(app.verdict()).toContainText('Intact. 4 of 4 cases are attested by people you trust.');
  await checkScreen(app, 'reviewer 6 summary');
  expect(verified(path, '--require-attested', '--require-sealed')).toMatchObject({ status: 0, findings: [] });
  expect(shown(path).threads).toMatchObject([{ comments: [{ author: 'Demo reviewer' }] }]);
});

test('a customer reads the verdict in a read-only folder, finds the failure and saves a file', async ({
  launch,
}) => {
  const path = demoPackage();
  const reviewer = { env: { EXHIBIT_HOME: scratch(), EXHIBIT_PASSPHRASE: 'a long passphrase' } };
  const key = ok('key', 'generate', '--name', 'Demo reviewer', '--email', 'reviewer@example.com', reviewer);
  for (const command of ['attest', 'seal']) ok(command, path, '--key', key, reviewer);
  chmodSync(dirname(path), 0o555);
  const executablePath = fileWith(
    'electron',
    `#!/bin/sh\nexec ${UNPRIVILEGED.join(' ')} '${RUNTIME.executable}' "$@"`,
  );
  chmodSync(executablePath, 0o755);
  const app = await launch(path, { executablePath });
  const { page } = app;
  await app.resize(800, 600);

  await expect(page.getByText('Read-only.')).toBeVisible();
  await expect(app.verdict()).toContainText('4 cases are attested by people you have not trusted yet');
  await expect(app.verdict()).not.toHaveClass(/good/);
  await checkScreen(app, 'customer 1 verdict');
  await tabTo(app.button('Trust…').first(), 'Enter');
  await expect(app.dialog()).toContainText(key.match(/.{4}/g).join(' '));
  await checkScreen(app, 'customer 2 fingerprint');
  await tabTo(app.button('It matches: trust'), 'Enter');
  await expect(app.verdict()).toContainText('Intact. 4 of 4 cases are attested by people you trust.');
  await checkScreen(app, 'customer 3 trusted');

  await tabTo(app.button(/^1 failed/), 'Enter');
  await expect(app.caseTitles()).toHaveText(['Refund an order']);
  await expect(page.getByRole('group', { name: 'Response' })).toContainText('ledger closed');
  await checkScreen(app, 'customer 4 failure');
  await tabTo(app.button('What the customer sees'), 'Enter');
  await checkScreen(app, 'customer 5 image');
  await page.keyboard.press('Escape');
  await expect(app.button('What the customer sees')).toBeFocused();

  const saved = join(scratch(), 'server.log');
  await app.willChoose(saved);
  await tabTo(app.button('Save to disk…', page.getByRole('article', { name: '3. server.log' })), 'Enter');
  await expect(page.getByText('Saved server.log')).toBeVisible();
  expect(readFileSync(saved, 'utf8')).toBe(LOG);
  expect(readdirSync(dirname(path))).toEqual(['demo.evp']);
  chmodSync(dirname(path), 0o755);
});
