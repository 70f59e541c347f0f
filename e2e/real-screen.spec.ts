// Real keys, another application in front, and the X screen as the judge.
import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { shown } from '../src-main/testing/cli';
import { caseFile, draftPackage } from '../src-main/testing/packages';
import { expect } from './support/app';
import { boundsOf, startRun } from './support/bar';
import { activeWindowName, overlay, press, xdotool } from './support/desktop';
import {
  activate,
  APPLICATION,
  arrangement,
  click,
  COLOURS,
  drag,
  managedWindows,
  openApplication,
  savedPictures,
  screenshot,
  settledScreenshot,
  test,
  WINDOW_MANAGERS,
} from './support/real-screen';
import { expectStreams, streamCameraEnv, streamWindows } from './support/screen-stream';

test.skip(process.platform !== 'linux', 'These tests drive an X display.');

const OVERLAY = 'Exhibit capture';
/** The word “Summary” in Exhibit's window, which no capture changes and the application does not cover. */
const partOf = ({ x, y }) => ({ x: x + 45, y: y + 88, width: 70, height: 22 });

async function atWork(launch, { flags = [], args = [], geometry = '700x500+600+10', env = {} } = {}) {
  const path = draftPackage([caseFile('First'), caseFile('Second')]);
  const app = await launch(...args, path, { env });
  await app.inWindow((window) => window.setBounds({ x: 20, y: 100, width: 900, height: 600 }));
  await app.caseRow('First').click();
  await expect(app.page.getByLabel('Verdict: Checking…')).toHaveCount(0);
  const other = await openApplication(geometry, ...flags);
  xdotool('mousemove', other.x + 300, other.y + 300);
  return { app, path, other, own: managedWindows().find(({ name }) => name.includes('Exhibit')) };
}

/** Resolves once one of Exhibit's small windows is on the screen and takes the keys. */
async function asked(app, heading) {
  const page = await overlay(app, heading);
  await expect.poll(activeWindowName).toBe(OVERLAY);
  await settledScreenshot();
  return page;
}

const DESKTOPS = [
  ...Object.entries(WINDOW_MANAGERS).map(([name, windowManager]) => ({ name, windowManager })),
  { name: 'the camera of Windows and macOS', windowManager: WINDOW_MANAGERS.Openbox, isStreamed: true },
];

