import fc from 'fast-check';
import { expect, test } from 'vitest';
import { safeFileName, UniqueNames } from './file-names';

const awkward = fc.constantFrom(
  'CON',
  'com1',
  '.',
  ' ',
  '..',
  '/',
  '\\',
  'e\u0301',
  'É',
  'é',
  'ß',
  'SS',
  '日本語'.repeat(12),
  '.txt',
  '\u202e',
  ' (2)',
);
const wanted = fc
  .array(fc.oneof(awkward, fc.string({ unit: 'binary', maxLength: 5 })), { maxLength: 5 })
  .map((parts) => parts.join(''));

test('any names become valid on every system, and distinct', () => {
  fc.assert(
    fc.property(fc.array(wanted, { maxLength: 20 }), (wishes) => {
      const names = new UniqueNames();
      const claimed = [...wishes, ...wishes].map((wish) => names.claim(wish));
      for (const name of claimed) {
        expect(name).not.toMatch(/^$|[<>:"/\\|?*\p{Cc}\p{Cs}\u202e]|[. ]$|^[.-]|^(con|com1)(\.|$)/iu);
        expect(name).toBe(name.normalize('NFC'));
        expect(Buffer.byteLength(name)).toBeLessThanOrEqual(80);
      }
      expect(new Set(claimed.map((name) => name.toLowerCase())).size).toBe(claimed.length);
    }),
    { numRuns: 500 },
  );
});

test('a long name keeps its extension, and a good one is left alone', () => {
  expect(safeFileName(`${'x'.repeat(200)}.png`)).toMatch(/^x{70,}\.png$/);
  expect(safeFileName('Größe 日本 v1.2.tar.gz')).toBe('Größe 日本 v1.2.tar.gz');
});
