// Capturing on GNOME's compositor with its real share dialog, under XWayland and natively.
import { newPackage, ok, shown } from '../src-main/testing/cli';
import { fileWith } from '../src-main/testing/files';
import { expect } from './support/app';
import { startRun } from './support/bar';
import { overlay, press, xdotool } from './support/desktop';
import { drag, savedPictures, screenshot } from './support/real-screen';
import {
  ALWAYS_ON_TOP_KEY,
  answerShareDialog,
  applicationShare,
  clickAt,
  DESKTOP_KEYS,
  SCREEN,
  test,
} from './support/wayland';

test.skip(process.platform !== 'linux', 'These tests drive a Wayland desktop.');

const REFUSAL = 'Nothing was captured, because the screen was not shared';

function plan() {
  const path = newPackage();
  const rows = ['Title,Action,Expected', 'Pay,Order,Listed', 'Pay,Pay,Paid', 'Pay,Leave,Gone'];
  ok('import', path, fileWith('plan.csv', rows.join('\n')));
  return path;
}

/** Waits for the region selector to cover the screen, and drags across a part of it. */
async function selectRegion(app, area) {
  const selector = await overlay(app, /^Drag/);
  await expect.poll(() => selector.evaluate(() => [innerWidth, innerHeight])).toEqual([1366, 768]);
  // The selector dims the screen.
  await expect.poll(() => applicationShare(screenshot())).toBeLessThan(0.1);
  xdotool('mousemove', area.x - 2, area.y);
  drag(area);
}

for (const [name, ozonePlatform] of Object.entries({ 'under XWayland': 'x11', natively: 'wayland' }))
  test.describe(name, { tag: '@system' }, () => {
    test.use({ ozonePlatform });
    // The compositor draws and streams the screen without a GPU.
    test.slow();

    test('a whole run needs one permission, and no overlay is in its pictures', async ({
      launchOnWayland,
    }) => {
      const path = plan();
      const { app, openNativeApplication } = await launchOnWayland(path);
      const application = await openNativeApplication();
      const bar = await startRun(app, 'Pay');
      await answerShareDialog('Share');
      await expect(bar.getByRole('button', { name: 'Copy exhibit capture pass' })).toBeVisible();
      await expect(bar.getByRole('main')).not.toContainText('Ctrl+Alt');
      if (ozonePlatform === 'wayland') {
        await expect.poll(() => app.inWindow((window) => window.isFocused(), null, bar)).toBe(true);
        press(ALWAYS_ON_TOP_KEY);
      }
      clickAt(20, 400);

      press(DESKTOP_KEYS.pass);
      await overlay(app, 'Screenshot added to step 1');
      press(DESKTOP_KEYS.screen);
      await overlay(app, 'Screenshot added to step 2');
      // The bar is on the screen, above the application.
      await expect.poll(() => applicationShare(screenshot())).toBeLessThan(0.9);
      xdotool('type', 'still focused');
      press(DESKTOP_KEYS.fail);
      const question = await overlay(app, 'What happened in step 2?');
      await expect.poll(() => app.inWindow((window) => window.isFocused(), null, question)).toBe(true);
      xdotool('type', 'Error 500');
      press('Return');
      await expect(bar.getByRole('region')).toContainText('Step 3 of 3');
      press(DESKTOP_KEYS.region);
      await selectRegion(app, { x: 1100, y: 740, width: -800, height: -540 });
      await savedPictures(app, path, 4);
      await app.button('Capture', bar).click();
      await app.button('Capture a Window', bar).click();
      await selectRegion(app, { x: 100, y: 400, width: 400, height: 300 });
      await savedPictures(app, path, 5);

      press(DESKTOP_KEYS.pass);
      await expect(bar.getByRole('heading', { name: 'Run finished: 1 failed.' })).toBeVisible();

      const [pictures] = await savedPictures(app, path, 6);
      const whole = [SCREEN.width, SCREEN.height];
      expect(pictures.map(({ size }) => size)).toEqual([whole, whole, whole, [800, 540], [400, 300], whole]);
      // Only the pointer may have another colour.
      for (const picture of pictures) expect(applicationShare(picture)).toBeGreaterThan(0.998);
      expect(shown(path).cases[0].steps).toMatchObject([
        { status: 'pass' },
        { status: 'fail', actual: 'Error 500' },
        { status: 'pass' },
      ]);
      clickAt(20, 400);
      press('Return');
      expect(await application.typed).toBe('still focused\n');
    });

    test('Cancel is explained and loses nothing, and the next capture asks again', async ({
      launchOnWayland,
    }) => {
      const path = plan();
      const { app } = await launchOnWayland(path);
      const refusal = app.page.getByRole('alert').filter({ hasText: REFUSAL });
      for (const command of ['capture-window', 'capture-record']) {
        await app.menu(command);
        await answerShareDialog('Cancel');
        await refusal.getByRole('button').click();
        await expect(refusal).toHaveCount(0);
      }

      await app.menu('capture-steps');
      await expect(app.page.getByRole('alert')).toContainText('Wayland lets no application see the clicks');

      await startRun(app, 'Pay');
      await answerShareDialog('Cancel');
      press(DESKTOP_KEYS.pass);
      await answerShareDialog('Cancel');
      await overlay(app, REFUSAL);
      press(DESKTOP_KEYS.pass);
      await answerShareDialog('Share');
      await savedPictures(app, path, 1);
      expect(shown(path).cases[0]).toMatchObject({
        steps: [{ status: 'pass' }, { status: 'pass' }, {}],
        evidence: [{ step: 2 }],
      });

      // A video of the shared screen needs no further permission.
      press(DESKTOP_KEYS.record);
      await expect((await overlay(app, 'Recording')).getByRole('timer')).not.toHaveText('0:00');
      press(DESKTOP_KEYS.record);
      await overlay(app, 'Recording added to step 3');
    });
  });
