// The columns of a plan that become custom fields, and their values for each case.
import { groupBy } from '@shared/lists/group-by';
import { rankIn } from '@shared/text/header-patterns';
import { startsWithCaseData } from './case-steps';
import type { Layout } from './layout';
import { cellAt, linksAt, type PlanCells } from './plan-cells';
import type { Row } from './sheet';
import { HEADERS } from './vocabulary';

interface PlanTraits {
  hasSteps: boolean;
  /** True if some case has its steps in several rows. */
  spansRows: boolean;
  hasTimes: boolean;
}

export class CaseFields {
  private readonly columns: { name: string; column: number; isStepPart: boolean }[];

  constructor(
    private readonly layout: Layout,
    private readonly cells: PlanCells,
    { hasSteps, spansRows, hasTimes }: PlanTraits,
  ) {
    const { title, status, date, number, action, expected, actual, data } = cells.columnOf;
    const taken = [title, status, hasTimes && date, spansRows && number, hasSteps && action];
    this.columns = layout.names
      .map((name, column) => ({
        name: column === data ? dataFieldName(name) : name,
        column,
        isStepPart: hasSteps && [expected, actual, data].includes(column),
      }))
      .filter(({ column }) => !taken.includes(column));
  }

  /** The fields that the plan defines even if no case has a value for them. */
  names(): string[] {
    return this.columns
      .filter(({ column, isStepPart }) => this.layout.header[column] && !isStepPart)
      .map(({ name }) => name);
  }

  /** The values of one case. Of the columns that steps hold, it gets only what stands before its first step. */
  valuesOf(rows: readonly Row[], leadingRows: readonly Row[]): [string, string][] {
    const { title, id, status, data } = this.cells.columnOf;
    const dataRows =
      leadingRows.length === 0 && startsWithCaseData(rows, this.cells) ? rows.slice(0, 1) : leadingRows;
    const values = this.columns.map(({ name, column, isStepPart }): [string, string] => {
      const stepless = column === data ? dataRows : leadingRows;
      const own = isStepPart ? stepless : rows;
      const texts = distinct(own.map((row) => cellAt(row, column)).filter(Boolean));
      return [name, [...texts, ...(column === id ? [] : linksIn(own, [column]))].join('\n')];
    });
    // An address would spoil a title, an id or a status, so their links get a field of their own.
    values.push(['Links', linksIn(rows, [id, title, status]).join('\n')]);
    return values.filter(([, value]) => value !== '');
  }
}

/**
 * Returns the name of the custom field that holds a case's test data. The column's `header` is used only if
 * it is a known name for test data, because `caseNotes` later finds the field by those names.
 */
function dataFieldName(header: string): string {
  return rankIn(HEADERS.data, header) >= 0 ? header : 'Test data';
}

function linksIn(rows: readonly Row[], columns: readonly (number | undefined)[]): string[] {
  return [...new Set(rows.flatMap((row) => columns.flatMap((column) => linksAt(row, column))))];
}

/** Removes duplicates, ignoring letter case and a final full stop. */
function distinct(cells: string[]): string[] {
  const spellings = groupBy(cells, (cell) => cell.normalize('NFKC').toLowerCase().replace(/\.$/, ''));
  return [...spellings.values()].map(([first = '']) => first);
}
