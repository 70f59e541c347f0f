// Shows a cell's value as Excel does with a given number format.
import { format, getFormatInfo } from 'numfmt';
import type { CellValue } from './sheet-builder';

export type CellFormatter = (value: number | string) => CellValue;

/** Excel writes no longer number format, and ignoring longer ones limits processing time. */
const MAX_CODE_LENGTH = 255;
/** Larger values (after about the year 9800) are not shown as dates. */
const MAX_DAYS = 2_900_000;
const DAYS_FROM_1900_TO_1904 = 1462;
const DAYS_FROM_1900_TO_1970 = 25_569;

const SHORT_DATE = 'm/d/yy';
/** The date formats that Excel shows according to the computer's region, which a workbook does not record. */
const REGIONAL_DATE = /^(m\/d\/yy( h:mm)?|d-mmm(-yy)?|mmm-yy)$|^\[\$-(F800|x-sysdate)\]/;

/** The formats that a workbook uses without defining them. Currency signs are regional, and left out. */
const BUILT_IN_CODES: Record<string, number[]> = {
  '0': [1],
  '0.00': [2],
  '#,##0': [3],
  '#,##0.00': [4],
  '0%': [9],
  '0.00%': [10],
  '0.00E+00': [11],
  '# ?/?': [12],
  '# ??/??': [13],
  [SHORT_DATE]: [
    14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58,
  ],
  'h:mm AM/PM': [18],
  'h:mm:ss AM/PM': [19],
  'h:mm': [20],
  'h:mm:ss': [21],
  '#,##0;(#,##0)': [5, 6, 37, 38, 41, 42],
  '#,##0.00;(#,##0.00)': [7, 8, 39, 40, 43, 44],
  'mm:ss': [45],
  '[h]:mm:ss': [46],
  'mm:ss.0': [47],
  '##0.0E+0': [48],
};

export function builtInCode(id: number): string {
  return Object.entries(BUILT_IN_CODES).find(([, ids]) => ids.includes(id))?.[0] ?? 'General';
}

/** Returns a function that gives the formatter for a format code. It parses each code only once. */
export function cellFormatters(isDate1904: boolean): (code: string) => CellFormatter {
  const known = new Map<string, CellFormatter>();
  return (code) => {
    const formatter = known.get(code) ?? formatterOf(code, isDate1904);
    known.set(code, formatter);
    return formatter;
  };
}

function formatterOf(code: string, isDate1904: boolean): CellFormatter {
  const type = code.length > MAX_CODE_LENGTH ? 'error' : getFormatInfo(code).type;
  if (type === 'error' || /^(general|@|)$/i.test(code)) return unformatted;
  const show = (value: number | string): string => format(code, value, { throws: false, nbsp: false });
  const isDate = /date|time/.test(type) && !/\[(h+|m+|s+)\]/i.test(code);
  return (value) => {
    if (typeof value === 'string') return { text: code.includes('@') ? show(value) : value };
    if (!isDate) return { text: show(value) };
    if (!(value >= 0 && value <= MAX_DAYS)) return unformatted(value);
    const days = isDate1904 ? value + DAYS_FROM_1900_TO_1904 : value;
    const [day = '', clock = ''] = new Date(1000 * Math.round(86_400 * (days - DAYS_FROM_1900_TO_1970)))
      .toISOString()
      .split(/[T.]/);
    const time = value < 1 ? undefined : exactTime(day, clock);
    return { text: REGIONAL_DATE.test(code) ? (time ?? clock) : show(days), time };
  };
}

/** Numbers are rounded to 15 digits, as in Excel, to hide floating-point error. */
function unformatted(value: number | string): CellValue {
  return { text: typeof value === 'string' ? value : String(Number(value.toPrecision(15))) };
}

/** Joins a day and a time of day for `Row.times`. Midnight stands for a date without a time. */
export function exactTime(day: string, clock = '00:00:00'): string {
  return clock === '00:00:00' ? day : `${day} ${clock}`;
}
