// Recognises the headers of a plan, in spite of decoration, a second language or a typing error.
import { PRECONDITION_NAMES, TEST_DATA_NAMES } from '@shared/package/case-notes';
import { keyOf, stemOf } from '@shared/text/header-patterns';
import { CASE_HEADERS } from './words/case-headers';
import { RESULT_HEADERS } from './words/result-headers';
import { STEP_HEADERS } from './words/step-headers';

export { statusOfWord } from './statuses';

const { title, likelyTitle, id, other } = CASE_HEADERS;
const { action, expected, actual, number } = STEP_HEADERS;

/** The known header names for each kind of column. A label that fits several kinds is of the first. */
export const HEADERS = {
  title,
  id,
  expected,
  actual,
  action,
  likelyTitle,
  ...RESULT_HEADERS,
  number,
  data: TEST_DATA_NAMES,
  preconditions: PRECONDITION_NAMES,
  other,
};
export type HeaderKind = keyof typeof HEADERS;
/** The kinds of column that a header may name, each with a rank. A lower rank is a better match. */
export type HeaderMatch = ReadonlyMap<HeaderKind, number>;

const KINDS = (Object.keys(HEADERS) as HeaderKind[]).map((kind) => ({
  kind,
  // Most texts are no header, and one search tells that much faster than a search for each name.
  any: new RegExp(HEADERS[kind].map(({ source }) => source).join('|'), 'u'),
  stems: HEADERS[kind].map(stemOf),
}));
const MAX_LENGTH = 120;
/** Added to the rank of a match that is not literal, so that every literal match is better. */
const INEXACT = 1000;
/** In shorter words, one different letter too often makes another word. */
const MIN_LENGTH_FOR_TYPO = 8;
const BRACKETS = /[(（[【][^)）\]】]*[)）\]】]/g;
/** Separates the languages or alternatives in a header. */
const SEPARATOR =
  /[/|\n(（]|\s[-–]\s|(?<=[a-z])\s*(?=[^\p{Script=Latin}\P{L}])|(?<=[^\p{Script=Latin}\P{L}])\s*(?=[a-z])/iu;

export function matchHeader(header: string): HeaderMatch {
  const literal = matchLiterally(header);
  if (literal.size > 0 || header.length > MAX_LENGTH) return literal;
  const plain = header.replace(BRACKETS, '').replace(/\p{S}/gu, '');
  const whole = [keyOf(plain), keyOf(plain).replace(/(?<=\D{4})(?:s|\d\d?)$/, '')];
  const attempts = [
    () => matchKeys(whole, INEXACT),
    () => matchKeys(header.split(SEPARATOR).map(keyOf), 2 * INEXACT),
    () => matchWithTypo(keyOf(plain), 3 * INEXACT),
  ];
  return attempts.reduce((match, attempt) => (match.size > 0 ? match : attempt()), literal);
}

export function matchLiterally(header: string): HeaderMatch {
  return matchKeys(header.length > MAX_LENGTH ? [] : [keyOf(header)], 0);
}

export function isKnownHeader(cell: string): boolean {
  return cell !== '' && matchHeader(cell).size > 0;
}

/** Returns what a header or a form's label stands for, or undefined if it is unknown. */
export function roleOfLabel(label: string): HeaderKind | undefined {
  return [...matchHeader(label).keys()][0];
}

function matchKeys(keys: readonly string[], penalty: number): HeaderMatch {
  const match = new Map<HeaderKind, number>();
  for (const { kind, any } of KINDS) {
    const key = keys.find((each) => each !== '' && any.test(each));
    if (key !== undefined) match.set(kind, penalty + HEADERS[kind].findIndex((name) => name.test(key)));
  }
  return match;
}

function matchWithTypo(key: string, penalty: number): HeaderMatch {
  const match = new Map<HeaderKind, number>();
  if (key.length < MIN_LENGTH_FOR_TYPO || !/^[a-zа-я]+$/.test(key)) return match;
  for (const { kind, stems } of KINDS) {
    const rank = stems.findIndex((stem) => isOneTypoApart(key, stem));
    if (rank >= 0) match.set(kind, penalty + rank);
  }
  return match;
}

/** Whether one letter after the first was added, dropped, replaced, or swapped with the next. */
function isOneTypoApart(a: string, b: string): boolean {
  if (a[0] !== b[0] || Math.abs(a.length - b.length) > 1) return false;
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const sameAfter = (inA: number, inB: number): boolean => a.slice(at + inA) === b.slice(at + inB);
  const isSwap = a[at] === b[at + 1] && a[at + 1] === b[at] && sameAfter(2, 2);
  return isSwap || sameAfter(1, 1) || sameAfter(1, 0) || sameAfter(0, 1);
}
