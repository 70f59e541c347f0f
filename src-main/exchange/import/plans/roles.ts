// Decides what each column of a plan is used for.
import { fill, msg } from '@shared/language/message';
import { say, t } from '@shared/language/translate';
import type { ColumnChoice, ColumnRole } from '@shared/package/exchange';
import { keyOf, rankIn } from '@shared/text/header-patterns';
import { quote } from '@shared/text/wording';
import {
  type Column,
  distinctCount,
  holdsDates,
  holdsIds,
  holdsNumbers,
  holdsStepNumbers,
  holdsSteps,
  holdsText,
  shareOf,
} from './column-values';
import type { Row } from './sheet';
import { findStatusColumns, findTickColumns } from './status-columns';
import type { StatusReader } from './statuses';
import { type HeaderKind, matchHeader } from './vocabulary';
import { CERTAIN_DATE_HEADERS } from './words/result-headers';

/**
 * What a column is used for. The user cannot assign `number` or `preconditions`, which only help to tell
 * cases and steps apart.
 */
export type Role = Exclude<ColumnRole, 'field'> | 'number' | 'preconditions';

export interface Roles {
  /** The column index for each assigned role. */
  columnOf: Partial<Record<Role, number>>;
  /**
   * The indexes of other columns that hold results. "Failed" or "blocked" in one of them overrides a better
   * result in the status column.
   */
  otherStatusColumns: number[];
  /** The indexes of columns that are named after a result, which a tick in them gives. */
  tickColumns: number[];
  /** The roles whose columns were picked on weaker grounds than a plain header or the user's choice. */
  guessed: Set<Role>;
  notes: string[];
}

const GUESSES = {
  title: msg('Judging by its cells, {column} holds the titles.'),
  action: msg('Judging by its cells, {column} holds the steps.'),
  expected: msg('Judging by its cells, {column} holds the expected results.'),
  actual: msg('Judging by its cells, {column} holds the actual results.'),
  date: msg('Judging by its cells, {column} holds the dates of the tests.'),
};

/**
 * Assigns a role to each column. The user's choices come first, then the headers, and then the values.
 * `header` has the cells of the header, and `names` the unique names that were made of them.
 */
export function assignRoles(
  table: {
    header: readonly string[];
    names: readonly string[];
    rows: readonly Row[];
    statusOf: StatusReader;
  },
  choices: readonly ColumnChoice[],
): Roles {
  const { header, names, rows, statusOf } = table;
  const columns = names.map((name, index): Column => ({
    index,
    name,
    match: matchHeader(header[index] ?? ''),
    values: rows.flatMap(({ cells }) => cells[index] || []),
  }));
  const picker = new RolePicker(columns, rows, statusOf);
  picker.applyChoices(choices);
  picker.pickByHeaders();
  picker.pickByValues();
  picker.noteMissingSteps(columns);
  return picker.roles;
}

/** Returns the index of the column with this name, or -1. An exact match is preferred to a normalised one. */
export function columnNamed(names: readonly string[], wanted: string): number {
  const exact = names.indexOf(wanted);
  return exact >= 0 ? exact : names.findIndex((name) => keyOf(name) === keyOf(wanted));
}

class RolePicker {
  readonly roles: Roles = {
    columnOf: {},
    otherStatusColumns: [],
    tickColumns: [],
    guessed: new Set(),
    notes: [],
  };

  /** `free` holds the columns that have no role yet. */
  constructor(
    private free: Column[],
    private readonly rows: readonly Row[],
    private readonly statusOf: StatusReader,
  ) {}

  applyChoices(choices: readonly ColumnChoice[]): void {
    for (const [role, header] of choices.toReversed()) {
      const names = this.free.map(({ name }) => name);
      this.assign(role, this.free[columnNamed(names, header)]);
    }
  }

  pickByHeaders(): void {
    this.pickTitle();
    this.assign('id', this.filled('id'));
    const numbers = [
      ...this.named('number').filter(holdsNumbers),
      ...this.named('action').filter(holdsStepNumbers),
    ];
    this.assign('number', numbers.find(holdsStepNumbers) ?? numbers[0]);
    this.assign('action', this.filled('action'));
    this.assign('expected', this.filled('expected'));
    // The test management tools Xray and Zephyr name the expected-result column "Result", which usually means a
    // status column. Theirs is recognised by holding sentences instead of statuses.
    const isProse = (column: Column): boolean =>
      shareOf(column, (value) => this.statusOf(value) === undefined) > 0.5;
    const prose = this.named('status').find((column) => /result/i.test(column.name) && isProse(column));
    if (this.has('action')) this.assign('expected', prose);
    // Beside expected results, a "Result" of long, different sentences says what actually happened.
    const observed = this.named('status').find(
      (column) => isProse(column) && holdsText(column) && shareOf(column, (value) => value.length > 25) > 0.5,
    );
    if (this.has('expected') && this.named('actual').length === 0) this.guess('actual', observed);
    this.pickStatus();
    // Empty columns count too, because a plan that has not been run yet has nothing in them.
    for (const role of ['actual', 'tester', 'preconditions'] as const)
      this.assign(role, this.filled(role) ?? this.named(role)[0]);
    const [date] = this.named('date');
    if (this.assign('date', date) && rankIn(CERTAIN_DATE_HEADERS, date?.name ?? '') < 0)
      this.roles.guessed.add('date');
    this.assign('data', this.filled('data'));
  }

