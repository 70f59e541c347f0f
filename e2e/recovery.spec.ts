import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { exhibit, ok, shown, verified } from '../src-main/testing/cli';
import { fileWith, scratch } from '../src-main/testing/files';
import { png } from '../src-main/testing/images';
import { draftPackage } from '../src-main/testing/packages';
import { lockPath } from '../src-main/workspace/package-lock';
import { demoPackage, expect, test } from './support/app';
import { draw } from './support/marking';
import { checkScreen } from './support/screens';

const recoveryFolder = () => join(process.env.EXHIBIT_HOME, 'recovery');

/**
 * Gives what an expression yields once the new page matches a selector.
 * Playwright gives up on a page that has crashed, so main does the looking.
 */
function crashPage(app, selector, expression) {
  const script = `new Promise((resolve) => {
    const timer = setInterval(() => document.querySelector('${selector}') && (clearInterval(timer), resolve(${expression})), 50);
  })`;
  return app.electron.evaluate(async ({ BrowserWindow }, code) => {
    const [{ webContents }] = BrowserWindow.getAllWindows();
    process.kill(webContents.getOSProcessId(), 'SIGKILL');
    await new Promise((resolve) => webContents.once('did-finish-load', resolve));
    return webContents.executeJavaScript(code);
  }, script);
}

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

test('the lock of a crash with nothing unsaved is cleared, by the app and by the CLI', async ({ launch }) => {
  const path = draftPackage();
  await (await launch(path)).kill();
  expect(existsSync(lockPath(path))).toBe(true);
  const app = await launch(path);
  await expect(app.page.getByLabel('Package title')).toBeEditable();
  await expect(app.page.getByRole('note')).toHaveCount(0);
  await app.kill();
  ok('case', 'add', path, '--title', 'Third', '--wait', '0');
  expect([readdirSync(recoveryFolder()), readdirSync(dirname(path))]).toEqual([[], ['test.evp']]);
});

test('two crashes share a line, say what they hold, and are both recovered', async ({ launch }) => {
  const path = draftPackage();
  let app = await launch(path);
  await app.caseRow('Log in').click();
  await app.addFiles(fileWith('a.png', png(3, 3)), fileWith('b.png', png(4, 4)));
  await expect(app.cards()).toHaveCount(4);
  await app.kill();
  expect(exhibit('case', 'add', path, '--title', 'Third')).toMatchObject({
    status: 3,
    stderr: expect.stringContaining('Exhibit ended unexpectedly with unsaved work'),
  });

  app = await launch(path);
  await expect(app.page.getByRole('note')).toContainText([
    'In “Log in”: 2 screenshots.',
    'Read-only. Exhibit ended unexpectedly',
  ]);
  await app.button('Edit without it').click();
  await expect(app.page.getByLabel('Package title')).toBeEditable();
  await app.caseRow('Log out').click();
  await app.page.getByLabel('Case title').fill('Sign out');
  await expect(app.caseRow('Sign out')).toBeVisible();
  await app.kill();

  app = await launch(path);
  await expect(app.page.getByRole('note')).toContainText(['2 sets of unsaved work', 'Read-only']);
  await app.button('Choose what to recover…').click();
  const offers = app.dialog().getByRole('listitem');
  await expect(offers).toContainText(['In “Sign out”.', 'In “Log in”: 2 screenshots.']);
  await checkScreen(app, 'other offers');
  await app.button('Recover', offers.last()).click();
  await expect(app.page.getByRole('note')).toHaveText([/In “Sign out”/]);
  await app.save();
  expect(shown(path).cases[0].evidence).toHaveLength(4);
  const [second] = await Promise.all([app.electron.waitForEvent('window'), app.button('Recover').click()]);
  await expect(second.locator('.case-title')).toHaveText(['Log in', 'Sign out']);
});

