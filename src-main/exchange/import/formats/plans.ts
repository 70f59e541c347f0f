import { ExhibitError } from '@shared/errors';
import { msg } from '@shared/language/message';
import type { PlanTable } from '@shared/package/exchange';
import { quote } from '@shared/text/wording';
import { importError } from '../document';
import { casesOf } from '../plans/cases';
import { formsAsTable } from '../plans/forms/forms';
import { canNameCases, detectLayout, statusWordsOf, tableOf } from '../plans/layout';
import { PlanBudget } from '../plans/plan-budget';
import { columnNamed } from '../plans/roles';
import type { Sheet } from '../plans/sheet';
import { chooseSheets } from '../plans/sheet-choice';
import type { Report } from '../report';

/**
 * Thrown if a plan has no recognisable title column. It includes the table, so that the user can be asked to
 * choose one.
 */
export class NoTitleColumn extends ExhibitError {
  constructor(
    name: string,
    readonly table: PlanTable,
  ) {
    const columns = table.columns.slice(0, 40).map((column) => quote(column.name));
    super(
      'usage',
      'no-title-column',
      msg(
        '{name} is no known report, and as a test plan it has no column that is known to hold the titles. Its columns are {list}.',
        { name, list: columns.join(', ') },
      ),
    );
  }
}

export function readSheets(all: Sheet[], report: Report): void {
  readTables(formsAsTable(all, report), report);
}

/** Reads sheets that have a row for each case or step. */
export function readTables(all: Sheet[], report: Report): void {
  const { columns = [], sheet: wanted, statusWords } = report.options;
  const layouts = all
    .filter(({ rows }) => rows.length > 0)
    .map((sheet) => detectLayout(sheet, columns, statusWords));
  const names = layouts.map(({ name }) => name);
  const { chosen, notes, remarks } =
    wanted === undefined
      ? chooseSheets(layouts)
      : {
          chosen: layouts.filter((_, index) => index === columnNamed(names, wanted)),
          notes: [],
          remarks: [],
        };
  const [first] = chosen;
  if (!first && wanted !== undefined)
    throw importError(
      'no-such-sheet',
      names[0]
        ? msg('{name} has no sheet {wanted}, only {list}.', {
            name: report.name,
            wanted: quote(wanted),
            list: names.map(quote).join(', '),
          })
        : msg('{name} has no sheet {wanted}.', { name: report.name, wanted: quote(wanted) }),
    );
  if (!first) return;
  const missing = columns.find(([, header]) =>
    chosen.every((layout) => columnNamed(layout.names, header) < 0),
  );
  if (missing)
    throw importError(
      'no-such-column',
      msg('{name} has no column {column}, only {list}.', {
        name: report.name,
        column: quote(missing[1]),
        list: first.names.map(quote).join(', '),
      }),
    );
  report.table = { ...tableOf(first, names), statusWords: statusWordsOf(chosen) };
  if (!canNameCases(first)) throw new NoTitleColumn(report.name, report.table);

  const fields = new Set(chosen.length > 1 ? ['Sheet'] : []);
  const budget = new PlanBudget(report.name);
  for (const layout of chosen) {
    const read = casesOf(layout, report.options, budget);
    for (const { values = [], ...rest } of read.cases)
      report.add({ ...rest, values: [['Sheet', chosen.length > 1 ? layout.name : ''], ...values] });
    for (const field of read.fields) fields.add(field);
    budget.check('columns', fields.size);
    for (const note of layout.notes) report.notes.push(note);
    for (const remark of layout.remarks) report.remarks.push(remark);
  }
  report.fields = [...fields];
  report.notes.unshift(...notes);
  report.remarks.unshift(...remarks);
}
