// Real keys on two screens: Exhibit's window is on the first, and the application under test on the second.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unplugScreen } from '../scripts/several-screens';
import { newPackage, ok, shown } from '../src-main/testing/cli';
import { expect } from './support/app';
import { boundsOf, clickOnBar, startRun } from './support/bar';
import { activeWindowName, overlay, press, xdotool } from './support/desktop';
import {
  activate,
  APPLICATION,
  click,
  COLOURS,
  drag,
  openApplication,
  savedPictures,
  screenshot,
  settledScreenshot,
  test,
} from './support/real-screen';
import { expectStreams, streamCameraEnv } from './support/screen-stream';

test.skip(process.platform !== 'linux', 'These tests drive an X display.');

const FIRST = { x: 0, y: 0, width: 1366, height: 768 };
const SECOND = { x: 1366, y: 100, width: 1280, height: 800 };
const sizeOf = ({ width, height }) => [width, height];

test.use({ screenSize: [[FIRST, SECOND], { scope: 'test' }] });

async function atWork(launch, ...args) {
  const path = newPackage('Pay');
  for (const action of ['Open', 'Order', 'Leave']) ok('step', 'add', path, 'Pay', '--action', action);
  const app = await launch(path, ...args);
  expect(await app.electron.evaluate(({ screen }) => screen.getAllDisplays().length)).toBe(2);
  await app.caseRow('Pay').click();
  // Electron remembers where the pointer left its window, which is on the first screen.
  xdotool('mousemove', 700, 400, 'sleep', 0.1, 'mousemove', 1360, 760, 'sleep', 0.1);
  const other = await openApplication(`700x400+${SECOND.x + 100}+${SECOND.y + 50}`);
  const pointAtApplication = () => xdotool('mousemove', other.x + 300, other.y + 300);
  pointAtApplication();
  return { app, path, other, pointAtApplication };
}

/** Returns the area of a page's window in physical pixels. */
async function areaOf(app, page) {
  const [bounds, scale] = [await boundsOf(app, page), await page.evaluate(() => window.devicePixelRatio)];
  return Object.fromEntries(Object.entries(bounds).map(([name, value]) => [name, scale * value]));
}

/** Returns the screen that wholly contains a page's window. */
async function screenOf(app, page) {
  const { x, y, width, height } = await areaOf(app, page);
  return [FIRST, SECOND].find(
    (screen) =>
      x >= screen.x &&
      y >= screen.y &&
      x + width <= screen.x + screen.width &&
      y + height <= screen.y + screen.height,
  );
}

/** Waits for an overlay, checks that it is on the given screen, and returns its page. */
async function shownOn(screen, app, heading) {
  const page = await overlay(app, heading);
  expect(await screenOf(app, page), `The screen of ${heading}`).toEqual(screen);
  return page;
}

async function askedOn(screen, app, heading) {
  const page = await shownOn(screen, app, heading);
  await expect.poll(activeWindowName).toBe('Exhibit capture');
  return page;
}

