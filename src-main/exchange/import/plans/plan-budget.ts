import { fill, msg } from '@shared/language/message';
import { assertCount, LIMITS } from '@shared/limits';

const BUDGETS = {
  rows: [LIMITS.entries, msg('The number of rows in {name} is over the limit of {limit}.')],
  lines: [
    LIMITS.csvLines,
    msg('The number of rows in {name}, with the empty ones, is over the limit of {limit}.'),
  ],
  columns: [LIMITS.csvColumns, msg('The number of columns in {name} is over the limit of {limit}.')],
  sheets: [LIMITS.planSheets, msg('The number of sheets in {name} is over the limit of {limit}.')],
  cells: [
    LIMITS.planCells,
    msg(
      'The number of cells in {name}, counting every row up to the last column with text, is over the limit of {limit}.',
    ),
  ],
  mergedRanges: [
    LIMITS.planMergedRanges,
    msg('The number of merged ranges in {name} is over the limit of {limit}.'),
  ],
  mergedRows: [
    LIMITS.planMergedRows,
    msg('The number of rows that the merged ranges in {name} cover is over the limit of {limit}.'),
  ],
  attachments: [
    LIMITS.entries,
    msg('The number of pictures and links in {name} is over the limit of {limit}.'),
  ],
  steps: [LIMITS.entries, msg('The number of steps in {name} is over the limit of {limit}.')],
  characters: [
    LIMITS.planCharacters,
    msg('The text in {name}, counted each time it is used, is over the limit of {limit} characters.'),
  ],
} as const;

type Measure = keyof typeof BUDGETS;

/**
 * Enforces limits on the expanded size of a test plan, across all of its sheets. File size is not a
 * sufficient limit, because one shared string can fill any number of cells and one cell can widen every row.
 */
export class PlanBudget {
  private readonly used = new Map<Measure, number>();

  constructor(private readonly name: string) {}

  /** Adds to a running total, and throws if the total is over its limit. */
  add(measure: Measure, count = 1): void {
    const total = (this.used.get(measure) ?? 0) + count;
    this.used.set(measure, total);
    this.check(measure, total);
  }

  /** Throws if `count` is over the limit. It does not change the running total. */
  check(measure: Measure, count: number): void {
    const [limit, tooMany] = BUDGETS[measure];
    if (count > limit) assertCount(count, limit, fill(tooMany, { name: this.name }));
  }

  /**
   * Returns a function to call for each row of one sheet, passing the row's width up to its last non-empty
   * cell.
   */
  rowCounter(): (width: number) => void {
    let [rows, columns] = [0, 0];
    return (width) => {
      this.check('columns', width);
      this.add('rows');
      const before = rows * columns;
      [rows, columns] = [rows + 1, Math.max(columns, width)];
      this.add('cells', rows * columns - before);
    };
  }
}
