import { t } from '../language/translate';
import { LIMITS } from '../limits';
import { formatBytes } from '../text/wording';

/** No emphasis or link reaches across a blank line or into the next item of a list. */
const RUN_END = /\n(?=[ \t]*\n| {0,3}[-*+] \S)/;
const INLINE_MARK = /[*~[\]<]|(?<![a-zA-Z\d])_|_(?![a-zA-Z\d])/g;
const NESTED = new RegExp(
  String.raw`^(?:[ \t]*(?:>|[-+*][ \t]|\d+[.)][ \t])){${LIMITS.markdownNesting + 1}}`,
  'm',
);

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;
const sum = (numbers: number[]): number => numbers.reduce((total, number) => total + number, 0);

/**
 * The limit that keeps a text from being formatted, or null. The parser cannot be interrupted, and its time
 * grows with the square of several things besides the size, so those are counted first.
 */
export function markdownLimitPassed(source: string): string | null {
  if (new TextEncoder().encode(source).length > LIMITS.markdownBytes)
    return formatBytes(LIMITS.markdownBytes);
  const text = source.replace(/\r\n?/g, '\n');
  if (count(text, /\n/g) >= LIMITS.markdownLines)
    return t('{count, plural, one {# line} other {# lines}}', { count: LIMITS.markdownLines });
  if (NESTED.test(text)) return t('{most} levels of nesting', { most: LIMITS.markdownNesting });
  const runs = text.split(RUN_END);
  if (sum(runs.map(tableCells)) > LIMITS.markdownCells)
    return t('{count, plural, one {# table cell} other {# table cells}}', { count: LIMITS.markdownCells });
  // Each mark may search the rest of its run for a partner.
  const steps = sum(runs.map((run) => count(run, INLINE_MARK) * run.length));
  return steps > LIMITS.markdownInlineSteps ? t('some 2,000 emphasis and link marks in one block') : null;
}

/** Short rows are filled up to the width of the header. */
function tableCells(run: string): number {
  const rows = run.split('\n');
  return rows.length * Math.max(...rows.map((row) => count(row, /\|/g)));
}
