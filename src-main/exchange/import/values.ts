// Reading single values as runners spell them.
import { asNumber, asText, type Json } from '@shared/json';
import type { CaseStatus } from '@shared/package/package-view';
import { localTimestamp, parseTimestamp } from '@shared/text/time';

/** A time without an offset is taken as this machine's. */
export function timeOf(value: string | number | null | undefined): string | undefined {
  if (typeof value === 'string' && parseTimestamp(value)) return value;
  const date = new Date(value ?? Number.NaN);
  return date.getFullYear() > 1970 && date.getFullYear() < 10_000 ? localTimestamp(date) : undefined;
}

/** A word as runners spell it, whatever a converter has done to its case and spacing. */
export function keywordOf(value: Json | undefined): string {
  return asText(value)
    .toLowerCase()
    .replace(/[\s_-]/g, '');
}

/** Some writers put numbers in quotes. */
export function numberOf(value: Json | undefined): number | null {
  return /^\s*\d+\s*$/.test(asText(value)) ? Number(asText(value)) : asNumber(value);
}

/** The sum of those that are given; undefined if none is. */
export function sumOf(...values: (Json | undefined)[]): number | undefined {
  const numbers = values.flatMap((value) => numberOf(value) ?? []);
  return numbers.length === 0 ? undefined : numbers.reduce((sum, number) => sum + number);
}

const PASSED = /^(pass(ed)?|success(ful)?|ok)$/;
const FAILED = /fail|error|broken|^abort|crash|timed?out|cancel|disconnect|ambiguous|notrunnable|invalid/;
const NOT_RUN = /^(skip(ped)?|ignored?|pending|disabled|notrun|notexecuted|suppressed)$/;

export interface Outcome {
  status: CaseStatus;
  /** The report's own word, where it is none of the three. */
  original?: string;
}

/** Only a word that plainly says so is a pass. */
export function outcomeOf(value: Json | undefined): Outcome {
  const word = keywordOf(value);
  if (PASSED.test(word)) return { status: 'pass' };
  if (FAILED.test(word)) return { status: 'fail' };
  return NOT_RUN.test(word) ? { status: null } : { status: null, original: asText(value).trim() || 'none' };
}

export function suitePath(...names: (string | undefined)[]): string {
  return [...new Set(names.filter(Boolean))].join(' › ');
}

export function seconds(value: string | number | null | undefined, perSecond = 1): string {
  const amount = typeof value === 'string' && value.trim() !== '' ? Number(value) : value;
  return typeof amount === 'number' && Number.isFinite(amount)
    ? `${Number((amount / perSecond).toFixed(3))} s`
    : '';
}

/** Runners join a test's class and name in many ways, and add its parameters in many more. */
export function identityOf(...names: (string | undefined)[]): string {
  return names
    .map((name = '') =>
      name
        .replace(/^@\w+ |[[(].*/gs, '')
        .toLowerCase()
        .replace(/[^\p{L}\p{N}]/gu, ''),
    )
    .join('');
}

/** A stack trace often begins with the message. */
export function withMessage(message = '', details = ''): string {
  return details.includes(message.trim()) ? details : `${message}\n\n${details}`;
}
