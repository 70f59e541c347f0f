import { expect, test } from 'vitest';
import { pictureOfDisplay } from './screen-picture';

const displays = [1, 2].map((id) => ({ id, size: { width: 200, height: 100 } }));
const source = (shade, id = '', width = 2) => ({
  display_id: id,
  thumbnail: {
    isEmpty: () => false,
    getSize: () => ({ width, height: width / 2 }),
    toBitmap: () => Buffer.alloc(2 * width * width, shade),
  },
});
function pictureOfSecond(...sources) {
  const { bitmap, isScreenUnknown = false } = pictureOfDisplay(displays[1], displays, sources);
  return { shades: [...bitmap.pixels].filter((_, at) => at % 4 === 0).join(''), isScreenUnknown };
}

test('an identified screen is taken by itself', () => {
  expect(pictureOfSecond(source(7, '2'), source(8, '1'))).toEqual({ shades: '77', isScreenUnknown: false });
});

test('screens that cannot be told apart are all kept, and marked', () => {
  expect(pictureOfSecond(source(7), source(8, '', 4))).toEqual({
    shades: '778888' + '008888',
    isScreenUnknown: true,
  });
  expect(pictureOfSecond(source(7))).toEqual({ shades: '77', isScreenUnknown: true });
});

test('another screen never takes the place of one that is not listed', () => {
  expect(() => pictureOfSecond(source(7, '1'))).toThrow('no picture of this screen');
  expect(() => pictureOfSecond()).toThrow('did not allow the capture');
});
