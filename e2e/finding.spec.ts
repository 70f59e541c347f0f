import { join } from 'node:path';
import { ok, shown } from '../src-main/testing/cli';
import { fileWith, scratch } from '../src-main/testing/files';
import { caseFile, draftPackage, TWO_CASES } from '../src-main/testing/packages';
import { expect, test } from './support/app';

test('search finds titles, captions, fields, text, files and comments as you type', async ({ launch }) => {
  const path = draftPackage([...TWO_CASES, caseFile('Café')]);
  ok('comment', path, 'Café', '--text', 'Flaky on Monday', '--author', 'R');
  ok('add', path, 'Log out', fileWith('a.log', Buffer.from('\ufeffNullPointer', 'utf16le')));
  const app = await launch(path);
  for (const [query, titles] of [
    ['LOG', ['Log in', 'Log out']],
    ['cafe', ['Café']],
    ['home', ['Log in']],
    ['staging', ['Log in']],
    ['button log', ['Log out']],
    ['nullpointer', ['Log out']],
    ['absent', []],
    ['monday', ['Café']],
  ]) {
    await app.page.keyboard.press('ControlOrMeta+f');
    await app.page.keyboard.type(query);
    await expect(app.caseTitles()).toHaveText(titles);
  }
  await app.page.keyboard.press('Enter');
  await expect(app.page.getByLabel('Case title')).toHaveValue('Café');
});

test('a search shows its results from their start, however far the list was scrolled', async ({ launch }) => {
  const app = await launch(
    draftPackage(Array.from({ length: 300 }, (_, at) => caseFile(`${at % 2 ? 'Odd' : 'Even'} ${at}`))),
  );
  await app.page.getByRole('listbox').press('End');
  await expect(app.caseRow('Odd 299')).toBeInViewport();
  await app.page.getByLabel('Search').fill('even');
  await expect(app.caseRow('Even 0')).toBeInViewport();

  // Choosing one of them moves nothing.
  const list = app.page.getByRole('listbox');
  await list.evaluate((element) => element.scrollTo(0, 46 * 50));
  await app.caseRow('Even 104').click();
  await expect(app.page.getByLabel('Case title')).toHaveValue('Even 104');
  await expect(list).toHaveJSProperty('scrollTop', 46 * 50);
});

test('several cases are changed or deleted as one step, and undo works across a save', async ({ launch }) => {
  const path = draftPackage([...TWO_CASES, caseFile('Search')]);
  const app = await launch(path);
  const { keyboard } = app.page;
  await app.caseRow('Log out').click();
  await keyboard.press('Shift+ArrowDown');
  await expect(app.page.getByRole('heading', { name: '2 cases selected' })).toBeVisible();
  await keyboard.press('ControlOrMeta+1');
  await app.page.getByLabel('Filter').selectOption('Passed');
  await expect(app.caseTitles()).toHaveCount(3);
  await app.caseRow('Log in').click({ modifiers: ['ControlOrMeta'] });
  await keyboard.press('Delete');
  await app.save();
  expect(shown(path).cases).toEqual([]);

  await keyboard.press('ControlOrMeta+z');
  await keyboard.press('ControlOrMeta+z');
  await expect(app.caseTitles()).toHaveText(['Log in']);
  await keyboard.press('ControlOrMeta+Shift+z');
  await expect(app.caseTitles()).toHaveCount(3);
  await keyboard.press('ControlOrMeta+/');
  await expect(app.dialog()).toContainText(/Capture the Screen.*Ctrl\+Alt\+S.*Mark as Passed/);
});

test('a new run has the cases and fields, and no results or evidence', async ({ launch }) => {
  const path = join(scratch(), 'second.evp');
  const app = await launch(draftPackage());
  await app.menu('new-run');
  await expect.poll(() => app.electron.windows().length).toBe(2);
  app.page = app.electron.windows()[1];
  await expect(app.caseTitles()).toHaveCount(2);
  await app.save(path);
  expect(shown(path)).toMatchObject({
    fields: [{ id: 'env', primary: true }],
    cases: [
      { title: 'Log in', status: null, evidence: [], fields: { env: 'staging' } },
      { title: 'Log out', status: null, evidence: [] },
    ],
  });
});