  pickByValues(): void {
    const { columnOf } = this.roles;
    const descriptions = [...this.named('likelyTitle'), ...this.unknown()];
    const afterNumber = descriptions.find(({ index }) => index - 1 === columnOf.number);
    const numbersSteps =
      this.rows.filter(({ cells }) => /^\D*1\.?$/.test(cells[columnOf.number ?? -1] ?? '')).length > 1;
    if (this.guess('action', descriptions.find(holdsSteps) ?? (numbersSteps ? afterNumber : undefined)))
      this.guess(
        'expected',
        this.unknown().find((column) => column.index - 1 === columnOf.action && holdsText(column)),
      );
    this.assign(
      'number',
      this.unknown().find((column) => column.index + 1 === columnOf.action && holdsStepNumbers(column)),
    );

    // Without a sign that the table is a plan, any list would be imported as one.
    const isPlan = this.has('action') || this.has('expected') || this.rows.some((row) => this.hasResult(row));
    const firstDetail = columnOf.action ?? columnOf.expected ?? columnOf.status ?? Infinity;
    const titles = this.unknown().filter((column) => column.index < firstDetail && holdsText(column));
    if (isPlan) this.guess('title', titles.sort((a, b) => distinctCount(b) - distinctCount(a))[0]);

    const ids = [...this.named('likelyTitle'), ...this.named('number'), ...this.unknown()];
    this.assign(
      'id',
      ids.find((column) => this.identifiesCases(column)),
    );
    this.guess(
      'date',
      this.unknown().find((column) => this.datesResults(column)),
    );
  }

  /** Without a column of steps, one whose cells mostly have several lines may hold them under an unknown header. */
  noteMissingSteps(columns: readonly Column[]): void {
    if (this.has('action')) return;
    const candidates = [
      ...columns.filter(({ index }) => index === this.roles.columnOf.title),
      ...this.unknown(),
    ];
    const column = candidates.find((each) => shareOf(each, (value) => value.includes('\n')) >= 0.3);
    if (column)
      this.roles.notes.push(
        t('No column was taken for steps. If {column} holds them, choose it.', {
          column: quote(column.name),
        }),
      );
  }

  private pickTitle(): void {
    const all = this.named('likelyTitle');
    const isSteps = (column: Column): boolean => column.match.has('action') || holdsSteps(column);
    const wordy = all.filter((column) => column.values.length > 0 && !holdsIds(column) && !isSteps(column));
    const likely = wordy.length > 0 ? wordy : all.filter((column) => !holdsNumbers(column));
    const maxDistinct = Math.max(1, ...likely.map(distinctCount));
    const varied = likely.find((column) => distinctCount(column) >= 0.6 * maxDistinct);
    const fallback =
      this.named('title')[0] ?? likely[0] ?? (this.unknown().some(holdsText) ? undefined : all[0]);
    this.assign('title', this.filled('title') ?? varied ?? fallback);
  }

  private pickStatus(): void {
    const ticks = findTickColumns(this.free, this.statusOf);
    this.roles.tickColumns = ticks.map(({ index }) => index);
    this.free = this.free.filter((column) => !ticks.includes(column));
    if (this.has('status')) return;
    const { main, others, notes } = findStatusColumns(
      this.free,
      this.named('status'),
      this.rows,
      this.statusOf,
    );
    this.assign('status', main);
    this.roles.otherStatusColumns = others.map(({ index }) => index);
    this.roles.notes.push(...notes);
  }

  /** Whether a column near the left has a different id in each row that starts a case. */
  private identifiesCases(column: Column): boolean {
    const { title } = this.roles.columnOf;
    if (column.index > 1 || !holdsIds(column) || distinctCount(column) < column.values.length) return false;
    if (title === undefined) return true;
    // A number in every row may just count the rows, and change when rows are inserted.
    const countsRows = holdsNumbers(column) && column.values.length === this.rows.length;
    if (countsRows && !column.match.has('likelyTitle')) return false;
    return this.rows.every(({ cells }) => !cells[column.index] || cells[title]);
  }

  /** Whether a column right of the results has a date in just the rows that have a result. */
  private datesResults(column: Column): boolean {
    const { status = Infinity } = this.roles.columnOf;
    if (column.index < status || column.values.length < 2 || !holdsDates(column)) return false;
    return this.rows.every((row) => Boolean(row.cells[column.index]) === this.hasResult(row));
  }

  private hasResult({ cells }: Row): boolean {
    return Boolean(this.statusOf(cells[this.roles.columnOf.status ?? -1] ?? ''));
  }

  private has(role: Role): boolean {
    return role in this.roles.columnOf;
  }

  /** Returns false if there is no column, or if another column has the role already. */
  private assign(role: Role | 'field', column: Column | undefined): boolean {
    if (!column || (role !== 'field' && this.has(role))) return false;
    this.free = this.free.filter((each) => each !== column);
    if (role !== 'field') this.roles.columnOf[role] = column.index;
    return true;
  }

  private guess(role: keyof typeof GUESSES, column: Column | undefined): boolean {
    if (!column || !this.assign(role, column)) return false;
    this.roles.guessed.add(role);
    this.roles.notes.push(say(fill(GUESSES[role], { column: quote(column.name) })));
    return true;
  }

  /** The free columns whose headers name this kind, best match first. */
  private named(kind: HeaderKind): Column[] {
    const rankOf = ({ match }: Column): number => match.get(kind) ?? 0;
    return this.free.filter(({ match }) => match.has(kind)).sort((a, b) => rankOf(a) - rankOf(b));
  }

  private filled(kind: HeaderKind): Column | undefined {
    return this.named(kind).find(({ values }) => values.length > 0);
  }

  private unknown(): Column[] {
    return this.free.filter(
      ({ match, index }) => match.size === 0 && !this.roles.otherStatusColumns.includes(index),
    );
  }
}