for (const { name, windowManager, isStreamed } of DESKTOPS) {
  const env = isStreamed ? streamCameraEnv() : {};

  /** Starts a run, and returns the bar's bounds once the application has the focus again. */
  const inRun = async (app) => {
    const bar = await boundsOf(app, await startRun(app, 'First'));
    await expectStreams(app, isStreamed ? 1 : 0);
    await activate(APPLICATION);
    return bar;
  };

  test.describe(name, { tag: name === 'Openbox' ? [] : '@system' }, () => {
    test.use({ windowManager: [windowManager, { scope: 'test' }] });

    test('a key takes the screen as it is, without the bar and confirmations, and every window stays', async ({
      launch,
    }) => {
      const { app, path, other, own } = await atWork(launch, { env });
      const bare = await settledScreenshot();
      const bar = await inRun(app);
      const [withBar, before] = [await settledScreenshot(), arrangement()];
      expect(withBar.rowsUnlike(bare, bar)).toBe(bar.height);

      press('ctrl+alt+s');
      // Asking the app would wake it, and hide that the key alone does not.
      const corner = { x: 1000, y: 800, width: 600, height: 200 };
      await expect.poll(() => screenshot().rowsUnlike(withBar, corner)).toBeGreaterThan(0);
      press('ctrl+alt+s');
      const [pictures] = await savedPictures(app, path, 2);
      const aroundBar = { x: bar.x - 30, y: bar.y - 4, width: bar.width + 60, height: bar.height + 4 };
      for (const picture of pictures)
        expect([aroundBar, corner, other, partOf(own)].map((area) => picture.rowsUnlike(bare, area))).toEqual(
          [0, 0, 0, 0],
        );

      const after = await settledScreenshot();
      expect([aroundBar, partOf(own)].map((area) => after.rowsUnlike(withBar, area))).toEqual([0, 0]);
      expect(arrangement()).toEqual(before);

      drag({ x: bar.x + 60, y: bar.y + 20, width: 100, height: -200 });
      await expect
        .poll(() => screenshot().rowsUnlike(bare, { ...bar, y: bar.y - 200, x: bar.x + 100 }))
        .toBe(bar.height);
      await expect.poll(() => screenshot().rowsUnlike(bare, aroundBar)).toBe(0);
      expect(arrangement()).toEqual(before);
      click(own.x + 100, own.y + own.height - 100);
      await expect.poll(activeWindowName).toContain('– Exhibit');
    });

    test('a burst keeps its order, its times, and the case that was selected at each key', async ({
      launch,
    }) => {
      const { app, path, other } = await atWork(launch, { flags: ['--clock'], env });
      if (isStreamed) await inRun(app);
      const start = Date.now();
      xdotool('key', '--delay', 100, ...Array(10).fill('ctrl+alt+s'));
      await app.menu('next-case');
      const [first] = await savedPictures(app, path, 10);
      const times = first.map((picture) => picture.timeShown(other));
      expect(times).toHaveLength(10);
      expect(times).toEqual(times.toSorted((a, b) => a - b));
      expect(times.at(-1)).toBeGreaterThan(times[0]);
      for (const { capturedAt } of shown(path).cases[0].evidence) {
        expect(capturedAt).toMatch(/[+-]\d\d:\d\d$/);
        expect(Date.parse(capturedAt)).toBeGreaterThanOrEqual(start - (start % 1000));
      }
    });

    test('a region and a window keep a tooltip, a delayed capture a menu, and a region can be repeated', async ({
      launch,
    }) => {
      test.skip(isStreamed === true, 'Only the X server reports the windows in a picture.');
      const { app, path, other, own } = await atWork(launch);
      const [bare, before] = [await settledScreenshot(), arrangement()];
      const corner = { x: other.x + other.width - 40, y: other.y + other.height - 20 };
      const isAsItWas = async (count) => {
        await expect(app.cards()).toHaveCount(count);
        await expect.poll(arrangement).toEqual(before);
        await expect.poll(() => screenshot().rowsUnlike(bare, partOf(own))).toBe(0);
      };
      const open = async (button, colour) => {
        click(corner.x, corner.y, button);
        await expect.poll(() => screenshot().colourAt(corner.x + 110, corner.y + 40)).toEqual(colour);
      };

      await open(2, COLOURS.tooltip);
      press('ctrl+alt+r');
      await asked(app, /Drag across a region/);
      drag({ x: corner.x - 80, y: corner.y - 60, width: 200, height: 100 });
      await isAsItWas(1);

      press('ctrl+alt+a');
      await isAsItWas(2);

      await open(2, COLOURS.tooltip);
      press('ctrl+alt+w');
      await asked(app, 'Choose a window to capture');
      press('Return');
      await isAsItWas(3);

      press('ctrl+alt+c');
      click(corner.x, corner.y, 3);
      await expect(app.cards()).toHaveCount(4);
      press('Escape');
      await isAsItWas(4);

      const [[region, again, window, delayed]] = await savedPictures(app, path, 4);
      expect([region.size, region.colourAt(5, 5), region.colourAt(150, 90)]).toEqual([
        [200, 100],
        COLOURS.application,
        COLOURS.tooltip,
      ]);
      expect([again.size, again.colourAt(5, 5), again.colourAt(150, 90)]).toEqual([
        [200, 100],
        COLOURS.application,
        bare.colourAt(corner.x + 70, corner.y + 30),
      ]);
      expect(window.size).toEqual([other.width + 90, other.height + 30]);
      expect([window.colourAt(0, 0), window.colourAt(window.width - 1, window.height - 1)]).toEqual([
        COLOURS.application,
        COLOURS.tooltip,
      ]);
      expect(delayed.colourAt(corner.x + 110, corner.y + 40)).toEqual(COLOURS.menu);
      expect(delayed.rowsUnlike(bare, { x: 1000, y: 800, width: 600, height: 200 })).toBe(0);
    });

    test('every window is back after a capture that is cancelled, refused or fails', async ({ launch }) => {
      const { app, own } = await atWork(launch, { env });
      const bar = await inRun(app);
      const [seen, before] = [await settledScreenshot(), arrangement()];
      const isAsItWas = async () => {
        await expect.poll(arrangement).toEqual(before);
        await expect
          .poll(() => [bar, partOf(own)].map((area) => screenshot().rowsUnlike(seen, area)))
          .toEqual([0, 0]);
      };

      for (const [keys, heading] of [
        ['ctrl+alt+r', /Drag across/],
        ['ctrl+alt+w', 'Choose a window'],
        ['ctrl+alt+n', 'Note for'],
      ]) {
        press(keys);
        await overlay(app, heading);
        await expect.poll(activeWindowName).toBe(OVERLAY);
        press('Escape');
        await isAsItWas();
      }

      // No X server refuses, so the answer of a system that does is stood in for.
      await app.electron.evaluate(({ desktopCapturer }) => {
        desktopCapturer.getSources = () => Promise.reject(new Error('No'));
      });
      press('ctrl+alt+w');
      await overlay(app, 'did not allow the capture');
      await isAsItWas();

      const recovery = join(process.env.EXHIBIT_HOME, 'recovery');
      rmSync(recovery, { recursive: true, force: true });
      writeFileSync(recovery, 'in the way');
      press('ctrl+alt+s');
      await overlay(app, 'Cannot write');
      await isAsItWas();
    });

    test('with no package to take it, a picture goes into a new one that leaves the focus alone', async ({
      launch,
    }) => {
      const path = draftPackage();
      writeFileSync(join(path, '..', `.~lock.${basename(path)}#`), '1');
      const app = await launch(path, { env });
      await openApplication('700x500+600+10');
      press('ctrl+alt+s');
      await overlay(app, 'Screenshot added to “New case”');
      expect(managedWindows().map(({ name }) => name)).toContain('Untitled package – Exhibit');
      expect(activeWindowName()).toBe(APPLICATION);
    });

    test('asked in its own window, Exhibit steps aside and comes back, also when maximised', async ({
      launch,
    }) => {
      const { app, path, other } = await atWork(launch, { env });
      if (isStreamed) await inRun(app);
      for (const count of [1, 2]) {
        await activate('– Exhibit');
        if (count === 2) await app.inWindow((window) => window.maximize());
        await expect.poll(() => managedWindows().at(-1).state.length).toBe(2 * (count - 1));
        await settledScreenshot();
        const before = arrangement();
        await app.menu('capture-screen');
        await expect(app.cards()).toHaveCount(count);
        await expect.poll(arrangement).toEqual(before);
        await expect
          .poll(() => screenshot().colourAt(other.x + 9, other.y + 300))
          .not.toEqual(COLOURS.application);
      }
      const [pictures] = await savedPictures(app, path, 2);
      expect(pictures.map((picture) => picture.colourAt(other.x + 9, other.y + 300))).toEqual([
        COLOURS.application,
        COLOURS.application,
      ]);
    });

    test('a recording starts unasked, shows its time, stops at a click, and leaves every window as it was', async ({
      launch,
    }) => {
      const { app, path, own } = await atWork(launch, { env });
      if (isStreamed) await inRun(app);
      const [bare, before] = [await settledScreenshot(), arrangement()];
      press('ctrl+alt+v');
      const page = await overlay(app, 'Recording');
      await expect(page.getByRole('timer')).toHaveText(/^0:0[2-9]|^0:[1-5]/);
      const sign = await boundsOf(app, page);
      expect(screenshot().rowsUnlike(bare, sign)).toBe(sign.height);
      expect(activeWindowName()).toBe(APPLICATION);

      const stop = await app.button('Stop', page).boundingBox();
      click(sign.x + stop.x + 10, sign.y + stop.y + 10);
      await overlay(app, 'Recording added to “First”');
      await expect.poll(arrangement).toEqual(before);
      await expect
        .poll(() => [sign, partOf(own)].map((area) => screenshot().rowsUnlike(bare, area)))
        .toEqual([0, 0]);
      await savedPictures(app, path, 0);
      expect(shown(path).cases[0].evidence).toMatchObject([
        { type: 'video/webm', capturedAt: expect.any(String) },
      ]);
    });

    test.describe('on a screen of 2560×1440', () => {
      test.use({ screenSize: '2560x1440' });
      for (const scale of isStreamed ? [1.5] : [1, 1.25, 1.5, 1.75]) {
        const tag = scale === 1.5 ? [] : '@system';
        test(`the picture is the screen pixel for pixel at ${100 * scale}%`, { tag }, async ({ launch }) => {
          // A pattern of single black and white pixels, which any resampling turns grey.
          execFileSync('xsetroot', ['-gray']);
          const { app, path } = await atWork(launch, { args: [`--force-device-scale-factor=${scale}`], env });
          const seen = await settledScreenshot();
          if (isStreamed) await inRun(app);
          press('ctrl+alt+s');
          const [[picture]] = await savedPictures(app, path, 1);
          expect(picture.size).toEqual([2560, 1440]);
          expect(picture.rowsUnlike(seen)).toBe(0);
        });
      }
    });
  });
}

