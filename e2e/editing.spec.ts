import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { shown, verified } from '../src-main/testing/cli';
import { fileWith, scratch } from '../src-main/testing/files';
import { png, wav } from '../src-main/testing/images';
import { caseFile, draftPackage, TWO_CASES } from '../src-main/testing/packages';
import { jsonIn, zipEntries } from '../src-main/testing/zips';
import { expect, test } from './support/app';
import { rasterize, TINY_IMAGES, webm } from './support/browser-media';

const SVG =
  '<svg xmlns="http://www.w3.org/2000/svg" width="8" height="6"><rect width="8" height="6" fill="teal"/></svg>';

test('a package with every kind of evidence is all there after a restart', async ({ launch }) => {
  const path = join(scratch(), 'everything.evp');
  let app = await launch();
  let { page } = app;
  const images = {
    png: png(8, 6),
    svg: SVG,
    jpg: await rasterize(page, SVG, 8, 6, 'image/jpeg'),
    webp: await rasterize(page, SVG, 8, 6, 'image/webp'),
    ...Object.fromEntries(
      Object.entries(TINY_IMAGES).map(([extension, data]) => [extension, Buffer.from(data, 'base64')]),
    ),
  };
  const others = [
    fileWith('tone.wav', wav(30)),
    fileWith('clip.webm', await webm(page)),
    fileWith('tool.exe', 'MZ\0\0'),
    fileWith('wide.log', Buffer.from('\ufeffGröße', 'utf16le')),
  ];

  await app.button('New package').click();
  await page.getByLabel('Package title').fill('Everything');
  await page.getByLabel('Description').fill('One of each');
  await app.button('Add author').click();
  await page.getByLabel('Name').fill('QA Team');
  await page.keyboard.press('Enter');
  await app.button('Custom fields…').click();
  await app.button('Add field').click();
  await page.getByLabel('Name').fill('Browser');
  await page.keyboard.press('Enter');
  await expect(app.button('Edit Browser')).toBeVisible();
  await app.button('Close').click();

  await app.button('Add the first case').click();
  await expect(page.getByLabel('Case title')).toBeFocused();
  await page.keyboard.type('Notes');
  await app.button('Failed').click();
  await page.getByLabel('Browser').fill('Firefox');
  await app.button('Change the execution time').click();
  await page.getByLabel('Date and time').fill('2026-03-02T10:14:07');
  await app.button('Change').click();
  await app.button('Add Text').click();
  await page.getByLabel('Text', { exact: true }).pressSequentially('Plain <b>text</b>');
  await app.button('Add Markdown').click();
  await page.getByLabel('Markdown', { exact: true }).last().fill('| a |\n|---|\n| cell |');
  await expect(page.getByRole('group', { name: 'Preview' }).getByRole('cell')).toHaveText('cell');
  await app.button('Add HTTP Exchange').click();
  await page.getByLabel('Request').fill('GET /basket HTTP/1.1\nHost: example.com');
  await page.getByLabel('Response').fill('HTTP/1.1 404 Not Found\n\n{"a":1}');
  await app.addFiles(...others);
  await expect(app.cards()).toHaveCount(7);
  await app.cards().first().getByLabel('Caption').fill('First');

  await app.button('New case').click();
  await expect(page.getByLabel('Case title')).toHaveValue('New case');
  await page.getByLabel('Case title').fill('Images');
  await app.addFiles(
    ...Object.entries(images).map(([extension, bytes]) => fileWith(`image.${extension}`, bytes)),
  );
  await expect(app.cards()).toHaveCount(7);
  expect(await app.title()).toBe('• Everything – Exhibit');
  await app.save(path);
  await app.close();
  expect(readdirSync(dirname(path))).toEqual(['everything.evp']);
  expect(verified(path)).toMatchObject({ status: 0, findings: [] });
  expect(zipEntries(path)).toHaveLength(16);
  expect(shown(path)).toMatchObject({
    description: 'One of each',
    authors: [{ name: 'QA Team' }],
    cases: [{ status: 'fail', executedAt: expect.stringMatching(/^2026-03-02T10:14:07/) }, {}],
  });

  app = await launch();
  ({ page } = app);
  await app.button(/everything\.evp/).click();
  await app.caseRow('Notes').click();
  await expect(app.caseRow('Notes')).toContainText('Firefox');
  await expect(page.getByRole('article', { name: '1. First' })).toContainText('Plain <b>text</b>');
  await expect(page.getByRole('cell')).toHaveText('cell');
  await expect(page.locator('.http-badge')).toHaveText(['GET', '404 Not Found']);
  await app.button('Raw').click();
  await expect(page.getByRole('group', { name: 'Response' })).toContainText('{"a":1}');
  await app.cards().last().scrollIntoViewIfNeeded();
  await expect(app.cards().last()).toContainText('Größe');
  for (const [tag, time] of [
    ['audio', 25],
    ['video', 0.5],
  ]) {
    await expect.poll(() => page.locator(tag).evaluate((player) => player.readyState)).toBeGreaterThan(0);
    const seek = (player, to) =>
      new Promise((resolve) =>
        Object.assign(player, { onseeked: () => resolve(player.currentTime), currentTime: to }),
      );
    expect(await page.locator(tag).evaluate(seek, time)).toBeCloseTo(time);
  }
  const saved = join(scratch(), 'tool.exe');
  await app.willChoose(saved);
  await app.button('Save…').click();
  await expect(page.getByText('Saved tool.exe.')).toBeVisible();
  expect(readFileSync(saved, 'utf8')).toBe('MZ\0\0');

  await app.caseRow('Images').click();
  await page.getByAltText('image.png').click();
  for (const extension of Object.keys(images)) {
    await expect
      .poll(() =>
        app
          .dialog()
          .getByAltText(`image.${extension}`)
          .evaluate((image) => image.naturalWidth),
      )
      .toBe(8);
    await page.keyboard.press('ArrowRight');
  }
  await app.button('Zoom in').click();
  await expect
    .poll(() =>
      app
        .dialog()
        .getByRole('img')
        .evaluate((image) => image.width),
    )
    .toBe(12);
});

