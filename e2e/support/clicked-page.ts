import { expect } from '@playwright/test';
import { scratch } from '../../src-main/testing/files';
import { launchBrowser } from './browsers';
import { activate } from './real-screen';

export const BUTTONS = ['Log in', 'Add to basket', 'Checkout', 'Cancel order', 'Save'];
export const TITLE = 'Example Shop';

/** An area of the screen that the page's footer fills, and in which Exhibit's overlays appear. */
const FOOTER = { x: 650, y: 640, width: 920, height: 345 };
const STRIPE_GREYS = [0x90, 0xb0];

/**
 * A page with a patch and a footer whose colour counts the mouse presses. The colour changes as soon as the
 * button goes down.
 */
const PAGE = `<title>${TITLE}</title><style>
  body { margin: 0; font: 15px 'Liberation Sans' } #patch { height: 80px; background: #000 }
  footer { position: fixed; inset: auto 0 0; height: 45vh; background: inherit }
  label { margin-left: 40px } button, input { margin: 40px 0 0 40px; padding: 8px 16px; font: inherit } button:nth-child(even) { border: 0; background: #2a56c6; color: white }</style>
  <div id="patch"><footer></footer></div>${BUTTONS.map((name) => `<button>${name}</button>`).join('')}<br><input type="password"><br><label>Voucher <input value="SPRING"></label>
  <script>let count = 0; onmousedown = () => { count++; patch.style.background = '#' + count.toString(16).padStart(3, '0') }; oncontextmenu = () => false</script>`;

/** Opens the page in real Chromium on the test's desktop, as the application under test. */
export async function clickedPage() {
  const browser = await launchBrowser('Chromium', scratch(), {
    headless: false,
    defaultViewport: null,
    more: ['--window-position=620,0', '--window-size=960,1000', '--disable-gpu'],
  });
  const [page] = await browser.pages();
  await page.setContent(PAGE);
  await activate(TITLE);
  await expect.poll(() => page.evaluate(() => screenX)).toBeGreaterThan(500);
  const spots = await page.$$eval('#patch, button, input', (all) =>
    all.map((each) => {
      const { x, y, width, height } = each.getBoundingClientRect();
      const side = (outerWidth - innerWidth) / 2;
      return [
        screenX + side + x + width / 2,
        screenY + outerHeight - innerHeight - side + y + height / 2,
      ].map(Math.round);
    }),
  );
  const [patch, ...controls] = spots;
  return {
    browser,
    patch,
    spotOf: (name) => controls[[...BUTTONS, 'password', 'Voucher'].indexOf(name)],
    /** Returns the number of mouse presses that the page had received when the screenshot was taken. */
    pressesIn: (picture) => picture.digitsAt(...patch),
    /** Counts the pixels of the footer that have neither its colour nor that of the stripes over an overlay. */
    strayPixelsIn(picture) {
      const allowed = [picture.colourAt(...patch), ...STRIPE_GREYS.map((grey) => [grey, grey, grey])];
      const isNear = (colour, other) => colour.every((value, at) => Math.abs(value - other[at]) <= 8);
      let count = 0;
      for (let y = FOOTER.y; y < FOOTER.y + FOOTER.height; y += 2)
        for (let x = FOOTER.x; x < FOOTER.x + FOOTER.width; x += 2) {
          const colour = picture.colourAt(x, y);
          if (!allowed.some((other) => isNear(colour, other))) count++;
        }
      return count;
    },
    /** Counts the rows of the footer that have anything in them but the current colour of the patch. */
    coveredRowsIn(picture) {
      const plain = Buffer.alloc(3 * FOOTER.width, Buffer.from(picture.colourAt(...patch)));
      return picture.rowsUnlike({ row: () => plain }, FOOTER);
    },
  };
}
