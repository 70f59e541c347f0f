import { expect, test } from 'vitest';
import { surfaceAt } from '../camera/window-areas';
import { phraseAt } from './spot';

const SIZE = { width: 500, height: 100 };
const word = (text, x, width) => ({ text, x: x / 500, y: 0.4, width: width / 500, height: 0.14 });
const ROWS = [[word('Add', 100, 30), word('to', 135, 14), word('basket', 154, 46), word('Save', 250, 34)]];

test.each([
  [140, 47, 'Add to basket'],
  [240, 47, 'Save'],
  [450, 47, null],
  [140, 90, null],
])('a click at %d, %d is on %s', (x, y, phrase) => expect(phraseAt(ROWS, SIZE, { x, y })).toBe(phrase));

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
