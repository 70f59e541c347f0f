import fc from 'fast-check';
import { expect, test } from 'vitest';
import { barBounds, barPlaceAt, clearOfBar, defaultBarPlace, resizedBar } from './bar-place';

const SCREEN = { x: 0, y: 0, width: 1366, height: 728 };

test('the bar starts at the bottom, and grows upwards to fit its text until it would cover most of the screen', () => {
  const place = defaultBarPlace(SCREEN, 1);
  expect([120, 200, 5000].map((height) => barBounds(place, height, SCREEN))).toEqual([
    { x: 223, y: 608, width: 920, height: 120 },
    { x: 223, y: 528, width: 920, height: 200 },
    { x: 223, y: 291, width: 920, height: 437 },
  ]);
});

test('a bar at the top grows downwards, and keeps the height that the tester gave it', () => {
  const place = barPlaceAt({ x: 10, y: 5, width: 400, height: 150 }, 150, SCREEN);
  expect([100, 300].map((height) => barBounds(place, height, SCREEN))).toEqual([
    { x: 10, y: 5, width: 400, height: 150 },
    { x: 10, y: 5, width: 400, height: 300 },
  ]);
});

test('a bar that is dragged a little past an edge gets no place on the screen beyond it', () => {
  const placeAt = (x, y) => barPlaceAt({ x, y, width: 400, height: 150 }, 0, SCREEN);
  expect([placeAt(1000, 600), placeAt(-30, -20)]).toMatchObject([
    { x: 966, y: 728, anchor: 'bottom' },
    { x: 0, y: 0, anchor: 'top' },
  ]);
});

test('a place that was stored on another screen still gives bounds inside this one', () => {
  const number = fc.integer({ min: -5000, max: 5000 });
  const anchor = fc.constantFrom('top', 'bottom');
  const place = fc.record({ x: number, y: number, anchor, width: number, minHeight: number });
  fc.assert(
    fc.property(place, number, (stored, contentHeight) => {
      const { x, y, width, height } = barBounds(stored, contentHeight, SCREEN);
      const margins = [x, y, SCREEN.width - x - width, SCREEN.height - y - height, width - 340, height - 80];
      expect(Math.min(...margins)).toBeGreaterThanOrEqual(0);
    }),
  );
});

test('a confirmation moves only if it would cover the bar', () => {
  const message = { x: 966, y: 650, width: 380, height: 52 };
  const bars = [
    { x: 223, y: 0, width: 920, height: 200 },
    { x: 223, y: 528, width: 920, height: 200 },
    { x: 1026, y: 0, width: 340, height: 728 },
  ];
  expect(bars.map((bar) => clearOfBar(message, bar, SCREEN))).toEqual([
    message,
    { ...message, y: 468 },
    { ...message, x: 638 },
  ]);
});

test('dragging an edge leaves the opposite edge in place, also at the smallest size', () => {
  const bar = { x: 100, y: 500, width: 600, height: 200 };
  expect(resizedBar(bar, 'e', { x: 50, y: 9 })).toEqual({ ...bar, width: 650 });
  expect(resizedBar(bar, 'nw', { x: 900, y: -40 })).toEqual({ x: 360, y: 460, width: 340, height: 240 });
});

test('a narrow bar grows to the full height of the screen, because its text wraps to many lines', () => {
  const place = barPlaceAt({ x: 986, y: 90, width: 380, height: 150 }, 0, SCREEN);
  expect([560, 5000].map((height) => barBounds(place, height, SCREEN).height)).toEqual([560, 728]);
});
