import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseJson, stringifyJson } from './json';

test('any JSON is read and written as the platform does it', () => {
  fc.assert(
    fc.property(fc.json({ stringUnit: 'binary' }), (text) => {
      expect(stringifyJson(parseJson(text, 'a').value)).toBe(JSON.stringify(JSON.parse(text), null, 2));
    }),
  );
});

test.each(['9007199254740993', '1.0', '1e400', '-0', '0.1000000000000000055511'])(
  '%s keeps its digits',
  (literal) => {
    expect(stringifyJson(parseJson(literal, 'a').value)).toBe(literal);
  },
);

test.each([
  '',
  '{"a":1,}',
  '// c\n{}',
  '{} {}',
  "{'a':1}",
  '[01]',
  '["\t"]',
  'NaN',
  '[1.]',
  '\u00a0{}',
  '\v{}',
  '["\\x"]',
])('%j is refused', (text) => {
  expect(() => parseJson(text, 'a.json')).toThrow(/^a\.json is not valid JSON/);
});

test('a repeated key is reported at any depth, however it is spelled', () => {
  expect(parseJson('[{"a":{"b":1,"\\u0062":2}},{"a":1}]', 'a').duplicateKeys).toEqual(['b']);
});
