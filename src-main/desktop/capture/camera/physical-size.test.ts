import { expect, test } from 'vitest';
import { physicalLength } from './physical-size';

const LENGTHS = [
  768, 800, 900, 1050, 1080, 1200, 1280, 1366, 1440, 1504, 1600, 1680, 1800, 1920, 2160, 2256, 2560, 2880,
  3440, 3840,
];

test.each([1, 1.25, 1.5, 1.75, 2])(
  'at a scale of %d, usual screens get their size back however it was rounded',
  (scale) => {
    for (const round of [Math.floor, Math.ceil])
      expect(LENGTHS.map((length) => physicalLength(round(length / scale), scale))).toEqual(LENGTHS);
  },
);
