import type { IXmlableObject, PageNumberEstimator } from 'docx';
import { estimatePageNumbers } from 'docx/layout';

/**
 * Matches a word of more than 60 characters. Chinese and Japanese characters do not count, because a line can
 * already break after any of them.
 */
const LONG_WORD = /[^\s\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]{61,}/gu;
const WORD_PART = /.{30}(?=.)/gu;

/** Returns an XML tree with a space after every 30 characters of its long words. Unchanged nodes are not copied. */
export function withShortWords(node: unknown): unknown {
  if (typeof node === 'string') return node.replace(LONG_WORD, (word) => word.replace(WORD_PART, '$& '));
  if (typeof node !== 'object' || node === null) return node;
  const before = Object.values(node);
  const after = before.map(withShortWords);
  if (after.every((child, index) => child === before[index])) return node;
  if (Array.isArray(node)) return after;
  return Object.fromEntries(Object.keys(node).map((key, index) => [key, after[index]]));
}

const estimate: PageNumberEstimator = (body, context) =>
  estimatePageNumbers(withShortWords(body) as IXmlableObject, context);

/**
 * Estimates the page numbers for the table of contents. The docx library takes about a millisecond for each
 * character of a word that is wider than a line, such as base64 in a log. It is therefore given a copy of the
 * text in which long words are split. The document itself keeps them whole.
 */
export const pageNumbers: PageNumberEstimator = Object.assign(estimate, {
  listNumbers: estimatePageNumbers.listNumbers,
});
