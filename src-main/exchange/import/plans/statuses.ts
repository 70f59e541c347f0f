// Reads the result of a test from the text of a cell.
import type { StatusWord } from '@shared/package/exchange';
import type { CaseStatus } from '@shared/package/package-view';
import { keyOf } from '@shared/text/header-patterns';
import { RESULT_WORDS, WEAK_RESULT_WORDS } from './words/status-words';

/** Returns null for "not run", and undefined if the text is unknown or doubtful. */
export type StatusReader = (cell: string) => CaseStatus | undefined;

const byKey = (lists: [CaseStatus, string][]): Map<string, CaseStatus> =>
  new Map(lists.flatMap(([status, list]) => list.split(',').map((word) => [keyOf(word), status] as const)));
const STRONG = byKey(RESULT_WORDS);
const WEAK = byKey(WEAK_RESULT_WORDS);

const MAX_LENGTH = 300;
const BOX = /[☐□]|\[ ?\]/;
/** A mark that stands alone, as when someone types an X beside a box or over it. */
const STRAY_MARK = /(?<!\S)(?:[x*]|\[\S\])(?!\S)|(?![☐□])\p{S}/iu;
const TICKED = /(?:[☒☑■✓✔]|\[x\])([^☐□☒☑■✓✔[]*)/gi;
/** Words that add nothing to a result, as in "Test passed". */
const SUBJECT =
  /^(?:(?:test ?case|teste?|prueba|result|status|тест|przypadek|caso|cas)[\s:]+|测试|測試|テスト|테스트\s*)/i;
/** Where a comment on a result starts, as in "Failed (BUG-12)" or "Blocked by TC-3". */
const COMMENT =
  /[(（[:：,，;\n#]|\s[-–—]|[-–—.]\s|\s(?=\d|(?:on|in|at|by|due|because|see|with|bug|defect)\b|[a-z]+-\d)/i;
/** What may follow a pass without casting doubt on it: when and where the test ran. */
const CIRCUMSTANCE =
  /\d{1,4}[./-]\d\d?[./-]\d{1,4}|\d\d?:\d\d|\bv\d[\d.]*|\b(?:on|in|as expected|build \d+|chrome|firefox|safari|edge|android|ios|windows)\b/gi;
const RETRACTION = /\b(?:fixed|resolved|re-?test(?:ed)?|as expected)\b/i;

export function statusOfWord(cell: string): CaseStatus | undefined {
  // A question mark doubts a result, and a leading exclamation mark negates it.
  if (/[?？]|^!/.test(cell)) return undefined;
  const status = statusOfText(cell.slice(0, MAX_LENGTH));
  // The part that was not read might take a pass back.
  return status === 'pass' && cell.length > MAX_LENGTH ? undefined : status;
}

function statusOfText(text: string): CaseStatus | undefined {
  const ticked = [...text.matchAll(TICKED)].map(([, label = '']) => label);
  if (BOX.test(text) && ticked.length === 0)
    return keyOf(text.split(BOX, 1)[0] ?? '') === '' && !STRAY_MARK.test(text) ? null : undefined;
  if (BOX.test(text) || /[☒☑]\s*\p{L}|\[x\]/iu.test(text)) {
    // A box after its label would be read with the next label, so the text must start with a box.
    return ticked.length === 1 && !/^\p{L}/u.test(text)
      ? statusOfTerm(ticked.join()) || undefined
      : undefined;
  }
  const whole = statusOfTerm(text);
  return whole === undefined ? statusOfPhrase(text.replace(SUBJECT, '')) : whole;
}

/** Whether a cell is a result only by its column, such as "Yes" or a tick. */
export function isWeakResult(cell: string): boolean {
  return WEAK.has(keyOf(cell.slice(0, MAX_LENGTH)));
}

/** Returns a reader that prefers the user's words to the known ones. Letter case and spacing do not matter. */
export function statusReader(statusWords: readonly StatusWord[]): StatusReader {
  const chosen = new Map(statusWords.map(([word, status]) => [spellingOf(word), status]));
  const seen = new Map<string, CaseStatus | undefined>([['', null]]);
  return (cell) => {
    if (!seen.has(cell)) {
      const word = spellingOf(cell);
      seen.set(cell, chosen.has(word) ? chosen.get(word) : statusOfWord(cell));
    }
    return seen.get(cell);
  };
}

/** Unlike `keyOf`, this keeps punctuation, so that "Pass?" and "Pass" stay different words. */
export function spellingOf(word: string): string {
  return word.normalize('NFKC').trim().replace(/\s+/g, ' ').toLowerCase();
}

/** Reads a word, a sign, or a word with a sign that agrees with it. */
function statusOfTerm(text: string): CaseStatus | undefined {
  const parts = keyOf(text).match(/\p{S}|\P{S}+/gu) ?? [];
  if (parts.length === 0) return null;
  const [first, ...others] = new Set(parts.map((part) => (STRONG.has(part) ? STRONG : WEAK).get(part)));
  return others.length > 0 ? undefined : first;
}

/** Reads a result with a comment. A pass counts only if the comment cannot be a reservation. */
function statusOfPhrase(text: string): CaseStatus | undefined {
  const end = COMMENT.exec(text)?.index ?? text.length;
  const [head, comment] = [text.slice(0, end), text.slice(end)];
  if (keyOf(head) === '' || isWeakResult(head)) return undefined;
  const status = statusOfTerm(head);
  if (status === 'pass') return keyOf(comment.replace(CIRCUMSTANCE, '')) === '' ? status : undefined;
  const mentioned = comment.split(/[\s\p{P}]+/u).map((word) => STRONG.get(keyOf(word)));
  const isContradicted = mentioned.includes('pass') || (status !== 'fail' && mentioned.includes('fail'));
  return isContradicted || (status && RETRACTION.test(comment.replace(/\bnot .*/is, '')))
    ? undefined
    : status;
}

/**
 * Returns the results that single letters stand for under a header: the first two that it lists, as in
 * "Status (G/K/B)", or O and X, which East Asian plans write for a circle and a cross.
 */
export function lettersUnder(header: string): StatusWord[] {
  const isEastAsian = /[\p{sc=Han}\p{sc=Hangul}]/u.test(header);
  const [, first = '', second = ''] =
    /[(（](\p{L}) ?\/ ?(\p{L})[)）/ ]/u.exec(header) ?? (isEastAsian ? ['', 'o', 'x'] : []);
  const [pass, fail] = /^xo$/i.test(first + second) ? [second, first] : [first, second];
  const isKnown = (letter: string): boolean => statusOfWord(letter) !== undefined;
  if (!pass || !fail || isKnown(pass) || isKnown(fail) || /^na$/i.test(pass + fail)) return [];
  return [
    [pass, 'pass'],
    [fail, 'fail'],
  ];
}
