// Real clicks in real Chromium, on a desktop of the test's own.
import { newPackage, ok, shown } from '../src-main/testing/cli';
import { unzip } from '../src-main/testing/zips';
import { expect } from './support/app';
import { startRun } from './support/bar';
import { clickedPage, TITLE } from './support/clicked-page';
import { overlay, press, xdotool } from './support/desktop';
import { filesHolding } from './support/home';
import { activate, click, savedPictures, screenshot, test } from './support/real-screen';
import { expectStreams, streamCameraEnv } from './support/screen-stream';
import { checkScreen } from './support/screens';

test.skip(process.platform !== 'linux', 'These tests drive an X display.');

const PASSWORD = 'Zebra-Quartz-71';
const hooks = (app) =>
  app.electron.evaluate(
    ({ app }) => app.getAppMetrics().filter(({ name }) => name?.includes('step recorder')).length,
  );
const pause = () => xdotool('sleep', 0.5);

async function atWork(launch, path, env = {}) {
  const app = await launch(path, { env });
  await app.inWindow((window) => window.setBounds({ x: 0, y: 40, width: 640, height: 600 }));
  await app.caseTitles().first().click();
  return { app, shop: await clickedPage() };
}

async function pressOnSign(app, sign, name) {
  const [{ x, y }, box] = [
    await app.inWindow((window) => window.getBounds(), null, sign),
    await app.button(name, sign).boundingBox(),
  ];
  click(Math.round(x + box.x + box.width / 2), Math.round(y + box.y + box.height / 2));
}

async function recordsClicks(launch, { isStreamed }) {
  const path = newPackage('Buy');
  const { app, shop } = await atWork(launch, path, isStreamed ? streamCameraEnv() : {});
  expect(await hooks(app)).toBe(0);
  press('ctrl+alt+k');
  const sign = await overlay(app, 'Recording steps');
  expect(await hooks(app)).toBe(1);
  await expectStreams(app, isStreamed ? 1 : 0);
  await checkScreen(app, 'recording steps', sign);
  const clickOn = (name, button) => (pause(), click(...shop.spotOf(name), button));

  clickOn('password');
  xdotool('type', PASSWORD);
  clickOn('Log in');
  pause();
  xdotool('mousemove', ...shop.spotOf('Add to basket'), 'click', '--repeat', 2, '--delay', 80, 1);
  pause();
  click(100, 500);
  clickOn('Checkout', 3);
  await expect(sign.getByRole('status')).toHaveText('5');
  expect(shop.coveredRowsIn(screenshot())).toBeGreaterThan(40);
  await pressOnSign(app, sign, 'Pause');
  await overlay(app, 'Paused');
  await expect.poll(() => hooks(app)).toBe(0);
  clickOn('Save');
  await pressOnSign(app, sign, 'Go on');
  await overlay(app, 'Recording steps');
  clickOn('Cancel order');
  await expect(sign.getByRole('status')).toHaveText('6');
  await expect.poll(() => filesHolding('Cancel order')).toContain('journal.jsonl');
  press('ctrl+alt+k');
  await overlay(app, '6 steps recorded');
  await expect.poll(() => hooks(app)).toBe(0);
  await expectStreams(app, 0);
  expect(filesHolding(PASSWORD.slice(0, 5))).toBe('');

  const [pictures] = await savedPictures(app, path, 5);
  const [{ steps, evidence }] = shown(path).cases;
  expect(steps.map(({ action }) => action)).toEqual([
    'Click the marked spot',
    'Type some text',
    'Click "Log in"',
    'Double-click "Add to basket"',
    'Right-click "Checkout"',
    'Click "Cancel order"',
  ]);
  expect(evidence).toMatchObject(
    [1, 3, 4, 5, 6].map((step) => ({
      step,
      caption: expect.stringContaining(TITLE),
      capturedAt: expect.any(String),
    })),
  );
  // Without the X server's help, the place of an overlay is striped.
  expect(pictures.map(isStreamed ? shop.strayPixelsIn : shop.coveredRowsIn)).toEqual([0, 0, 0, 0, 0]);
  expect(pictures.map(shop.pressesIn)).toEqual([0, 1, 2, 4, 6]);
  const [x, y] = shop.spotOf('Log in');
  expect(pictures[1].colourAt(x, y - 22)).toEqual([0xe0, 0x26, 0x1e]);
  expect([ok('search', path, 'basket', '--images'), filesHolding(PASSWORD.slice(0, 5))]).toEqual([
    expect.stringContaining('item 5'),
    '',
  ]);
  expect(Object.values(unzip(path)).some((bytes) => bytes.includes(PASSWORD.slice(0, 5)))).toBe(false);
  await shop.browser.close();

  await activate('Exhibit');
  await app.page.getByRole('group', { name: 'Step 1', exact: true }).focus();
  for (const next of ['Type some text', 'Click "Log in"']) {
    await app.page.keyboard.press('Delete');
    await expect(app.page.locator('.step:focus textarea').first()).toHaveValue(next);
  }
  await app.save();
  expect(shown(path).cases[0].evidence.map(({ step }) => step)).toEqual([1, 2, 3, 4]);
}

test('each click becomes a step, with the screen before it and the words at it, and nothing typed is kept', ({
  launch,
}) => recordsClicks(launch, { isStreamed: false }));

test('so it does with the slow camera of Windows', ({ launch }) =>
  recordsClicks(launch, { isStreamed: true }));

test('during a planned step, the pictures go to that step', async ({ launch }) => {
  const path = newPackage('Buy');
  for (const action of ['Log in', 'Pay']) ok('step', 'add', path, 'Buy', '--action', action);
  const { app, shop } = await atWork(launch, path);
  await startRun(app, 'Buy');
  await app.page.evaluate(() => window.exhibit.invoke('settings:change', { shootsWithResult: false }));
  press('ctrl+alt+k');
  await overlay(app, 'Recording steps');
  // The bar is over the footer as well as the indicator.
  await expect.poll(() => shop.coveredRowsIn(screenshot())).toBeGreaterThan(100);
  for (const act of [
    () => click(...shop.spotOf('Log in')),
    () => press('ctrl+alt+p'),
    () => click(...shop.spotOf('Voucher')),
    () => press('ctrl+alt+k'),
  ]) {
    pause();
    act();
  }
  await overlay(app, 'recorded');
  await shop.browser.close();
  const [pictures] = await savedPictures(app, path, 2);
  expect(pictures.map(shop.coveredRowsIn)).toEqual([0, 0]);
  expect(shown(path).cases[0]).toMatchObject({
    steps: [{ action: 'Log in', status: 'pass' }, { action: 'Pay' }],
    evidence: [
      { step: 1, caption: expect.stringMatching(/^Click "Log in" · Example Shop/) },
      { step: 2, caption: expect.stringMatching(/^Click the "Voucher" field/) },
    ],
  });
});

test('on Wayland it says why it cannot, and the rest goes on', async ({ launch }) => {
  const app = await launch('--ozone-platform=x11', newPackage('Buy'), {
    env: { XDG_SESSION_TYPE: 'wayland' },
  });
  await app.menu('capture-steps');
  await expect(app.page.getByRole('alert')).toContainText(
    'Wayland lets no application see the clicks in another',
  );
  await app.menu('add-case');
  await expect(app.caseTitles()).toHaveCount(2);
});
