import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { NO_DICTIONARIES } from '../src-main/desktop/windows/spelling';
import { fileWith, scratch } from '../src-main/testing/files';
import { png } from '../src-main/testing/images';
import {
  caseFile,
  contentOf,
  draftEntries,
  draftPackage,
  PICTURE_PATH,
  TIME,
  TWO_CASES,
} from '../src-main/testing/packages';
import { makeZip } from '../src-main/testing/zips';
import { expect, test } from './support/app';
import { activeWindowName, copy, inspect, overlay, press } from './support/desktop';
import { clickAt, clipboard, dragBetween, pointIn, watchSystemMenus } from './support/pointer';

const inline = (kind, bytes, more) => ({
  kind,
  value: `base64:${Buffer.from(bytes).toString('base64')}`,
  ...more,
});
const CAPTURED = { x_exhibit: { version: 1, captured_at: TIME } };
const EVIDENCE = [
  inline('image/png', png(200, 60), { caption: 'Basket', original_filename: '../a:b.png', ...CAPTURED }),
  { kind: 'text/markdown', value: 'plain:**Größe** is wrong', caption: 'Remark' },
  inline('application/x-dump', 'MZ\0\0', { original_filename: 'core.dump', ...CAPTURED }),
];
const source = () => draftPackage([caseFile('Full', EVIDENCE), caseFile('Empty')]);
const target = () => draftPackage([caseFile('Target')]);

const itemsIn = async (path) =>
  (await contentOf(path)).cases.map(({ items }) => items.map(({ id, ...item }) => item));
const copiedText = () => clipboard('UTF8_STRING').toString();
const entries = (page) => page.getByRole('menuitem');

async function openAt(launch, path, title, ...options) {
  const app = await launch(path, ...options);
  await app.caseRow(title).click();
  await expect.poll(activeWindowName).toContain('Exhibit');
  return app;
}

test('text fields, cases and images have menus, for the pointer and the keyboard', async ({ launch }) => {
  const app = await openAt(launch, source(), 'Full');
  const { page } = app;
  const systemMenu = await watchSystemMenus(app);

  await copy('UTF8_STRING', 'Pasted');
  clickAt(await pointIn(app, app.cards().last().getByLabel('Caption')), 3);
  await expect.poll(systemMenu).toEqual(['Paste']);
  for (const key of ['Down', 'Return']) press(key);
  await expect(app.cards().last()).toHaveAccessibleName('3. Pasted');

  await page.getByText('Größe').selectText();
  await page.getByText('Größe').click({ button: 'right' });
  await entries(page).getByText('Copy selected text').click();
  await expect.poll(copiedText).toBe('Größe');

  await page.getByAltText('Basket').click();
  press('shift+F10');
  await expect(entries(page)).toHaveText([/^Copy image/, 'Copy the text in it', 'Save to disk…']);
  press('Escape');
  await expect(entries(page)).toHaveCount(0);
  await expect(app.dialog().getByRole('group', { name: 'Image' })).toBeFocused();
  press('Escape');

  await app.caseRow('Empty').click({ modifiers: ['Shift'] });
  clickAt(await pointIn(app, app.caseRow('Full')), 3);
  await entries(page).getByText('Mark as Failed').click();
  await expect(page.getByRole('listbox').getByRole('img', { name: 'Failed' })).toHaveCount(2);
  await app.caseRow('Empty').click();
  press('Menu');
  await entries(page).getByText('Rename').click();
  await expect(page.getByLabel('Case title')).toBeFocused();

  await app.menu('capture-note');
  const note = await overlay(app, /^Note for/);
  await note.getByLabel('Note').fill('Typed');
  clickAt(await pointIn(app, note.getByLabel('Note')), 3);
  await expect.poll(systemMenu).toEqual(['Paste', 'Select All']);
  press('Escape');
  await expect.poll(systemMenu).toBeUndefined();
  await expect(note.getByLabel('Note')).toHaveValue('Typed');
});

