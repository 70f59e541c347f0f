import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ok, verified } from '../src-main/testing/cli';
import { fileWith, hasSamples, sample, SAMPLES, scratch } from '../src-main/testing/files';
import { png } from '../src-main/testing/images';
import { draftPackage } from '../src-main/testing/packages';
import { expect, test } from './support/app';

const env = { EXHIBIT_PASSPHRASE: 'open sesame' };
const mark = (app, title) => app.caseRow(title).getByRole('img', { name: /^Signature/ });

test('editing an attested case warns once, and the attestation is kept as outdated', async ({ launch }) => {
  const path = draftPackage();
  const key = ok('key', 'generate', '--name', 'Reviewer', '--email', 'reviewer@example.com', { env });
  const app = await launch(path);
  const { page } = app;
  await app.button('Attest all…').click();
  await page.getByLabel('Passphrase').fill('wrong');
  await page.keyboard.press('Enter');
  await expect(app.dialog().getByRole('alert')).toContainText('not the passphrase');
  await page.getByLabel('Passphrase').fill('open sesame');
  await page.keyboard.press('Enter');
  await expect(app.verdict()).toContainText('Intact. 2 of 2 cases are attested by people you trust.');
  expect(JSON.stringify(await page.evaluate(() => window.exhibit.invoke('keys:list')))).not.toContain(
    'PRIVATE',
  );

  await app.caseRow('Log in').click();
  await app.button('Failed').click();
  await expect(page.getByText('You changed an attested case')).toBeVisible();
  await app.button('Not run').click();
  await expect(mark(app, 'Log in')).toHaveAccessibleName('Signature: Outdated');
  await expect(page.getByText('You changed an attested case')).toHaveCount(0);
  for (const filter of ['Outdated attestation', 'Not attested']) {
    await page.getByLabel('Filter').selectOption(filter);
    await expect(app.caseTitles()).toHaveText(['Log in']);
  }

  await app.button('Review').click();
  await app.button('Remove the attestation').click();
  await expect(mark(app, 'Log in')).toHaveCount(0);
  await app.save();
  expect(verified(path).attestations).toMatchObject([{ status: 'trusted', fingerprint: key }]);
});

test('a comment is pinned to a spot, answered, resolved and reopened', async ({ launch }) => {
  const path = draftPackage();
  ok('add', path, 'Log out', fileWith('shot.png', png(400, 200)));
  const app = await launch(path);
  const { page } = app;
  await app.caseRow('Log out').click();
  await app.pick('Evidence actions', 'Pin a comment', app.cards().last());
  await page.getByLabel('Spot for the pin').click({ position: { x: 100, y: 150 } });
  await page.getByRole('textbox', { name: 'Comment' }).fill('The **total** is wrong');
  await page.getByLabel('Your name').fill('Reviewer');
  await page.keyboard.press('Enter');

  const thread = page.getByRole('group', { name: 'Thread by Reviewer' });
  await expect(thread.locator('.markdown strong')).toHaveText('total');
  await expect(page.getByText('only a claim')).toBeVisible();
  await expect(app.button('Pinned comment 1')).toHaveAttribute(
    'style',
    /left: 2[45][.\d]*%; top: 7[45][.\d]*%/,
  );
  await app.button('Reply').click();
  await page.getByRole('textbox', { name: 'Reply' }).fill('Fixed');
  await page.keyboard.press('ControlOrMeta+Enter');
  await expect(thread).toContainText('Fixed');

  await page.getByLabel('Filter').selectOption('Open comments');
  await expect(app.caseTitles()).toHaveText(['Log out']);
  await app.button('Resolve').click();
  await expect(app.caseTitles()).toHaveCount(0);
  await app.button('Reopen').click();
  await app.cards().last().getByLabel('Caption').press('Alt+ArrowUp');
  await expect(app.button('Pinned comment 1', app.cards().first())).toBeVisible();
});

test('keys are imported, trusted, distrusted, backed up and removed', async ({ launch }) => {
  test.skip(!hasSamples, 'The sample files in ../shared are absent.');
  const own = ok('key', 'generate', '--name', 'Own', '--email', 'own@example.com', { env });
  const app = await launch(sample('evp/draft-tampered.evp'));
  await expect(mark(app, 'Pay by card')).toHaveAccessibleName('Signature: Unknown signer');
  await app.willChoose(join(SAMPLES, 'evp', 'reviewer.pub.asc'));
  await app.button('Import key…').click();
  await expect(app.dialog()).toContainText('6462 E846');
  await app.button('It matches: trust').click();
  await expect(mark(app, 'Pay by card')).toHaveAccessibleName('Signature: Trusted');
  await expect(mark(app, 'Refund')).toHaveAccessibleName('Signature: Invalid');

  await app.menu('keys');
  const row = (name) => app.dialog().getByRole('listitem').filter({ hasText: name });
  await app.button('Distrust', row('Example Reviewer')).click();
  await expect(app.page.locator('.case-row [aria-label="Signature: Signer not trusted yet"]')).toHaveCount(1);
  const backup = join(scratch(), 'backup.asc');
  await app.willChoose(backup);
  await app.button('Back up the secret key…').click();
  await expect(app.page.getByText('Saved backup.asc.')).toBeVisible();
  expect(readFileSync(backup, 'utf8')).toContain('PRIVATE KEY BLOCK');
  await app.willAnswer('Remove');
  await app.button('Remove the key', row('Own')).click();
  await expect(row('Own')).toHaveCount(0);
  expect(ok('key', 'list')).not.toContain(own);
});
