import { existsSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { shown, verified } from '../src-main/testing/cli';
import { fileWith, scratch } from '../src-main/testing/files';
import { png } from '../src-main/testing/images';
import { draftPackage } from '../src-main/testing/packages';
import { lockPath } from '../src-main/workspace/package-lock';
import { expect, test } from './support/app';

const recoveryFolder = () => join(process.env.EXHIBIT_HOME, 'recovery');

test('twenty unsaved edits, media included, are all recovered after SIGKILL', async ({ launch }) => {
  const path = draftPackage([]);
  const before = readFileSync(path);
  let app = await launch(path);
  const expected = [1, 2, 3, 4].map((number) => ({
    title: `Case ${number}`,
    status: 'fail',
    evidence: [{ size: png(number, 9).length, caption: `Shot ${number}` }],
  }));
  for (const [at, { title, evidence }] of expected.entries()) {
    const image = fileWith('shot.png', png(at + 1, 9));
    await app.button('New case').click();
    await expect(app.page.getByLabel('Case title')).toHaveValue('New case');
    await app.page.getByLabel('Case title').fill(title);
    await app.button('Failed').click();
    await app.addFiles(image);
    await app.cards().getByLabel('Caption').pressSequentially(evidence[0].caption);
    await expect(app.cards()).toHaveAccessibleName(`1. ${evidence[0].caption}`);
    rmSync(image);
  }
  await app.kill();
  expect(readFileSync(path)).toEqual(before);
  expect(existsSync(lockPath(path))).toBe(true);
  for (const name of ['.', ...readdirSync(recoveryFolder(), { recursive: true })])
    expect(statSync(join(recoveryFolder(), name)).mode & 0o077, name).toBe(0);

  app = await launch(path);
  await expect(app.page.getByText('“Fixture” has 20 unsaved changes')).toBeVisible();
  await app.button('Recover').click();
  await expect(app.caseTitles()).toHaveCount(4);
  await expect(app.page.getByRole('note')).toHaveCount(0);
  await app.save();
  await app.close();
  expect(shown(path).cases).toMatchObject(expected);
  expect(verified(path)).toMatchObject({ status: 0, findings: [] });
  expect([readdirSync(recoveryFolder()), readdirSync(dirname(path))]).toEqual([[], ['test.evp']]);
});

test('SIGTERM releases the lock and keeps the work, which can be discarded', async ({ launch }) => {
  const path = draftPackage();
  let app = await launch(path);
  await app.page.getByLabel('Package title').fill('Changed');
  await expect.poll(app.title).toContain('Changed');
  await app.kill('SIGTERM');
  expect(existsSync(lockPath(path))).toBe(false);

  app = await launch();
  await app.willAnswer('Discard');
  await app.button('Discard…').click();
  await expect(app.button('Recover')).toHaveCount(0);
  expect(readdirSync(recoveryFolder())).toEqual([]);
});

test('a failed save keeps everything and offers Save As', async ({ launch }) => {
  const [path, rescued] = [draftPackage(), join(scratch(), 'rescued.evp')];
  const app = await launch(path);
  await app.page.getByLabel('Package title').fill('Rescued');
  rmSync(dirname(path), { recursive: true });
  await app.willAnswer('Save As…');
  await app.save(rescued);
  expect(await app.asked()).toEqual([expect.stringMatching(/not saved.*folder is gone/s)]);
  expect(shown(rescued).title).toBe('Rescued');
  expect(verified(rescued).status).toBe(0);
});

test('a crashed page comes back with its edits', async ({ launch }) => {
  const app = await launch(draftPackage());
  await app.page.getByLabel('Package title').fill('Survivor');
  await expect.poll(app.title).toContain('Survivor');
  // Playwright gives up on a page that has crashed, so main does the looking.
  const text = await app.electron.evaluate(async ({ BrowserWindow }) => {
    const [{ webContents }] = BrowserWindow.getAllWindows();
    process.kill(webContents.getOSProcessId(), 'SIGKILL');
    await new Promise((resolve) => webContents.once('did-finish-load', resolve));
    return webContents.executeJavaScript(
      `new Promise((resolve) => setInterval(() => document.querySelector('main') && document.querySelector('.toast') && resolve(document.body.innerText), 50))`,
    );
  });
  expect(text).toMatch(/Survivor.*crashed and was reloaded/s);
});