test('copied evidence reaches other programs, and another package whole, after its own is closed', async ({
  launch,
}) => {
  const [from, to] = [source(), target()];
  const expected = await itemsIn(from);
  // Someone else's lock makes it read-only.
  fileWith('.~lock.test.evp#', '', join(from, '..'));
  const app = await openAt(launch, to, 'Target');
  const opened = app.electron.waitForEvent('window');
  await app.willChoose(from);
  await app.menu('open');
  const other = await opened;
  const activate = async (page) => {
    await app.inWindow((window) => window.focus(), null, page);
    await expect.poll(() => app.inWindow((window) => window.isFocused(), null, page)).toBe(true);
  };
  await other.getByRole('option', { name: 'Full' }).click();

  const checks = [
    async () => expect(await inspect(app, clipboard('image/png'))).toMatchObject({ width: 200, height: 60 }),
    () => expect(copiedText()).toBe('**Größe** is wrong'),
    () => expect(copiedText()).toBe('core.dump'),
  ];
  for (const [index, check] of checks.entries()) {
    await activate(other);
    await other.getByRole('article').nth(index).getByRole('heading').click();
    press('ctrl+c');
    await expect(async () => check()).toPass({ timeout: 15_000 });
    if (index === 2) {
      await other.getByRole('article').first().getByRole('heading').click({ button: 'right' });
      await expect(entries(other)).toHaveText([/^Copy image/, 'Copy the text in it', 'Save to disk…']);
      const closed = other.waitForEvent('close');
      await app.inWindow((window) => void setTimeout(() => window.close()), null, other);
      await closed;
    }
    await activate(app.page);
    if (index === 0) press('ctrl+v');
    else await app.pick('Case actions', 'Paste as evidence');
    await expect(app.cards()).toHaveCount(index + 1);
  }
  await app.save();
  await app.close();
  expect(await itemsIn(to)).toEqual([expected[0]]);
  expect(expected[0][0].capturedAt).toBe(TIME);
  expect(existsSync(join(process.env.EXHIBIT_HOME, 'copies'))).toBe(false);
});

test('altered evidence is neither copied nor dragged out', async ({ launch }) => {
  const app = await openAt(
    launch,
    makeZip({ ...draftEntries(TWO_CASES), [PICTURE_PATH]: png(9, 9) }),
    'Log in',
  );
  const alert = app.page.getByRole('region', { name: 'Notices' }).getByRole('alert');
  await copy('UTF8_STRING', 'Before');
  await app.pick('Evidence actions', 'Copy image', app.cards().last());
  await expect(alert).toContainText('Home page.png was altered');
  expect(copiedText()).toBe('Before');
  await app.button('Dismiss').click();
  const image = await pointIn(app, app.page.getByAltText('Home page'));
  await dragBetween(image, image, () => expect(alert).toContainText('Home page.png was altered'));
  expect(readdirSync(join(process.env.EXHIBIT_HOME, 'copies'))).toEqual([]);
});

test('evidence is dragged into another process as a file, and within its window is only moved', async ({
  launch,
}) => {
  const [from, to] = [source(), target()];
  const [[picture, remark]] = await itemsIn(from);
  const other = await openAt(launch, to, 'Target', { env: { EXHIBIT_HOME: scratch() } });
  await other.inWindow((window) => window.setBounds({ x: 900, y: 30, width: 680, height: 600 }));
  const app = await openAt(launch, from, 'Full');
  await app.inWindow((window) => window.setBounds({ x: 0, y: 30, width: 860, height: 900 }));
  await expect.poll(() => app.page.evaluate(() => innerWidth)).toBe(860);
  const image = app.page.getByAltText('Basket');
  const drag = async (handle, receiver, place, sign, down) =>
    dragBetween(await pointIn(app, handle), await pointIn(receiver, place, 0.5, down), () =>
      expect(receiver.page.locator(sign)).toBeVisible(),
    );

  await drag(image, other, other.page.getByRole('main'), '.drop-zone');
  await expect(other.cards()).toHaveCount(1);
  await drag(
    app.cards().nth(1).getByTitle('Drag to another application'),
    other,
    other.page.getByRole('main'),
    '.drop-zone',
  );
  await expect(other.cards()).toHaveCount(2);
  // The window has not seen the pointer since, and still takes another program's file.
  await app.drop(fileWith('dropped.log', 'log'));
  await expect(app.cards()).toHaveCount(4);
  await app.page.keyboard.press('ControlOrMeta+z');
  await expect(app.cards()).toHaveCount(3);
  const copies = join(process.env.EXHIBIT_HOME, 'copies');
  expect(statSync(copies).mode & 0o777).toBe(0o700);

  await drag(image, app, app.cards().first(), '[data-drop]');
  await drag(image, app, app.cards().last(), '[data-drop=after]', 0.9);
  await expect(app.cards().last()).toHaveAccessibleName('3. Basket');
  await drag(image, app, app.caseRow('Empty'), '[data-drop=into]');
  await expect(app.cards()).toHaveCount(2);
  await drag(app.cards().first().getByRole('heading'), app, app.caseRow('Empty'), '[data-drop=into]');
  await expect(app.cards()).toHaveCount(1);

  for (const each of [app, other]) await each.save();
  expect((await itemsIn(from)).map((items) => items.length)).toEqual([1, 2]);
  expect((await itemsIn(to))[0]).toMatchObject([
    { filename: 'a_b.png', digest: picture.digest },
    { filename: 'Remark.md', digest: remark.digest },
  ]);
});

