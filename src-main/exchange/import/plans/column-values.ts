// Tells what a column holds by looking at its values.
import type { HeaderMatch } from './vocabulary';

export interface Column {
  index: number;
  name: string;
  match: HeaderMatch;
  /** The cells that are not empty. */
  values: string[];
}

const ID = /^(?=.*\d)(?:[\p{L}\d_#./-]{1,40}|\p{L}{1,4}[ _-]{1,3}\d[\d._-]*)$/u;
const STEP_NUMBER = /^(?:step ?)?\d{1,3}\.?$/i;
const NUMBERED_LIST = /^\W?(?:step ?)?1\s?[.):、\]-][^]*?\s\W?(?:step ?)?2\s?[.):、\]-]/i;
const SCENARIO = /^(?:given|when)\b[^]*\bthen\b/i;
const DATE = /^\d{1,4}([./-])\d\d?\1\d{2,4}(?:[T ].*)?$/;
/** Only the start of a cell is searched, so that a huge cell costs no more than a usual one. */
const MAX_LENGTH = 1000;

/** The share of a column's values that pass a test. It is 0 for an empty column. */
export function shareOf({ values }: Column, test: (value: string) => unknown): number {
  return values.filter((value) => test(value.slice(0, MAX_LENGTH))).length / Math.max(1, values.length);
}

export function distinctCount({ values }: Column): number {
  return new Set(values).size;
}

/** Whether a text is one word with a digit in it, as most ids are. */
export function resemblesId(text: string): boolean {
  return /\d/.test(text) && !/\s/.test(text);
}

export function holdsIds(column: Column): boolean {
  return shareOf(column, (value) => ID.test(value) && !DATE.test(value)) >= 0.8;
}

export function holdsNumbers(column: Column): boolean {
  return shareOf(column, (value) => STEP_NUMBER.test(value)) === 1;
}

/** Whether a column counts up from 1, and starts again at least once. */
export function holdsStepNumbers(column: Column): boolean {
  if (!holdsNumbers(column)) return false;
  const numbers = column.values.map((value) => Number(value.replace(/\D/g, '')));
  const countsUp = numbers.every((number, at) => number === 1 || number === (numbers[at - 1] ?? 0) + 1);
  return countsUp && numbers.includes(2) && numbers.lastIndexOf(1) > 0;
}

export function holdsSteps(column: Column): boolean {
  return shareOf(column, (value) => NUMBERED_LIST.test(value) || SCENARIO.test(value)) >= 0.5;
}

export function holdsDates(column: Column): boolean {
  return shareOf(column, (value) => DATE.test(value)) === 1;
}

/** Whether a column holds words, and mostly different ones. */
export function holdsText(column: Column): boolean {
  const isWords = shareOf(column, (value) => /\p{L}{2}/u.test(value) && !/^https?:/.test(value)) >= 0.8;
  return isWords && !holdsIds(column) && 2 * distinctCount(column) > column.values.length;
}
