import { ExhibitError } from '@shared/errors';
import { msg } from '@shared/language/message';
import { t } from '@shared/language/translate';
import type { PlanTable } from '@shared/package/exchange';
import { keyOf } from '@shared/text/header-patterns';
import { quote } from '@shared/text/wording';
import { importError } from '../document';
import { casesOf } from '../plans/cases';
import { detectLayout, type Layout, tableOf } from '../plans/layout';
import { PlanBudget } from '../plans/plan-budget';
import { columnNamed } from '../plans/roles';
import type { Sheet } from '../plans/sheet';
import type { Report } from '../report';

const LIST_OF_DEFECTS = /^(bug|defect|defecto|fehler)s?(id|no|report|reports|log|list|liste)?$/;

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
  const { columns = [], sheet: wanted } = report.options;
  const layouts = all.filter(({ rows }) => rows.length > 0).map((sheet) => detectLayout(sheet, columns));
  const names = layouts.map(({ name }) => name);
  const chosen =
    wanted === undefined
      ? likelyPlans(layouts)
      : layouts.filter((_, index) => index === columnNamed(names, wanted));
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
  report.table = tableOf(first, names);
  if (first.roles.columnOf.title === undefined) throw new NoTitleColumn(report.name, report.table);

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
  const others = layouts.filter((layout) => !chosen.includes(layout)).map(({ name }) => quote(name));
  if (others.length > 0 && wanted === undefined)
    report.notes.unshift(
      others.length === 1
        ? t('Not imported, since hidden or no plan like the rest: the sheet {list}.', {
            list: others.join(', '),
          })
        : t('Not imported, since hidden or no plan like the rest: the sheets {list}.', {
            list: others.join(', '),
          }),
    );
}

/**
 * Returns the sheets whose headers look most like those of a test plan. This leaves out cover sheets,
 * instructions and lists of defects.
 */
function likelyPlans(layouts: Layout[]): Layout[] {
  const scoreOf = ({ name, header, isHidden, known, rows, roles: { columnOf } }: Layout): number => {
    if (
      isHidden ||
      rows.length === 0 ||
      [name, ...header.filter(Boolean).slice(0, 1)].some((text) => LIST_OF_DEFECTS.test(keyOf(text)))
    )
      return 0;
    if (columnOf.title === undefined) return 1;
    return (columnOf.action ?? columnOf.expected) !== undefined ? 4 : known > 1 ? 3 : 2;
  };
  const best = Math.max(0, ...layouts.map(scoreOf));
  const found = layouts.filter((layout) => scoreOf(layout) === best);
  return best > 1
    ? found
    : found.sort((a, b) => b.known - a.known || b.rows.length - a.rows.length).slice(0, 1);
}
