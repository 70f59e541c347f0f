// Gives each test its own desktop, and inspects it through the X server and the window manager.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { startDisplay } from '../../scripts/display';
import { scratch } from '../../src-main/testing/files';
import { jsonIn, unzip } from '../../src-main/testing/zips';
import { expect, test as appTest } from './app';
import { activeWindowName, xdotool } from './desktop';

export const WINDOW_MANAGERS = {
  Openbox: ['openbox'],
  'xfwm4 with its compositor': ['dbus-run-session', 'xfwm4', '--compositor=on', '--vblank=off'],
};

export const APPLICATION = 'Application under test';
export const COLOURS = { application: [0, 128, 128], tooltip: [255, 238, 0], menu: [204, 0, 204] };

const output = (command, ...args) => spawnSync(command, args.map(String), { encoding: 'utf8' }).stdout;

export const test = appTest.extend({
  // What reaches the screen is checked with Chromium started as a user starts it.
  skipsGpu: false,
  windowManager: [WINDOW_MANAGERS.Openbox, { option: true }],
  screenSize: ['1600x1000', { option: true }],
  desk: [
    async ({ windowManager, screenSize }, use) => {
      const before = process.env.DISPLAY;
      const folder = scratch();
      const { env, stop } = await startDisplay(screenSize, windowManager, {
        XDG_CONFIG_HOME: folder,
        XDG_CACHE_HOME: folder,
      });
      process.env.DISPLAY = env.DISPLAY;
      await expect.poll(() => output('xprop', '-root', '_NET_SUPPORTING_WM_CHECK')).toContain('window id');
      await use();
      stop();
      process.env.DISPLAY = before;
    },
    { auto: true },
  ],
});

/** Opens and focuses the application under test, and returns its window. It exits when the desktop closes. */
export async function openApplication(geometry, ...flags) {
  spawn('/usr/bin/python3', [join(import.meta.dirname, 'application.py'), APPLICATION, geometry, ...flags], {
    stdio: 'ignore',
  });
  await activate(APPLICATION);
  return managedWindows().at(-1);
}

export async function activate(name) {
  await expect.poll(() => managedWindows().some((window) => window.name.includes(name))).toBe(true);
  xdotool('windowactivate', managedWindows().findLast((window) => window.name.includes(name)).id);
  await expect.poll(activeWindowName).toContain(name);
}

/** Returns the window manager's windows, from the bottom of the stack to the top. */
export function managedWindows() {
  const ids = output('xprop', '-root', '_NET_CLIENT_LIST_STACKING').match(/0x\w+/g) ?? [];
  return ids.map((id) => {
    const info = output('xwininfo', '-id', id);
    const number = (label) => Number(new RegExp(`${label}: +(-?\\d+)`).exec(info)?.[1]);
    return {
      id: Number(id),
      name: output('xdotool', 'getwindowname', Number(id)).trim().replace('• ', ''),
      x: number('upper-left X'),
      y: number('upper-left Y'),
      width: number('Width'),
      height: number('Height'),
      state:
        output('xprop', '-id', id, '_NET_WM_STATE')
          .match(/HIDDEN|MAXIMIZED_\w+/g)
          ?.sort() ?? [],
    };
  });
}

/** Returns the windows and the focus, which a capture must not change. */
export const arrangement = () => ({ windows: managedWindows(), focus: xdotool('getactivewindow') });

const PNG_TO_PPM = `import sys; from PIL import Image
Image.open(sys.stdin.buffer).convert('RGB').save(sys.stdout.buffer, 'PPM')`;
const PPM_HEADER = /^P6\n(?:#.*\n)*(\d+) (\d+)\n255\n/;

/** The pixels of an image, read from a binary PPM file. */
export class Picture {
  constructor(ppm) {
    const [header, width, height] = PPM_HEADER.exec(ppm.toString('latin1', 0, 200));
    [this.width, this.height] = [Number(width), Number(height)];
    this.rgb = ppm.subarray(header.length);
  }

  /** Decodes a PNG independently of Exhibit's code. */
  static fromPng(png) {
    return new Picture(
      execFileSync('/usr/bin/python3', ['-c', PNG_TO_PPM], { input: png, maxBuffer: 2 ** 27 }),
    );
  }

  get size() {
    return [this.width, this.height];
  }

  row = ({ x, y, width }) => this.rgb.subarray(3 * (y * this.width + x), 3 * (y * this.width + x + width));
  colourAt = (x, y) => [...this.row({ x, y, width: 1 })];

  /** Reads a colour such as #2a7 as the number 0x2a7, which also works in a lossy picture. */
  digitsAt = (x, y) => this.colourAt(x, y).reduce((sum, channel) => 16 * sum + Math.round(channel / 0x11), 0);

  /** Reads the time on the application's clock, given the position of its window. */
  timeShown({ x, y }) {
    const shown = 0x1000 * this.digitsAt(x + 10, y + 10) + this.digitsAt(x + 50, y + 10);
    return Date.now() - ((Date.now() - shown) % 2 ** 24);
  }

  /** How many rows of an area differ from the same area of another picture. */
  rowsUnlike(other, { x, y, width, height } = { x: 0, y: 0, width: this.width, height: this.height }) {
    const rows = Array.from({ length: height }, (_, at) => ({ x, y: y + at, width }));
    return rows.filter((row) => !this.row(row).equals(other.row(row))).length;
  }
}

export function screenshot() {
  // Tests poll the screen, and PPM needs neither compressing nor decoding.
  const path = join(scratch(), 'screen.ppm');
  execFileSync('scrot', [path]);
  const picture = new Picture(readFileSync(path));
  rmSync(path);
  return picture;
}

/** Takes a screenshot once the screen has stopped changing. */
export async function settledScreenshot() {
  let last = screenshot();
  await expect.poll(() => last.rowsUnlike((last = screenshot())), { intervals: [300] }).toBe(0);
  return last;
}

/** The PNG files of each case of a saved package. */
function filesIn(path) {
  const files = unzip(path);
  return jsonIn(path).test_cases.map(({ id }) =>
    JSON.parse(files[`test_cases/${id}.json`])
      .evidence.filter(({ kind }) => kind === 'image/png')
      .map(({ value }) => files[value.replace(':', '/')]),
  );
}

/** Saves repeatedly until the package holds `count` pictures, and returns them. */
export async function savedPictures(app, path, count) {
  await expect
    .poll(
      async () => (
        await app.page.evaluate(() => window.exhibit.invoke('file:save')),
        filesIn(path).flat().length
      ),
    )
    .toBe(count);
  return filesIn(path).map((files) => files.map((png) => Picture.fromPng(png)));
}

export function click(x, y, button = 1) {
  xdotool('mousemove', x, y, 'click', button);
}

export function drag({ x, y, width, height }) {
  xdotool(
    'mousemove',
    x,
    y,
    'mousedown',
    1,
    'sleep',
    0.1,
    'mousemove',
    x + width,
    y + height,
    'sleep',
    0.1,
    'mouseup',
    1,
  );
}
