import { expect, test } from 'vitest';
import { surfaceAt, windowAreas } from './window-areas';

const area = (x, y, width, height) => ({ x, y, width, height });
const SCREEN = area(1000, 0, 800, 600);
const surface = (id, program, at, more = {}) => ({
  id,
  program,
  area: at,
  outerArea: at,
  isPopup: false,
  ...more,
});
const app = surface(1, 1, area(1100, 100, 200, 200));
const popup = (program, at) => surface(9, program, at, { isPopup: true });

test.each([
  ['alone', [], area(100, 100, 200, 200)],
  ['with a menu that sticks out', [popup(1, area(1250, 280, 100, 100))], area(100, 100, 250, 280)],
  ['with a submenu wholly outside', [popup(1, area(1400, 100, 50, 50))], area(100, 100, 350, 200)],
  ['beside another program’s tooltip', [popup(2, area(1400, 100, 50, 50))], area(100, 100, 200, 200)],
  ['under its own dialog', [surface(2, 1, area(1150, 150, 50, 50), { owner: 1 })], area(100, 100, 200, 200)],
  ['under another window', [surface(2, 2, area(1150, 150, 50, 50))], null],
  [
    'under a title bar',
    [surface(2, 2, area(1100, 310, 50, 50), { outerArea: area(1100, 290, 50, 70) })],
    null,
  ],
])('a window %s', (_how, above, expected) => {
  expect(windowAreas([app, ...above], SCREEN)[0].inBitmap).toEqual(expected);
});

test('a window that reaches off the screen is cut from it only to keep a menu', () => {
  const wide = surface(1, 1, area(900, 100, 300, 200));
  expect(windowAreas([wide], SCREEN)).toEqual([{ id: 1, size: { width: 300, height: 200 }, inBitmap: null }]);
  expect(windowAreas([wide, popup(1, area(1010, 110, 9, 9))], SCREEN)[0].inBitmap).toEqual(
    area(0, 100, 200, 200),
  );
});

test('a click reaches the topmost window, a menu counts as its program’s, and a stray popup as nothing', () => {
  const surface = (program, x, more) => ({
    program,
    outerArea: { x, y: 0, width: 100, height: 100 },
    isPopup: false,
    ...more,
  });
  const surfaces = [
    surface(1, 0, { pid: 7, title: 'Exhibit' }),
    surface(2, 50, { pid: 8, title: 'Shop' }),
    surface(2, 140, { isPopup: true }),
    surface(3, 0, { isPopup: true }),
  ];
  expect([10, 60, 200, 400].map((x) => surfaceAt(surfaces, { x, y: 5 }, 7))).toEqual([
    { isOwn: true, title: 'Exhibit' },
    { isOwn: false, title: 'Shop' },
    { isOwn: false, title: 'Shop' },
    { isOwn: false, title: '' },
  ]);
});
