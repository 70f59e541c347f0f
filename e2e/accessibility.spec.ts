// The screens that no journey passes, and the settings that change them all.
import { join } from 'node:path';
import { ok } from '../src-main/testing/cli';
import { fileWith, scratch } from '../src-main/testing/files';
import { wav } from '../src-main/testing/images';
import { caseFile, casePath, draftPackage } from '../src-main/testing/packages';
import { tampered } from '../src-main/testing/zips';
import { demoPackage, expect, test } from './support/app';
import { nameTester, startRun } from './support/bar';
import { otherApplication, overlay } from './support/desktop';
import { checkScreen, COLOUR_RULES, faultsOf } from './support/screens';

test.describe.configure({ timeout: 300_000 });

async function checkDialog(app, name) {
  await expect(app.dialog()).toBeVisible();
  await checkScreen(app, name);
  await app.page.keyboard.press('Escape');
  await expect(app.page.getByRole('dialog')).toHaveCount(0);
}

test('the check of a screen finds a fault that is put there', async ({ launch }) => {
  const { page } = await launch();
  expect(await faultsOf(page)).toEqual([]);
  await page.evaluate(() => {
    const button = document.querySelector('main').appendChild(document.createElement('button'));
    button.style.minWidth = '200vw';
    document.querySelector('h1').style.opacity = 0.1;
  });
  expect(await faultsOf(page, COLOUR_RULES)).toContainEqual(expect.stringMatching(/^color-contrast/));
  expect(await faultsOf(page)).toEqual(
    expect.arrayContaining([expect.stringMatching(/^button-name/), expect.stringMatching(/^<button/)]),
  );
});

test('dialogs, editors and menus', async ({ launch }) => {
  const path = demoPackage();
  ok('key', 'generate', '--name', 'QA', '--email', 'qa@example.com', { env: { EXHIBIT_PASSPHRASE: '' } });
  ok(
    'add',
    path,
    'Pay by invoice',
    fileWith('beep.wav', wav(1)),
    fileWith('dump.bin', Buffer.alloc(9)),
    fileWith('long.log', 'line\n'.repeat(30_000)),
  );
  const app = await launch(path);
  await app.resize(800, 600);
  await app.willChoose(demoPackage());
  for (const command of ['compare', 'keys', 'shortcuts', 'settings', 'convert']) {
    await app.menu(command);
    await checkDialog(app, `other ${command}`);
  }
  for (const button of ['Add author', 'Custom fields…']) {
    await app.button(button).click();
    await checkDialog(app, `other ${button}`);
  }
  await app.caseRow('Pay by card').click();
  for (const button of ['Change the execution time', 'Mark up']) {
    await app.button(button).click();
    await checkDialog(app, `other ${button}`);
  }
  await app.pick('Evidence actions', 'Move to another case…', app.cards().first());
  await checkDialog(app, 'other move');
  await app.button('Edit').click();
  await checkScreen(app, 'other Markdown editor');
  await app.button('Capture').click();
  await checkScreen(app, 'other menu');
  await app.page.keyboard.press('Escape');
  await app.caseRow('Refund an order').click();
  await app.button('Edit', app.cards().first()).click();
  await checkScreen(app, 'other HTTP editor');
  await app.caseRow('Pay by invoice').click();
  await checkScreen(app, 'other files');
  await app.caseRow('Pay by card').click({ modifiers: ['Shift'] });
  await checkScreen(app, 'other selection');
});

test('the windows for capturing', async ({ launch }) => {
  const app = await launch(demoPackage());
  await nameTester(app);
  const close = await otherApplication();
  for (const [command, heading] of [
    ['bar', 'Pay by invoice'],
    ['note', /^Note for/],
    ['window', /^Choose a window/],
    ['region', /^Drag across/],
  ]) {
    await app.menu(`capture-${command}`);
    const page = await overlay(app, heading);
    await checkScreen(app, `capture ${command}`, page);
    await Promise.all([page.waitForEvent('close'), page.keyboard.down('Escape').catch(() => undefined)]);
  }
  close();
});

