import { expect, test } from 'vitest';
import {
  hidingStrategyFor,
  desktopOf,
  fullScreenOptions,
  inputHookUnavailableReason,
  needsDesktopKeys,
  needsWindowIcon,
  overlayTraits,
  quitsWithLastWindow,
  commandReceiver,
  windowSystemOf,
} from './platform';

const DESKTOPS = ['windows', 'macos', 'x11', 'wayland'];
const where = (holds) => DESKTOPS.filter(holds);

test('the desktop is told by the system, and on Linux by the session', () => {
  const wayland = { WAYLAND_DISPLAY: 'wayland-0' };
  expect([
    desktopOf('win32', wayland),
    desktopOf('darwin', wayland),
    desktopOf('linux', {}),
    desktopOf('linux', wayland),
  ]).toEqual(DESKTOPS);
});

test('only macOS goes on without a window, until the user quits', () => {
  expect(where((desktop) => !quitsWithLastWindow(desktop, false))).toEqual(['macos']);
  expect(where((desktop) => quitsWithLastWindow(desktop, true))).toEqual(DESKTOPS);
});

test('the bar takes no focus wherever that is possible', () => {
  expect(where((desktop) => overlayTraits(desktop, false).focusable)).toEqual(['wayland']);
  expect(where((desktop) => overlayTraits(desktop, false).isUnmanaged)).toEqual(['x11']);
  expect(where((desktop) => overlayTraits(desktop, true).isUnmanaged)).toEqual([]);
  expect(where((desktop) => overlayTraits(desktop, true).type === 'panel')).toEqual(['macos']);
});

test('each desktop has its own way out of a picture, and onto the whole screen', () => {
  expect(DESKTOPS.map((desktop) => hidingStrategyFor(desktop).overlay)).toEqual([
    'opacity',
    'opacity',
    'shape',
    'hide',
  ]);
  expect(where((desktop) => hidingStrategyFor(desktop).hidesPages)).toEqual(['wayland']);
  expect(where((desktop) => hidingStrategyFor(desktop).minimizesOwnWindow)).toEqual(['x11']);
  expect(where((desktop) => fullScreenOptions(desktop).simpleFullscreen)).toEqual(['macos']);
  expect(where(needsWindowIcon)).toEqual(['x11', 'wayland']);
});

test('in a quick note, undo is the text’s and nothing reaches the package', () => {
  expect([
    commandReceiver('undo', false),
    commandReceiver('undo', true),
    commandReceiver('pass', true),
  ]).toEqual(['package', 'text field', 'nobody']);
});

test('overlays stay visible during a screenshot only at the console of Windows', () => {
  const excludedIn = (env) => where((desktop) => hidingStrategyFor(desktop, env).isExcludedFromScreenshots);
  expect(excludedIn({ SESSIONNAME: 'Console' })).toEqual(['windows']);
  expect(excludedIn({ SESSIONNAME: 'RDP-Tcp#3' })).toEqual([]);
  expect(excludedIn({})).toEqual([]);
});

test.each([
  ['wayland', '', '33.2.1', 'x11'],
  ['wayland', 'wayland', '33.2.1', 'wayland'],
  ['wayland', '', '45.8.1', 'wayland'],
  ['wayland', 'x11', '45.8.1', 'x11'],
  ['windows', '', '45.8.1', 'windows'],
])(
  'on %s with the switch “%s”, Electron %s shows its windows through %s',
  (desktop, ozone, version, system) => {
    expect(windowSystemOf(desktop, ozone, version)).toBe(system);
  },
);

test('a Wayland session needs the desktop’s own keys, also under XWayland', () => {
  expect(where(needsDesktopKeys)).toEqual(['wayland']);
  expect(needsDesktopKeys(desktopOf('linux', { DISPLAY: ':0', XDG_SESSION_TYPE: 'wayland' }))).toBe(true);
});

test('recording clicks is refused on macOS and Wayland, with the reason', () => {
  expect(DESKTOPS.map(inputHookUnavailableReason)).toEqual([
    null,
    expect.stringContaining('macOS'),
    null,
    expect.stringContaining('Wayland'),
  ]);
});
