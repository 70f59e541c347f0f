import { expect, test } from 'vitest';
import { paintLayer, paintStripes } from './painting';

const filled = (width, height, pixel) => ({
  width,
  height,
  pixels: Buffer.alloc(4 * width * height, Buffer.from(pixel)),
});
const blues = ({ pixels }) => [...pixels].filter((_, at) => at % 4 === 0);

test('stripes replace every pixel of their area and no other', () => {
  const bitmap = filled(9, 2, [7, 7, 7, 0]);
  paintStripes(bitmap, { x: 3, y: 1, width: 4, height: 1 });
  expect(blues(bitmap)).toEqual([...Array(12).fill(7), 0x90, 0x90, 0xb0, 0xb0, 7, 7]);
});

test.each([
  ['an opaque window, whose fourth byte means nothing', [40, 0, 0, 0], false, 1, 40],
  ['a shadow', [0, 0, 0, 51], true, 1, 160],
  ['a half-transparent window', [40, 0, 0, 0], false, 0.5, 120],
  ['an invisible window', [40, 0, 0, 255], true, 0, 200],
])('painting %s', (_kind, pixel, hasAlpha, opacity, blue) => {
  const target = filled(3, 2, [200, 0, 0, 0]);
  paintLayer(target, { bitmap: filled(1, 1, pixel), hasAlpha, opacity }, { x: 1, y: 1 });
  expect(blues(target)).toEqual([200, 200, 200, 200, blue, 200]);
});
