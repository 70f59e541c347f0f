import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { shown } from '../src-main/testing/cli';
import { fileWith, scratch } from '../src-main/testing/files';
import { draftPackage, PICTURE_PATH, TWO_CASES } from '../src-main/testing/packages';
import { tampered } from '../src-main/testing/zips';
import { lockPath } from '../src-main/workspace/package-lock';
import { expect, RUNTIME, test } from './support/app';

test('closing asks only when there are unsaved changes', async ({ launch }) => {
  const path = draftPackage();
  const app = await launch(path);
  await app.page.getByLabel('Package title').fill('Changed');
  await expect.poll(app.title).toBe('• Changed – Exhibit');
  await app.inWindow((window) => window.close());
  await expect.poll(app.asked).toEqual([expect.stringContaining('Save the changes to “Changed”?')]);
  await app.willAnswer('Save');
  await app.close();
  expect(shown(path).title).toBe('Changed');
  expect(existsSync(lockPath(path))).toBe(false);

  // An unanswered question would keep this window open.
  await (await launch(path)).close();
});

test('a locked package is read-only until the user removes the lock', async ({ launch }) => {
  const path = draftPackage();
  writeFileSync(lockPath(path), '2147483646');
  const app = await launch(path);
  await expect(app.page.getByRole('note')).toContainText('Read-only. The package is locked');
  await expect(app.page.getByLabel('Package title')).toHaveCount(0);
  await app.button('Remove lock…').click();
  await expect(app.dialog()).toContainText(/2147483646.*not running.*network share.*overwrite/);
  await app.button('Remove lock').click();
  await expect(app.page.getByLabel('Package title')).toBeEditable();
  expect(readFileSync(lockPath(path), 'utf8')).toBe(String(app.process.pid));
});

test('Save As makes an editable copy of a locked package', async ({ launch }) => {
  const [path, copy] = [draftPackage(), join(scratch(), 'copy')];
  writeFileSync(lockPath(path), '');
  const app = await launch(path);
  await app.willChoose(copy);
  await app.button('Save As…').click();
  await expect(app.page.getByLabel('Package title')).toBeEditable();
  expect(shown(`${copy}.evp`).cases).toHaveLength(2);
});

test('a dropped file opens or says why not, and each package gets one window', async ({ launch }) => {
  const [first, second] = [draftPackage(), draftPackage([])];
  const app = await launch();
  await app.drop(fileWith('cut.evp', readFileSync(first).subarray(0, 400)));
  await expect(app.page.getByRole('alert')).toContainText('cut.evp is cut short');
  await app.drop(first);
  await expect(app.caseTitles()).toHaveCount(2);

  for (const path of [first, second])
    expect(spawnSync(RUNTIME.executable, [...RUNTIME.args, path]).status).toBe(0);
  await expect.poll(() => app.electron.windows().length).toBe(2);
  await expect(app.electron.windows()[1].getByText('no test cases yet')).toBeVisible();
});

test('a window’s size and place are remembered', async ({ launch }) => {
  const first = await launch();
  await first.inWindow((window) => window.setBounds({ x: 120, y: 90, width: 900, height: 650 }));
  await expect.poll(() => first.page.evaluate(() => innerWidth)).toBe(900);
  const bounds = await first.inWindow((window) => window.getBounds());
  await first.close();
  const second = await launch();
  await expect.poll(() => second.inWindow((window) => window.getBounds())).toEqual(bounds);
  await second.inWindow((window) => window.maximize());
  await expect.poll(() => second.page.evaluate(() => innerWidth)).toBe(1600);
  await second.close();
  const third = await launch();
  await expect.poll(() => third.page.evaluate(() => innerWidth)).toBe(1600);
});

test('the demo opens as a copy', async ({ launch }) => {
  const app = await launch();
  await app.button('Open the demo').click();
  await expect(app.verdict()).toContainText('Intact.');
  await expect(app.page.getByText('Not saved yet')).toBeVisible();
});

test('a damaged package shows what is wrong, where, and the rest', async ({ launch }) => {
  const app = await launch(
    tampered(draftPackage([TWO_CASES[0], '{"cut']), (entries) => delete entries[PICTURE_PATH]),
  );
  await app.button(/item 2 of “Log in” is missing/).click();
  await expect(app.cards()).toContainText(['It worked', 'missing from the package']);
  await app.caseRow('Unreadable case').click();
  await expect(app.page.getByRole('alert')).toContainText('not valid JSON');
});
