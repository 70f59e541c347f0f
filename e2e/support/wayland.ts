// Gives each test its own Wayland desktop, which fills an X display and gets its keys and clicks from there.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { startDisplay } from '../../scripts/display';
import { startWaylandDesktop } from '../../scripts/wayland-desktop';
import { CLI } from '../../src-main/testing/cli';
import { fileWith, scratch } from '../../src-main/testing/files';
import { expect, test as appTest } from './app';
import { xdotool } from './desktop';
import { COLOURS, screenshot } from './real-screen';

export const SCREEN = { width: 1366, height: 768 };

/** The keys of the desktop that run `exhibit capture`. They differ from Exhibit's own. */
export const DESKTOP_KEYS = { screen: 'F5', region: 'F6', record: 'F7', pass: 'F8', fail: 'F9' };

/** Does what Always on Top in the menu of the focused window does. */
export const ALWAYS_ON_TOP_KEY = 'F4';

/** The compositor alone cannot bind a key to a command, so the window manager around it does. */
function openboxWithKeys() {
  const bindings = Object.entries(DESKTOP_KEYS).map(
    ([action, key]) =>
      `<keybind key="${key}"><action name="Execute"><command>"${process.execPath}" "${CLI}" capture ${action}</command></action></keybind>`,
  );
  const configuration = `<openbox_config xmlns="http://openbox.org/3.4/rc">
    <keyboard>${bindings.join('')}</keyboard>
    <applications><application class="*"><decor>no</decor></application></applications>
  </openbox_config>`;
  return ['openbox', '--config-file', fileWith('rc.xml', configuration)];
}

export const test = appTest.extend({
  ozonePlatform: ['x11', { option: true }],
  /** Starts the desktop, and Exhibit on it. Depends on `launch`, whose home the desktop's keys need. */
  launchOnWayland: async ({ launch, ozonePlatform }, use, info) => {
    const before = process.env.DISPLAY;
    const size = `${SCREEN.width}x${SCREEN.height}`;
    const display = await startDisplay(size, openboxWithKeys());
    process.env.DISPLAY = display.env.DISPLAY;
    const { env, stop } = await startWaylandDesktop(display.env.DISPLAY, size, scratch());
    const binding = ['org.gnome.desktop.wm.keybindings', 'toggle-above', `['${ALWAYS_ON_TOP_KEY}']`];
    execFileSync('gsettings', ['set', ...binding], { env: { ...process.env, ...env } });
    let app;
    await use(async (path) => {
      app = await launch(`--ozone-platform=${ozonePlatform}`, path, { env });
      return { app, openNativeApplication: () => openNativeApplication(env) };
    });
    if (info.status !== info.expectedStatus) spawnSync('scrot', [info.outputPath('desktop.png')]);
    await app?.kill();
    stop();
    display.stop();
    process.env.DISPLAY = before;
  },
});

/** A video stream changes colours slightly. */
const isNear = (colour, wanted) => colour.every((value, at) => Math.abs(value - wanted[at]) <= 6);

/** Returns the fraction of a picture that has the colour of the application under test. */
export function applicationShare({ rgb }) {
  let [count, total] = [0, 0];
  // Every seventh pixel is enough, and much quicker.
  for (let at = 0; at < rgb.length; at += 21, total++)
    if (isNear([rgb[at], rgb[at + 1], rgb[at + 2]], COLOURS.application)) count++;
  return count / total;
}

/**
 * Opens a native Wayland window of one colour that fills the screen. It exits on Enter, and `typed` then gives
 * the text that it has received.
 */
async function openNativeApplication(env) {
  const folder = scratch();
  mkdirSync(join(folder, 'gtk-3.0'));
  const colour = `rgb(${COLOURS.application.join()})`;
  const style = `* { background: ${colour}; color: ${colour}; caret-color: ${colour}; border-color: ${colour};
    border-radius: 0; box-shadow: none; text-shadow: none; -gtk-icon-shadow: none; outline: none; }`;
  fileWith('gtk.css', style, join(folder, 'gtk-3.0'));
  const child = spawn('zenity', ['--entry', `--width=${SCREEN.width}`, `--height=${SCREEN.height}`], {
    env: { ...process.env, ...env, GDK_BACKEND: 'wayland', XDG_CONFIG_HOME: folder },
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  await expect.poll(() => applicationShare(screenshot())).toBeGreaterThan(0.7);
  return { typed: text(child.stdout) };
}

/** Moves the pointer in two steps, because the compositor finds the window under it only when it moves. */
export function clickAt(x, y) {
  xdotool('mousemove', x - 2, y, 'sleep', 0.1, 'mousemove', x, y, 'sleep', 0.1, 'click', 1);
}

/** Returns the middle of the share dialog's pale blue Share button, or undefined if no dialog is open. */
function findShareButton() {
  const picture = screenshot();
  const isBlue = (x, y) => isNear(picture.colourAt(x, y), [143, 183, 231]);
  for (let y = 0; y < picture.height - 30; y += 2)
    for (let x = 0; x < picture.width - 60; x += 4)
      if (isBlue(x, y) && isBlue(x + 60, y) && isBlue(x, y + 26) && isBlue(x + 60, y + 26))
        return { x: x + 36, y: y + 15 };
  return undefined;
}

/** Waits for the desktop's share dialog, and answers it with `Share` or `Cancel`. */
export async function answerShareDialog(answer) {
  let button;
  await expect.poll(() => (button = findShareButton()), { timeout: 30_000 }).toBeDefined();
  const { x, y } = button;
  if (answer === 'Share') {
    // The list of screens is below the buttons.
    clickAt(x - 200, y + 153);
    await expect.poll(findShareButton).toBeUndefined();
    clickAt(x, y);
  } else {
    clickAt(x - 420, y);
    await expect.poll(findShareButton).toBeUndefined();
  }
}