test(
  'during a run, a slow camera still shows the moment of the key, and loses nothing if its stream fails',
  { tag: '@system' },
  async ({ launch }) => {
    execFileSync('xsetroot', ['-gray']);
    const args = ['--force-device-scale-factor=1.25'];
    const { app, path, other } = await atWork(launch, { args, env: streamCameraEnv(3000) });
    const bare = await settledScreenshot();
    const tooltip = { x: other.x + 310, y: other.y + 310, width: 120, height: 40 };
    await expectStreams(app, 0);
    await startRun(app, 'First');
    await expectStreams(app, 1);
    await activate(APPLICATION);

    // The tooltip opens after the key press, and long before the lossless picture is taken.
    xdotool('key', 'ctrl+alt+s', 'sleep', 1.5, 'click', 2);
    await expect(app.cards()).toHaveCount(1);
    const [first] = await streamWindows(app);
    await app.electron.evaluate(({ screen }) => screen.emit('display-added'));
    await expect.poll(() => streamWindows(app)).not.toContain(first);
    await expectStreams(app, 1);
    await app.menu('capture-bar');
    await expectStreams(app, 0);

    await startRun(app, 'First');
    await expectStreams(app, 1);
    const [id] = await streamWindows(app);
    press('ctrl+alt+s');
    await app.electron.evaluate(
      ({ BrowserWindow }, id) => void setTimeout(() => BrowserWindow.fromId(id).destroy(), 500),
      id,
    );
    await expectStreams(app, 0);
    const [[prompt, late]] = await savedPictures(app, path, 2);

    const centre = [tooltip.x + 60, tooltip.y + 20];
    for (const [channel, value] of prompt.colourAt(...centre).entries())
      expect(Math.abs(value - COLOURS.application[channel])).toBeLessThanOrEqual(4);
    expect(late.colourAt(...centre)).toEqual(COLOURS.tooltip);
    // Only the rows of the tooltip, rounded to whole tiles, may come from the lossy frame.
    const above = { x: 0, y: 0, width: bare.width, height: tooltip.y - 16 };
    const below = { ...above, y: tooltip.y + 56, height: bare.height - tooltip.y - 56 };
    expect([above, below].map((area) => prompt.rowsUnlike(bare, area))).toEqual([0, 0]);
  },
);
