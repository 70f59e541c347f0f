import { expect, test } from 'vitest';
import { formatTimestamp, localTimestamp, parseTimestamp } from './time';

test('a time is shown in the reader’s locale with the recorded offset', () => {
  expect(formatTimestamp('2026-03-02T10:14:07.123456789+05:30', 'de-DE')).toBe(
    '02.03.2026, 10:14 (UTC+05:30)',
  );
  expect(formatTimestamp('2026-03-02T23:59:00Z', 'en-GB')).toBe('2 Mar 2026, 23:59 (UTC)');
});

test.each(['2026-02-30T10:00:00Z', '2026-03-02T25:00:00Z', '2026-03-02T10:00:00', 'yesterday'])(
  '%s is no time',
  (text) => {
    expect(parseTimestamp(text)).toBeNull();
    expect(formatTimestamp(text)).toBe(text);
  },
);

test('a local timestamp names the same instant', () => {
  expect(Date.parse(localTimestamp(new Date(1e12)))).toBe(1e12);
});
