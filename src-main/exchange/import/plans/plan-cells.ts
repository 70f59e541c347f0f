import { listMarksIn } from '@shared/package/list-marks';
import { numberedList } from '@shared/package/numbered-lists';
import type { Layout } from './layout';
import type { Role, Roles } from './roles';
import type { Row } from './sheet';

/** The text of a cell, or of the merged cell that covers it. */
export function cellAt({ cells, inherited }: Row, column = -1): string {
  return cells[column] || (inherited?.get(column) ?? '');
}

/** The addresses that a cell links to, except those that its text already shows. */
export function linksAt({ cells, links }: Row, column = -1): string[] {
  const shows = (address: string): boolean =>
    cells[column]?.includes(address.replace(/^mailto:|\/$/g, '')) ?? false;
  return (links?.get(column) ?? []).filter((address) => !shows(address));
}

/** Reads the cells of rows by the roles of their columns. */
export class PlanCells {
  readonly statusOf: Layout['statusOf'];
  /** False if the column of numbers just counts the rows of the sheet, and never starts again. */
  private readonly numbersSteps: boolean;

  constructor(
    readonly columnOf: Roles['columnOf'],
    { rows, names, statusOf }: Layout,
  ) {
    this.statusOf = statusOf;
    const firstSteps = rows.filter((row) => parseInt(this.own(row, 'number')) === 1);
    this.numbersSteps = firstSteps.length > 1 || /step/i.test(names[columnOf.number ?? -1] ?? '');
  }

  has(role: Role): boolean {
    return this.columnOf[role] !== undefined;
  }

  /** The text that stands in this very row. */
  own({ cells }: Row, role: Role): string {
    return cells[this.columnOf[role] ?? -1] ?? '';
  }

  /** The row's own text, or that of a merged cell that starts above it. */
  shown(row: Row, role: Role): string {
    return cellAt(row, this.columnOf[role]);
  }

  inherits({ inherited }: Row, role: Role): boolean {
    return inherited?.has(this.columnOf[role] ?? -1) ?? false;
  }

  /** The numbers of the steps in a row: those in its action, or else the one in the column of step numbers. */
  stepNumbers(row: Row): number[] {
    const action = this.own(row, 'action');
    // Look at the start first, to spare searching a long cell that is no numbered list.
    const list = listMarksIn(action.slice(0, 24))[0]?.start === 0 ? numberedList(action) : null;
    if (list?.introduction === '') return list.items.map(({ number }) => number);
    const number = /\d+/.exec(this.own(row, 'number'));
    return number && this.numbersSteps ? [Number(number[0])] : [];
  }
}