test('an altered and locked package, a pack, and work to recover', async ({ launch }) => {
  const altered = tampered(
    draftPackage(),
    (entries) => (entries[casePath(2)] = caseFile('Log out', [], { passed: 'pass' })),
  );
  fileWith('.~lock.tampered.evp#', '1', join(altered, '..'));
  let app = await launch(altered);
  await app.resize(800, 600);
  await checkScreen(app, 'other altered');
  await app.caseRow('Log out').click();
  await checkScreen(app, 'other altered case');
  await app.button('Remove lock…').click();
  await checkDialog(app, 'other lock');
  await app.close();

  const pack = join(scratch(), 'demo.epack');
  ok('export', demoPackage(), '--format', 'epack', '--out', pack);
  app = await launch(pack);
  await checkScreen(app, 'other pack');
  await app.page
    .getByRole('treeitem', { name: /case\.json/ })
    .first()
    .click();
  await checkScreen(app, 'other artifact');
  await app.button('Sign…').click();
  await checkDialog(app, 'other sign');
  await app.close();

  app = await launch(demoPackage());
  await app.page.getByLabel('Package title').fill('Unsaved');
  await expect(app.button('Save')).toBeEnabled();
  await app.kill();
  app = await launch();
  await expect(app.button('Recover')).toBeVisible();
  await checkScreen(app, 'other recovery');
});

test('at 200% in the smallest window, nothing is out of reach', async ({ launch }) => {
  const app = await launch(demoPackage());
  await app.resize(800, 600);
  await app.inWindow(({ webContents }) => webContents.setZoomFactor(2));
  await expect.poll(() => app.page.evaluate(() => innerWidth)).toBe(400);
  await checkScreen(app, 'zoom summary');
  await app.menu('next-case');
  await checkScreen(app, 'zoom case');
  await app.menu('review-panel');
  await checkScreen(app, 'zoom review');
  for (const command of ['attest', 'export']) {
    await app.menu(command);
    await expect(app.dialog().locator('[type=submit]')).toBeInViewport({ ratio: 1 });
    await checkDialog(app, `zoom ${command}`);
  }
  const bar = await startRun(app, 'Pay by card');
  await expect.poll(() => bar.evaluate(() => [innerWidth, devicePixelRatio])).toEqual([800, 2]);
  for (const name of ['Pass', 'Capture', 'Close the bar'])
    await expect(app.button(name, bar)).toBeInViewport({ ratio: 1 });
});

test('right-to-left text runs from the right, dates follow the locale, and nothing moves', async ({
  launch,
}) => {
  const note = { kind: 'text/plain', value: 'plain:تم الدفع!' };
  const path = draftPackage([
    caseFile('الدفع (2)', [note], { execution_datetime: '2026-03-02T22:14:07+05:30' }),
  ]);
  const app = await launch(path, { env: { LANG: 'de_DE.UTF-8', LANGUAGE: 'de', LC_ALL: 'de_DE.UTF-8' } });
  await app.page.emulateMedia({ reducedMotion: 'reduce' });
  await app.caseRow('الدفع').click();
  await expect(app.page.getByText('02.03.2026, 22:14 (UTC+05:30)')).toBeVisible();
  await expect(app.caseTitles()).toHaveCSS('direction', 'rtl');
  const [first, last] = await app.page.getByText('تم الدفع!').evaluate(({ firstChild }) =>
    [0, firstChild.length - 1].map((at) => {
      const range = new Range();
      range.setStart(firstChild, at);
      range.setEnd(firstChild, at + 1);
      return range.getBoundingClientRect().x;
    }),
  );
  expect(last).toBeLessThan(first);
  await app.button('Aufnahme').click();
  expect(await app.page.evaluate(() => document.getAnimations().length)).toBe(0);
});
