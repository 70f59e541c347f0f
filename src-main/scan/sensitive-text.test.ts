import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withMasks } from '@shared/masking/secret';
import { findSensitive } from './sensitive-text';

const found = (text, form = 'other') =>
  findSensitive(text, form).map(({ kind, start, end }) => `${kind} ${text.slice(start, end)}`);

test.each([
  ['Paid with 4111 1111 1111 1111 12/27', 'card 4111 1111 1111 1111'],
  ['order 17 5555-5555-5555-4444.', 'card 5555-5555-5555-4444'],
  ['amex=3782 822463 10005', 'card 3782 822463 10005'],
  ['2223003122003222', 'card 2223003122003222'],
  ['To DE89 3704 0044 0532 0130 00 by Friday', 'iban DE89 3704 0044 0532 0130 00'],
  ['"iban":"GB82WEST12345698765432"', 'iban GB82WEST12345698765432'],
  ['NO93 8601 1117 947', 'iban NO93 8601 1117 947'],
  ['Mail to <a.b+c@mail.example.org>.', 'email a.b+c@mail.example.org'],
  ['GET /?user=qa%40example.com', 'email qa%40example.com'],
  ['password=hunter2-and-more', 'credential hunter2-and-more'],
])('%s', (text, wanted) => expect(found(text)).toEqual([wanted]));

test.each([
  '4111 1111 1111 1112',
  'at 1772446447000 ms',
  '0.4111111111111111',
  'a4111111111111111f',
  '4 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1',
  'DE88 3704 0044 0532 0130 00',
  'logo@2x.png and react@19.3.1',
  'password: ••••••••',
  'password=[masked]',
])('nothing in %s', (text) => expect(found(text)).toEqual([]));

test('a letter that looks like a digit is forgiven only in a picture', () => {
  const text = '4l11 1111 1111 1111, DE89 37O4 0044 0532 0130 00';
  expect([found(text), found(text, 'recognised').length]).toEqual([[], 2]);
});

test('masking what was found leaves nothing to find, and JSON valid', () => {
  const value = fc.constantFrom(
    4111111111111111,
    '4111 1111 1111 1111',
    'DE89370400440532013000',
    'qa@example.com',
    'plain',
    17,
  );
  fc.assert(
    fc.property(
      fc.dictionary(fc.constantFrom('a', 'card', 'password', 'note'), value),
      fc.nat(2),
      (object, indent) => {
        const text = JSON.stringify(object, null, indent);
        const masked = withMasks(text, findSensitive(text, 'other'));
        expect([found(masked), Object.keys(JSON.parse(masked))]).toEqual([[], Object.keys(object)]);
      },
    ),
  );
});
