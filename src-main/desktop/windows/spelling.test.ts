import { expect, test } from 'vitest';
import { checksSpelling, spellingLanguages } from './spelling';

const AVAILABLE = ['de', 'en-GB', 'en-US', 'pl'];

test.each([
  ['darwin', true, []],
  ['win32', true, ['en-GB', 'de']],
  ['linux', false, []],
])('spelling on %s is checked: %s, in the languages %j', (platform, isChecked, languages) => {
  expect(checksSpelling(platform)).toBe(isChecked);
  expect(spellingLanguages(platform, ['en-GB', 'de-AT', 'ja-JP', 'de-CH'], AVAILABLE)).toEqual(languages);
});
