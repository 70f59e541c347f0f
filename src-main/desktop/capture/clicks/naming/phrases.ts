// Groups recognised words into the texts of single controls, and decides which of those can be trusted.
import type { Area } from '@shared/evidence/geometry';
import { type Rows, rowText, type Word } from '@shared/evidence/picture-text';
import { boundingBox, contains, grown } from '../../camera/areas';
import { rightOf } from './edges';
import type { Colour, Region, Regions } from './regions';
import { measure, type MeasuredWord } from './words';

const MIN_CONFIDENCE = 85;
/** OCR often reads an icon as one or two letters, so a word that short needs more confidence. */
const MIN_CONFIDENCE_IF_SHORT = 90;
const MIN_CONFIDENCE_OF_SPACE = 60;
/**
 * Gaps between words, in text heights. Up to `space`, the words belong together, and from `apart` they belong
 * to two controls. In between it is unclear, as with the wide spaces in an editor's fixed-width font.
 */
const GAP = { close: 0.5, space: 0.7, apart: 0.95 };
/** Words whose colours are less alike than this, as a cosine, are a link and the text around it. */
const MIN_COLOUR_LIKENESS = 0.95;
/** A word may have quotes, brackets or punctuation around it, but only a few kinds of character inside. */
const PLAIN_WORD = /^(?:["'(“‘$€£#]?[\p{L}\p{N}][\p{L}\p{N}'’./&@_:,+%-]*["')”?!….:]*|[&/–-])$/u;
/** What OCR makes of a check box, a radio button, an arrow or a cross. */
const ICON_LETTERS = /^(?:[^\p{L}\p{N}]+|[OoQ0XxVv]{1,2})$/u;
/** What OCR makes of a separator or a radio button between two texts. */
const SYMBOL = /^[|©®@•·]+$/u;
/** A small L among capitals, as in "APl" or "lD", is probably a capital I. Many fonts draw the two alike. */
const L_AMONG_CAPITALS = /^(?=.*l)(?=.*\p{Lu})(?!All$)[\p{Lu}l]+$/u;

/** The text of one control. Its area is in pixels. */
export interface Phrase extends Area {
  text: string;
  /** False if the text may be misread, incomplete or mixed with a neighbour's. */
  isCertain: boolean;
  background: Region | undefined;
}

/** Returns the phrases in a picture. Icons that OCR has read as letters are left out. */
export function phrasesIn(rows: Rows, regions: Regions): Phrase[] {
  return rows.flatMap((row) => {
    const groups: MeasuredWord[][] = [];
    for (const word of row.map((each) => measure(each, regions))) {
      const group = groups.at(-1);
      if (group && continues(group, word)) group.push(word);
      else groups.push([word]);
    }
    return groups
      .map(withoutIcons)
      .filter((words) => words.length > 0)
      .map((words) => phraseOf(words, regions));
  });
}

function continues(group: MeasuredWord[], word: MeasuredWord): boolean {
  const last = group.at(-1) ?? word;
  return (
    !SYMBOL.test(word.text) &&
    !SYMBOL.test(last.text) &&
    word.background === last.background &&
    word.x - rightOf(last) < GAP.apart * textHeight([...group, word]) &&
    !(likeness(last.ink, word.ink) < MIN_COLOUR_LIKENESS)
  );
}

function likeness(a: Colour, b: Colour): number {
  return (a[0] * b[0] + a[1] * b[1] + a[2] * b[2]) / (Math.hypot(...a) * Math.hypot(...b));
}

function textHeight(words: Word[]): number {
  return Math.max(...words.map(({ height }) => height));
}

function isReadable({ text, confidence = 0 }: Word): boolean {
  return PLAIN_WORD.test(text) && confidence >= (text.length > 2 ? MIN_CONFIDENCE : MIN_CONFIDENCE_IF_SHORT);
}

/** When OCR doubts a space, as in "Log in", it gives the words on both sides exactly the same confidence. */
function isBesideDoubtfulSpace({ text, confidence = 0 }: Word, neighbours: (Word | undefined)[]): boolean {
  return (
    PLAIN_WORD.test(text) &&
    confidence >= MIN_CONFIDENCE_OF_SPACE &&
    neighbours.some((other) => other?.confidence === confidence)
  );
}

/** Removes icons from both ends. A doubtful word that is close to the others stays, since it may be real. */
function withoutIcons(words: MeasuredWord[]): MeasuredWord[] {
  const isClose = (left?: Word, right?: Word): boolean =>
    left !== undefined && right !== undefined && right.x - rightOf(left) <= GAP.close * textHeight(words);
  const isText = (word: Word, at: number): boolean => {
    if (word.width > 1.5 * word.height) return true;
    if (ICON_LETTERS.test(word.text) || !PLAIN_WORD.test(word.text)) return false;
    return isReadable(word) || isClose(words[at - 1], word) || isClose(word, words[at + 1]);
  };
  return words.slice(Math.max(0, words.findIndex(isText)), words.findLastIndex(isText) + 1);
}

function phraseOf(words: MeasuredWord[], regions: Regions): Phrase {
  const area = words.reduce<Area>(boundingBox, words[0] ?? regions.bounds);
  const text = rowText(words);
  const space = GAP.space * textHeight(words);
  const isCertain =
    words.every(
      (word, at) => isReadable(word) || isBesideDoubtfulSpace(word, [words[at - 1], words[at + 1]]),
    ) &&
    !words.some((word) => L_AMONG_CAPITALS.test(word.text)) &&
    /[\p{L}\p{N}]{2}/u.test(text) &&
    words.every((word, at) => word.x - rightOf(words[at - 1] ?? word) <= space) &&
    isComplete(area, regions);
  const { x, y, width, height } = area;
  return { x, y, width, height, text, isCertain, background: words[0]?.background };
}

/** Returns false if text may be cut off by the edge of the picture. */
function isComplete(area: Area, { bounds }: Regions): boolean {
  return contains(bounds, grown(area, Math.round(GAP.space * area.height), 1));
}
