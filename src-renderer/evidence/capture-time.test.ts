import { expect, test } from 'vitest';
import { isNamedAfterItsTime } from './capture-time';

const TIME = '2026-03-02T10:14:07+01:00';

test.each([
  ['Screenshot 2026-03-02 10.14.07.png', TIME, true],
  ['Recording 2026-03-02 10.14.07.webm', TIME, true],
  ['Screenshot 2026-03-01 09.00.00.png', TIME, false],
  ['Screenshot 2026-03-02 10.14.07.png', undefined, false],
  ['server error.log', TIME, false],
  [null, TIME, false],
])('%s repeats the time %s: %s', (filename, capturedAt, repeats) => {
  expect(isNamedAfterItsTime({ filename, capturedAt })).toBe(repeats);
});
