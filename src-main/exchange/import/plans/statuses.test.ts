import { expect, test } from 'vitest';
import { keyOf } from '@shared/text/header-patterns';
import { lettersUnder, statusOfWord, statusReader } from './statuses';
import { RESULT_WORDS, WEAK_RESULT_WORDS } from './words/status-words';

test.each([
  [
    'pass',
    [
      'Test zaliczony',
      'BAŞARILI',
      'Đạt',
      'ผ่าน',
      '测试通过',
      '☒ Pass ☐ Fail',
      'Passed (2026-03-04)',
      'OK on Chrome',
      '✔️ Pass',
    ],
  ],
  [
    'fail',
    [
      'Test niezaliczony',
      'Không đạt',
      'ไม่ผ่าน',
      '不通过',
      'Failed (BUG-12)',
      'FAIL - wrong total',
      '[ ] Pass [x] Fail',
      'Failed, not fixed',
    ],
  ],
  ['blocked', ['Blocked by TC-3', '阻塞']],
  [null, ['', '-', '☐ Pass ☐ Fail', 'Skipped (no printer)', 'Not tested']],
  [
    undefined,
    [
      'Passed with remarks',
      'Pass (BUG-12)',
      'Pass 3/5',
      'Pass/Fail',
      'Partially passed',
      '☒ Pass ☒ Fail',
      'Pass ☒ Fail ☐',
      'Failed, passed on retest',
      'Failed as expected',
      'Error: no such user',
      'Pass?',
      '!OK',
      '☐ Pass X Fail',
      '☐ Pass ⊠ Fail',
      '[ ] Pass [*] Fail',
      `Pass${' '.repeat(400)}not`,
    ],
  ],
])('texts are read as %s', (status, texts) => {
  expect(texts.map((text) => [text, statusOfWord(text)])).toEqual(texts.map((text) => [text, status]));
});

test('no word has two meanings once its accents are removed', () => {
  const entries = [...RESULT_WORDS, ...WEAK_RESULT_WORDS].flatMap(([status, list]) =>
    list.split(',').map((word) => [keyOf(word), status]),
  );
  const meanings = new Map(entries);
  expect(entries.filter(([key, status]) => meanings.get(key) !== status)).toEqual([]);
});

test('the user’s words come first, and apply to just that word', () => {
  const statusOf = statusReader([
    ['Pass?', 'blocked'],
    ['done', 'fail'],
    ['DONE', 'pass'],
    ['ok', null],
  ]);
  expect(['pass?', 'Pass', 'Done', 'OK'].map(statusOf)).toEqual(['blocked', 'pass', 'pass', null]);
});

test('a cross is the failure, even if the header lists it before the circle', () => {
  expect(Object.fromEntries(lettersUnder('Status (X/O)'))).toEqual({ O: 'pass', X: 'fail' });
});