test('unposted comments and unapplied marks outlive the app and the page', async ({ launch }) => {
  const path = draftPackage();
  ok('add', path, 'Log out', fileWith('a.png', png(400, 200)), fileWith('b.png', png(300, 200)));
  let app = await launch(path);
  const box = (name) => app.page.getByRole('textbox', { name, exact: true });
  await app.caseRow('Log in').click();
  await app.page.keyboard.press('ControlOrMeta+k');
  await box('Comment').fill('Posted');
  await box('Your name').fill('Reviewer');
  await app.page.keyboard.press('Enter');
  await app.button('Reply').click();
  await box('Reply').fill('Half a reply');
  await app.caseRow('Log out').click();
  const image = () => app.cards().filter({ hasText: 'b.png' });
  await app.pick('Evidence actions', 'Pin a comment', image());
  await app.page.getByLabel('Spot for the pin').click({ position: { x: 75, y: 50 } });
  await box('Comment').fill('Half a thought');
  // The next run gives this image another id.
  await image().getByLabel('Caption').press('Alt+ArrowUp');
  await expect(app.cards().last()).toContainText('a.png');
  await app.save();
  await app.button('Mark up', image()).click();
  await expect(app.dialog().locator('canvas')).toHaveAttribute('width', '300');
  await draw(app, 'Redact', [0.1, 0.1], [0.3, 0.3]);
  await draw(app, 'Text', [0.5, 0.5]);
  await app.page.keyboard.type('Half');
  await app.inWindow((window) => window.close());
  await expect
    .poll(app.asked)
    .toEqual([expect.stringContaining('Discard 2 unposted comments and 2 unapplied marks')]);
  await app.kill();
  for (const name of readdirSync(recoveryFolder(), { recursive: true }))
    expect(statSync(join(recoveryFolder(), name)).mode & 0o077, name).toBe(0);

  app = await launch(path);
  await expect(app.page.getByRole('note').first()).toContainText(
    'In “Log in”, “Log out”: 2 unposted comments, 2 unapplied marks.',
  );
  await app.button('Recover').click();
  await expect(app.dialog().locator('canvas')).toHaveAttribute('width', '300');
  await app.button('Select').click();
  for (const name of ['Redact 1', 'Text 1: Half']) await expect(app.button(name)).toBeVisible();
  await expect(image().locator('.pin')).toHaveAttribute('style', /left: 2[45][.\d]*%/);

  const marksAndComment = `(async () => {
    await document.querySelector('[aria-label=Select]').click();
    const elements = document.querySelectorAll('.mark-frame, textarea[aria-label=Comment]');
    return [...elements].map(({ value, ariaLabel }) => value || ariaLabel);
  })()`;
  const afterCrash = await crashPage(app, 'dialog canvas[width]', marksAndComment);
  expect(afterCrash).toEqual(['Half a thought', 'Redact 1', 'Text 1: Half']);
  await app.kill();

  app = await launch(path);
  await app.button('Recover').click();
  await app.button('Apply').click();
  await app.button('Log in', app.page.getByRole('complementary', { name: 'Review' })).click();
  await expect(box('Reply')).toHaveValue('Half a reply');
  await box('Reply').press('ControlOrMeta+Enter');
  await app.caseRow('Log out').click();
  await expect(box('Comment')).toHaveValue('Half a thought');
  await box('Comment').press('ControlOrMeta+Enter');
  await expect(app.button('Pinned comment 1', image())).toBeVisible();
  await app.save();
  // An unanswered question would keep the window open.
  await app.close();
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
  const text = await crashPage(app, ':has(main):has(.toast)', 'document.body.innerText');
  expect(text).toMatch(/Survivor.*crashed and was reloaded/s);
});

test('when Windows logs off, the lock goes and the unsaved work stays', async ({ launch }) => {
  const path = draftPackage();
  const app = await launch(path);
  await app.page.getByLabel('Package title').fill('Unsaved');
  await expect.poll(app.title).toContain('Unsaved');
  const exited = once(app.process, 'exit');
  await app.inWindow((window) => void setTimeout(() => window.emit('session-end')));
  await exited;
  expect(existsSync(lockPath(path))).toBe(false);
  await expect((await launch()).button('Recover')).toBeVisible();
});

test('a fault in drawing the page is named, and the page comes back with every edit', async ({ launch }) => {
  const app = await launch(demoPackage());
  await app.menu('add-case');
  await expect(app.page.getByLabel('Case title')).toHaveValue('New case');
  await app.inWindow((window) => window.webContents.send('tasks', null));
  await expect(app.page.getByText(/Exhibit failed to show this .* Nothing is lost/)).toBeVisible();
  app.errors.length = 0;
  await app.button('Try again').click();
  await expect(app.page.getByText('Results of 5 cases')).toBeVisible();
});
