import { ExhibitError } from '@shared/errors';
import { msg } from '@shared/language/message';
import type { DateOrder } from '@shared/package/exchange';
import { localTimestamp, parseTimestamp } from '@shared/text/time';

const NUMERIC =
  /^(\d{1,4})([./-]) ?(\d{1,2})\2 ?(\d{1,4})(?:[T,]? ?(\d{1,2}):(\d\d)(?::(\d\d))?(?:\.\d+)? ?([ap]m)?)?$/i;
const WITH_MONTH_NAME =
  /^(?=.*\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec))(?=.*\b\d{4}\b)(?=.*\b\d\d?\b)[\w ,.:-]+$/i;

interface DateCell {
  text: string;
  line: number;
}

/**
 * Parses a column of dates. Returns null if any non-empty cell is not a date. A day above 12 in any cell
 * decides the order of day and month for the whole column.
 */
export function readDates(cells: readonly DateCell[], chosen?: DateOrder): (string | undefined)[] | null {
  const order = chosen ?? orderOf(cells);
  const times = cells.map(({ text }) => (text === '' ? undefined : readDate(text, order ?? 'dmy')));
  if (times.includes(null)) return null;

  const ambiguous = chosen ? undefined : ambiguousDate(cells);
  if (ambiguous) {
    const message = msg(
      'The date {text} in line {line} is ambiguous: say whether the day or the month comes first.',
      { text: ambiguous.text, line: ambiguous.line },
    );
    throw new ExhibitError('usage', 'ambiguous-date', message);
  }
  return times.map((time) => time ?? undefined);
}

/** Returns a date that can be read in two ways, unless another cell settles the order of day and month. */
export function ambiguousDate(cells: readonly DateCell[]): DateCell | undefined {
  return orderOf(cells) ? undefined : withYearLast(cells).find(({ first, second }) => first !== second);
}

function orderOf(cells: readonly DateCell[]): DateOrder | undefined {
  const dates = withYearLast(cells);
  if (dates.some(({ first, separator }) => first > 12 || separator === '.')) return 'dmy';
  return dates.some(({ second }) => second > 12) ? 'mdy' : undefined;
}

function withYearLast(
  cells: readonly DateCell[],
): (DateCell & { first: number; second: number; separator?: string })[] {
  return cells.flatMap((cell) => {
    const [, first = '', separator, second = ''] = NUMERIC.exec(cell.text) ?? [];
    return first.length > 0 && first.length <= 2
      ? { ...cell, first: Number(first), second: Number(second), separator }
      : [];
  });
}

function readDate(text: string, order: DateOrder): string | null {
  if (parseTimestamp(text)) return text;
  // Spreadsheets store a date as the days since 30 December 1899. 40000 to 59999 covers the years 2009 to
  // 2064.
  if (/^[45]\d{4}(\.\d+)?$/.test(text))
    return localTimestamp(new Date(1899, 11, 30, 0, 0, Math.round(86_400 * Number(text))));
  if (WITH_MONTH_NAME.test(text)) {
    // Check the day, because `Date` would turn 31 February into a day in March.
    const day = /(?<![\d:])\d\d?(?![\d:])/.exec(text)?.[0];
    const date = new Date(text);
    return [date.getDate(), date.getUTCDate()].includes(Number(day)) ? localTimestamp(date) : null;
  }
  const [, a, , b, c, hour = '0', minute = '0', second = '0', meridiem] = NUMERIC.exec(text) ?? [];
  if (a === undefined || b === undefined || c === undefined) return null;
  const [year = 0, month = 0, day = 0] = (
    a.length > 2 ? [a, b, c] : order === 'dmy' ? [c, b, a] : [c, a, b]
  ).map(Number);
  const hours = meridiem ? (Number(hour) % 12) + (/p/i.test(meridiem) ? 12 : 0) : Number(hour);
  const date = new Date(
    year < 100 ? 2000 + year : year,
    month - 1,
    day,
    hours,
    Number(minute),
    Number(second),
  );
  return date.getMonth() === month - 1 && date.getDate() === day && date.getMinutes() === Number(minute)
    ? localTimestamp(date)
    : null;
}