test.describe('two screens', { tag: '@system' }, () => {
  test('every capture, prompt and confirmation uses the screen under the pointer', async ({ launch }) => {
    const { app, path, other, pointAtApplication } = await atWork(launch);
    press('ctrl+alt+s');
    await shownOn(SECOND, app, 'Screenshot added');

    press('ctrl+alt+r');
    expect(await areaOf(app, await askedOn(SECOND, app, /Drag across/))).toEqual(SECOND);
    drag({ x: other.x - 50, y: other.y + 100, width: 200, height: 100 });
    await expect(app.cards()).toHaveCount(2);
    xdotool('mousemove', 5, 760);
    press('ctrl+alt+a');
    await expect(app.cards()).toHaveCount(3);

    press('ctrl+alt+r');
    expect(await areaOf(app, await askedOn(FIRST, app, /Drag across/))).toEqual(FIRST);
    press('Escape');
    await expect.poll(activeWindowName).toBe(APPLICATION);

    pointAtApplication();
    press('ctrl+alt+w');
    await askedOn(SECOND, app, 'Choose a window');
    press('Return');
    await expect(app.cards()).toHaveCount(4);

    xdotool('mousemove', 5, 760);
    press('ctrl+alt+c');
    await shownOn(FIRST, app, 'Screenshot in');
    pointAtApplication();
    await shownOn(SECOND, app, 'Screenshot added');

    const [[whole, region, again, window, delayed]] = await savedPictures(app, path, 5);
    for (const picture of [whole, delayed])
      expect([picture.size, picture.colourAt(400, 300)]).toEqual([sizeOf(SECOND), COLOURS.application]);
    for (const picture of [region, again]) {
      expect([picture.size, picture.colourAt(55, 50)]).toEqual([[200, 100], COLOURS.application]);
      expect(picture.colourAt(45, 50)).not.toEqual(COLOURS.application);
    }
    expect([window.size, window.colourAt(0, 0)]).toEqual([sizeOf(other), COLOURS.application]);
  });

  test('at 200%, both recorders show their indicator on the screen that they record', async ({ launch }) => {
    const { app, path, other } = await atWork(launch, '--force-device-scale-factor=2');
    press('ctrl+alt+k');
    const indicator = await shownOn(SECOND, app, 'Recording steps');
    click(other.x + 300, other.y + 200);
    await expect(indicator.getByRole('status')).toHaveText('1');
    press('ctrl+alt+k');
    await shownOn(SECOND, app, '1 step recorded');
    const [[picture]] = await savedPictures(app, path, 1);
    const ring = picture.colourAt(other.x + 300 - SECOND.x, other.y + 200 - SECOND.y - 22);
    expect([picture.size, ring]).toEqual([sizeOf(SECOND), [0xe0, 0x26, 0x1e]]);

    press('ctrl+alt+v');
    const picker = await askedOn(SECOND, app, 'Choose a screen to record');
    await picker.getByRole('button', { name: 'Screen 2' }).click();
    await expect((await shownOn(SECOND, app, 'Recording')).getByRole('timer')).not.toHaveText('0:00');
    press('ctrl+alt+v');
    await shownOn(SECOND, app, 'Recording added');
    const videoSize = (video) => [video.videoWidth, video.videoHeight];
    await expect.poll(() => app.page.locator('video').evaluate(videoSize)).toEqual(sizeOf(SECOND));

    // In scaled units, the physical position of the first screen's centre lies on the second.
    xdotool('mousemove', 700, 400);
    press('ctrl+alt+s');
    await shownOn(FIRST, app, 'Screenshot added');
  });

  test('with Electron’s camera, a screen without an id is found by its shape, and never guessed', async ({
    launch,
  }) => {
    const { app, path } = await atWork(launch, { env: { EXHIBIT_TEST_CAMERA: 'electron' } });
    // Imitates Windows, which may leave out the ids, and list the screens in any order or incompletely.
    const listOnly = (indexes) =>
      app.electron.evaluate(({ desktopCapturer }, listed) => {
        globalThis.getSources ??= desktopCapturer.getSources;
        desktopCapturer.getSources = async (options) => {
          const sources = await globalThis.getSources(options);
          return listed.map((index) => ({ ...sources[index], display_id: '' }));
        };
      }, indexes);

    for (const [indexes, message] of [
      [[1, 0], 'Screenshot added'],
      [[0], 'no picture of this screen'],
      [[1, 1], 'did not say which screen'],
    ]) {
      await listOnly(indexes);
      press('ctrl+alt+s');
      await shownOn(SECOND, app, message);
    }
    const [[found, both]] = await savedPictures(app, path, 2);
    expect([found.size, found.colourAt(400, 300)]).toEqual([sizeOf(SECOND), COLOURS.application]);
    expect([both.size, both.colourAt(SECOND.width + 400, 300)]).toEqual([
      [2 * SECOND.width, SECOND.height],
      COLOURS.application,
    ]);
  });

  test('during a run each screen has a stream, and a key takes the one under the pointer', async ({
    launch,
  }) => {
    const { app, path, pointAtApplication } = await atWork(launch, { env: streamCameraEnv() });
    await startRun(app, 'Pay');
    await expectStreams(app, 2);
    pointAtApplication();
    press('ctrl+alt+p');
    await shownOn(SECOND, app, 'Screenshot added to step 1');
    xdotool('mousemove', 5, 760);
    press('ctrl+alt+p');
    await shownOn(FIRST, app, 'Screenshot added to step 2');
    const [[second, first]] = await savedPictures(app, path, 2);
    expect([second.size, first.size]).toEqual([sizeOf(SECOND), sizeOf(FIRST)]);
    expect(second.colourAt(400, 300)).toEqual(COLOURS.application);
  });

  test('a run takes the application’s screen wherever the bar is, and the bar survives unplugging', async ({
    launch,
  }) => {
    const { app, path, pointAtApplication } = await atWork(launch);
    let bar = await startRun(app, 'Pay');
    const dragBar = async (width, height) => {
      // The bar is invisible for a moment after each screenshot.
      await settledScreenshot();
      const { x, y } = await boundsOf(app, bar);
      drag({ x: x + 60, y: y + 20, width, height });
    };
    const bottomOf = ({ y, height }) => y + height;
    expect(await screenOf(app, bar)).toEqual(SECOND);
    await activate(APPLICATION);
    press('ctrl+alt+p');
    await expect(bar.getByRole('status')).toHaveText('Step 1 passed');
    await shownOn(SECOND, app, 'Screenshot added to step 1');

    await dragBar(-1400, -800);
    await expect.poll(() => boundsOf(app, bar)).toMatchObject({ y: FIRST.y });
    expect(await screenOf(app, bar)).toEqual(FIRST);
    await clickOnBar(app, bar, /^Fail/);
    await askedOn(FIRST, app, 'What happened in step 2?');
    xdotool('type', 'Error 500');
    press('Return');
    await expect(bar.getByRole('status')).toHaveText('Step 2 failed');
    await expect.poll(activeWindowName).toBe(APPLICATION);

    pointAtApplication();
    press('ctrl+alt+s');
    await shownOn(SECOND, app, 'Screenshot added to step 3');
    press('ctrl+alt+p');
    await expect(bar.getByRole('heading')).toHaveText('Run finished: 1 failed.');
    for (const picture of (await savedPictures(app, path, 4)).flat())
      expect([picture.size, picture.colourAt(400, 300)]).toEqual([sizeOf(SECOND), COLOURS.application]);
    expect(shown(path).cases[0]).toMatchObject({
      steps: [{ status: 'pass' }, { status: 'fail', actual: 'Error 500' }, { status: 'pass' }],
      evidence: [{ step: 1 }, { step: 2 }, { step: 3 }, { step: 3 }],
    });

    await dragBar(1400, 860);
    await expect.poll(async () => bottomOf(await boundsOf(app, bar))).toBe(bottomOf(SECOND));
    const docked = await boundsOf(app, bar);
    const settings = () => JSON.parse(readFileSync(join(process.env.EXHIBIT_HOME, 'settings.json'), 'utf8'));
    await expect.poll(() => settings().barPlace.x).toBe(docked.x);
    await app.menu('capture-bar');
    xdotool('mousemove', 5, 760);
    bar = await startRun(app, 'Pay');
    await expect.poll(() => screenOf(app, bar)).toEqual(SECOND);
    expect((await boundsOf(app, bar)).x).toBe(docked.x);

    unplugScreen(1);
    await expect.poll(() => screenOf(app, bar)).toEqual(FIRST);
    expect(screenshot().size).toEqual(sizeOf(FIRST));
  });
});