test('cases and evidence are reordered, moved, duplicated and deleted', async ({ launch }) => {
  const path = draftPackage([...TWO_CASES, caseFile('Search')]);
  const app = await launch(path);
  const { page } = app;

  await app.caseRow('Search').dragTo(app.caseRow('Log in'), { targetPosition: { x: 50, y: 3 } });
  await expect(app.caseTitles()).toHaveText(['Search', 'Log in', 'Log out']);
  await app.caseRow('Log in').click();
  await page.keyboard.press('Alt+ArrowDown');
  await expect(app.caseTitles()).toHaveText(['Search', 'Log out', 'Log in']);

  await app
    .cards()
    .last()
    .getByRole('heading')
    .dragTo(app.cards().first(), { targetPosition: { x: 200, y: 3 } });
  await expect(app.cards().first()).toHaveAccessibleName('1. Home page');
  await app.cards().first().getByLabel('Caption').press('Alt+ArrowDown');
  await expect(app.cards().last()).toHaveAccessibleName('2. Home page');
  await app.cards().last().getByRole('heading').dragTo(app.caseRow('Search'));
  await expect(app.cards()).toHaveCount(1);
  await app.pick('Evidence actions', 'Move to another case…');
  await page.getByLabel('Find a case').fill('out');
  await page.keyboard.press('Enter');
  await expect(app.cards()).toHaveCount(0);

  await page.keyboard.press('ControlOrMeta+d');
  await expect(page.getByLabel('Case title')).toHaveValue('Log in (copy)');
  await app.caseRow('Log out').click();
  await app.pick('Evidence actions', 'Delete', app.cards().first());
  await app.caseRow('Log out').click();
  await page.keyboard.press('Delete');
  await app.button('Undo', page.getByRole('region', { name: 'Notices' })).click();
  await expect(app.caseTitles()).toHaveCount(4);

  await app.button('Summary').click();
  await app.button('Custom fields…').click();
  await app.button('Remove Environment').click();
  await app.page.keyboard.press('Escape');
  await app.save();
  expect(
    shown(path).cases.map(({ title, evidence }) => [title, ...evidence.map(({ type }) => type)]),
  ).toEqual([['Search', 'image/png'], ['Log out', 'text/plain'], ['Log in'], ['Log in (copy)']]);
  expect(jsonIn(path).custom_metadata).toEqual({});
});

test('only the rows in view are in the page, and the last is a key away', async ({ launch }) => {
  const app = await launch(draftPackage(Array.from({ length: 2000 }, (_, at) => caseFile(`Case ${at + 1}`))));
  await app.caseTitles().first().click();
  await app.page.keyboard.press('End');
  await expect(app.caseRow('Case 2000')).toBeInViewport();
  expect(await app.caseTitles().count()).toBeLessThan(50);
});
