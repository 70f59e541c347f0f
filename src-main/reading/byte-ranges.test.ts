import { expect, test } from 'vitest';
import { requestedRange } from './byte-ranges';

test.each([
  [null, null],
  ['bytes=0-', { start: 0, end: 100 }],
  ['bytes=10-19', { start: 10, end: 20 }],
  ['bytes=90-500', { start: 90, end: 100 }],
  ['bytes=-5', { start: 95, end: 100 }],
  ['bytes=200-', { start: 100, end: 100 }],
  ['lines=1-2', null],
])('%s of 100 bytes', (header, range) => {
  expect(requestedRange(header, 100)).toEqual(range);
});