test('what is pasted says when, and what is dropped does not', async ({ launch }) => {
  const path = target();
  const app = await openAt(launch, path, 'Target', { env: { TZ: 'Asia/Kolkata' } });
  for (const [count, type, content] of [
    [1, 'image/png', png(30, 20)],
    [2, 'UTF8_STRING', 'Seen'],
    [3, 'text/uri-list', `${pathToFileURL(fileWith('pasted.log', 'log'))}\r\n`],
  ]) {
    await copy(type, content);
    press('ctrl+v');
    await expect(app.cards().locator('time')).toHaveText(Array(count).fill(/:\d\d:\d\d.*\(UTC\+05:30\)$/));
  }
  await expect(app.cards().first()).not.toContainText('.png');
  await app.drop(fileWith('dropped.log', 'log'));
  await expect(app.cards()).toHaveCount(4);
  await app.save();
  const pasted = expect.stringMatching(/\+05:30$/);
  expect((await itemsIn(path))[0].map(({ capturedAt }) => capturedAt)).toEqual([
    pasted,
    pasted,
    pasted,
    undefined,
  ]);
});

test('a long case has a strip of thumbnails, of which only those in view are in the page', async ({
  launch,
}) => {
  const shots = Array.from({ length: 60 }, (_, at) =>
    inline('image/png', png(400 + at, 100), { caption: `Shot ${at + 1}` }),
  );
  const app = await openAt(
    launch,
    draftPackage([caseFile('Short', EVIDENCE), caseFile('Long', shots)]),
    'Short',
  );
  const { page } = app;
  await expect(app.cards()).toHaveCount(3);
  await expect(app.button('Thumbnails')).toHaveCount(0);
  await app.caseRow('Long').click();
  await app.button('Thumbnails').click();
  const tiles = page.getByRole('listbox', { name: 'Thumbnails' }).getByRole('option');
  await tiles.nth(4).click();
  await expect(page.getByRole('article', { name: '5. Shot 5' })).toBeInViewport();
  for (const key of ['End', 'ArrowLeft']) await page.keyboard.press(key);
  const chosen = page.getByRole('article', { name: '59. Shot 59' });
  await expect(chosen).toBeInViewport();
  await page.keyboard.press('Enter');
  await expect(chosen).toBeFocused();
  await expect
    .poll(() =>
      tiles
        .last()
        .locator('img')
        .evaluate((image) => image.naturalWidth),
    )
    .toBe(168);
  expect(await tiles.count()).toBeLessThan(20);
  await app.button('Hide the thumbnails').click();
  await expect(tiles).toHaveCount(0);
});

test('a dictionary that Chromium lacks is not downloaded, and code is not spell-checked', async ({
  launch,
}) => {
  const app = await openAt(launch, target(), 'Target');
  const { page } = app;
  await app.button('Add HTTP Exchange').click();
  for (const label of ['Request', 'Response', 'Search'])
    await expect(page.getByLabel(label, { exact: true })).toHaveJSProperty('spellcheck', false);
  await expect(page.getByLabel('Caption')).toHaveJSProperty('spellcheck', true);

  // Should the guard ever fail, the request ends at this proxy.
  const proxy = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
  await once(proxy, 'listening');
  const log = join(scratch(), 'network.json');
  await app.electron.evaluate(
    async ({ session: { defaultSession } }, [path, port]) => {
      await defaultSession.netLog.startLogging(path);
      await defaultSession.setProxy({ proxyRules: `127.0.0.1:${port}` });
      await new Promise((resolve) => {
        defaultSession.once('spellcheck-dictionary-download-failure', resolve);
        // As on Windows, for a language that the system cannot check.
        defaultSession.setSpellCheckerLanguages(['pl']);
      });
      await defaultSession.netLog.stopLogging();
    },
    [log, proxy.address().port],
  );
  proxy.close();
  const { events } = JSON.parse(readFileSync(log, 'utf8'));
  const addresses = new Set(events.flatMap(({ params }) => params?.url ?? []));
  expect([...addresses]).toEqual([expect.stringContaining(NO_DICTIONARIES)]);
});
