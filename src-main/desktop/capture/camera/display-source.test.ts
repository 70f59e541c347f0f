import { expect, test } from 'vitest';
import { possibleSources, sourceOfDisplay } from './display-source';

const display = (id, width, height) => ({ id, size: { width, height } });
const source = (name, width, height, id = '') => ({
  name,
  display_id: String(id),
  thumbnail: { getSize: () => ({ width, height }) },
});

const WIDE = display(1, 1920, 1080);
const LAPTOP = display(2, 1366, 768);
const TALLER = display(3, 1280, 800);

test.each([
  ['ids, whatever the order', [WIDE, LAPTOP], [source('a', 360, 202, 2), source('b', 360, 202, 1)], 'b a'],
  ['one screen without an id', [WIDE], [source('a', 300, 300)], 'a'],
  ['different shapes', [WIDE, TALLER], [source('a', 352, 220), source('b', 360, 202)], 'b a'],
  ['ids of no display', [WIDE, TALLER], [source('a', 352, 220, 8), source('b', 360, 202, 9)], 'b a'],
  ['one id, and one source left', [WIDE, LAPTOP], [source('a', 0, 0), source('b', 0, 0, 1)], 'b a'],
  ['equal shapes', [WIDE, LAPTOP], [source('a', 360, 202), source('b', 360, 202)], '? ?'],
  ['no thumbnails', [WIDE, TALLER], [source('a', 0, 0), source('b', 0, 0)], '? ?'],
  ['one of two listed, with its id', [WIDE, LAPTOP], [source('a', 360, 202, 2)], '? a'],
  ['one of two shapes listed', [WIDE, TALLER], [source('a', 352, 220)], '? a'],
  ['one of two equal shapes listed', [WIDE, LAPTOP], [source('a', 360, 202)], '? ?'],
  ['one source for the whole desktop', [WIDE, LAPTOP], [source('a', 360, 118)], '? ?'],
  ['no source', [WIDE], [], '?'],
])('a display gets a source only if it is certain: %s', (_name, displays, sources, expected) => {
  const found = displays.map((each) => sourceOfDisplay(each, displays, sources)?.name ?? '?');
  expect(found.join(' ')).toBe(expected);
});

test('the possible sources leave out those that must show another display', () => {
  const displays = [WIDE, LAPTOP, TALLER, display(4, 1920, 1080)];
  const sources = [
    source('a', 360, 202),
    source('b', 352, 220),
    source('c', 360, 202, 4),
    source('d', 360, 202),
  ];
  expect(possibleSources(WIDE, displays, sources).map(({ name }) => name)).toEqual(['a', 'd']);
});
