import fc from 'fast-check';
import { expect, test } from 'vitest';
import { diffLists, patchList } from './list-patch';

const POOL = [...'abcdefgh'].flatMap((id) => [
  { id, version: 1 },
  { id, version: 2 },
]);
const list = fc.uniqueArray(fc.constantFrom(...POOL), { selector: ({ id }) => id });

test('a patch turns one list into the other, also when applied twice', () => {
  fc.assert(
    fc.property(list, list, (before, after) => {
      const patch = diffLists(before, after);
      expect(patchList(before, patch)).toEqual(after);
      expect(patchList(after, patch)).toEqual(after);
    }),
    { numRuns: 2000 },
  );
});

test('on another list, a patch loses nothing that it does not remove', () => {
  fc.assert(
    fc.property(list, list, list, (before, after, other) => {
      const patch = diffLists(before, after);
      const expected = [...other.filter(({ id }) => !patch.removed.includes(id)), ...patch.put].map(
        ({ id }) => id,
      );
      expect(
        patchList(other, patch)
          .map(({ id }) => id)
          .sort(),
      ).toEqual([...new Set(expected)].sort());
    }),
  );
});

test('a patch is as small as the change', () => {
  const before = Array.from({ length: 1000 }, (_, at) => ({ id: String(at) }));
  const after = before.with(3, { id: '3' }).with(900, { id: '900' }).toSpliced(500, 1);
  expect(diffLists(before, after)).toEqual({
    put: [{ id: '3' }, { id: '900' }],
    removed: ['500'],
    placed: null,
  });
});
