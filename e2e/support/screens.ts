// Accessibility and layout checks for any screen, and keyboard navigation.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';

/** Where to save a picture of each screen, for a person to look through. */
const PICTURES = process.env.EXHIBIT_TEST_SCREENS;

/** Controls that stick out of the window's width, and regions that scroll sideways. */
export const overflowing = (page) =>
  page.evaluate(() =>
    [...document.querySelectorAll('button, input, select, main, aside, .dialog-body')]
      .filter((element) => element.checkVisibility())
      .filter((element) =>
        element.matches('main, aside, div')
          ? element.scrollWidth > element.clientWidth + 1
          : element.getBoundingClientRect().right > innerWidth + 1,
      )
      .map((element) => element.outerHTML.slice(0, 120)),
  );

/** The axe rules whose result depends on the theme. */
export const COLOUR_RULES = ['color-contrast', 'link-in-text-block'];

/** Runs the given axe rules, or else all of them, and looks for elements that overflow. */
export async function faultsOf(page, rules) {
  // By default, axe's large script is sent to the page and compiled again for every check.
  const isLoaded = page.frames().length === 1 && (await page.evaluate(() => 'axe' in globalThis));
  const { violations } = await new AxeBuilder({ page, axeSource: isLoaded ? ';' : undefined })
    // `resultTypes` saves axe from describing each element that passes.
    .options({ resultTypes: ['violations'], ...(rules && { runOnly: rules }) })
    // The default mode opens a blank page, which Playwright cannot do in Electron.
    .setLegacyMode()
    .analyze();
  const found = violations.flatMap(({ id, nodes }) =>
    nodes.map(({ html }) => `${id}: ${html.slice(0, 200)}`),
  );
  return [...found, ...(await overflowing(page))];
}

/** Checks, in the light and the dark theme, that axe finds no violation and that nothing overflows. */
export async function checkScreen(app, name, page = app.page) {
  await page.waitForFunction(() =>
    [...document.querySelectorAll('.placeholder, .verdict-chip[aria-busy=true]')].every((each) => {
      const { top, bottom } = each.getBoundingClientRect();
      return bottom <= 0 || top >= innerHeight;
    }),
  );
  for (const colorScheme of ['dark', 'light']) {
    await page.emulateMedia({ colorScheme });
    const rules = colorScheme === 'dark' ? COLOUR_RULES : undefined;
    expect.soft(await faultsOf(page, rules), `${name}, ${colorScheme}`).toEqual([]);
    if (PICTURES) await savePictures(app, page, join(PICTURES, `${name} ${colorScheme}`));
  }
}

async function savePictures(app, page, stem) {
  // Playwright's own screenshot is cut off when the page is zoomed.
  const save = async (size) => {
    await page.waitForTimeout(400);
    const png = await app.inWindow(
      async (window) => (await window.capturePage()).toPNG().toString('base64'),
      null,
      page,
    );
    writeFileSync(`${stem} ${size}.png`, png, 'base64');
  };
  await save('small');
  if (page !== app.page) return;
  await app.inWindow((window) => window.maximize());
  await save('maximised');
  await app.inWindow((window) => window.unmaximize());
  await page.waitForTimeout(400);
}

/** Presses Tab until `target` has the focus, which must show. Then presses `key`, if one is given. */
export async function tabTo(target, key) {
  await target.waitFor();
  const hasFocus = () => target.evaluate((element) => element === document.activeElement);
  for (let presses = 0; presses < 80 && !(await hasFocus()); presses++)
    await target.page().keyboard.press('Tab');
  await expect(target).toBeFocused();
  await expect(target).toHaveCSS('outline-style', 'solid');
  if (key) await target.page().keyboard.press(key);
}
