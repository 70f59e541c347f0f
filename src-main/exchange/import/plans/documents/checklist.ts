// Reads a text document that has nothing but lists as a checklist.
import type { PlanBudget } from '../plan-budget';
import type { Row, Sheet } from '../sheet';

const ITEM_MARK = /^(?:•|\d{1,4}(?:\.\d{1,3})*[.)]) /;

/** Returns a table with a case for each outermost list item, or undefined if the document has no list. */
export function checklistIn({ rows }: Sheet, budget: PlanBudget): Sheet | undefined {
  const isList = ({ cells: [text = ''], table, headingLevel }: Row): boolean =>
    (table ?? headingLevel) === undefined && ITEM_MARK.test(text);
  if (!rows.some(isList)) return undefined;
  const countRow = budget.rowCounter();
  const cases = rows.flatMap((row): Row[] => {
    const { cells, line, headingLevel } = row;
    if (!isList(row)) return headingLevel === undefined ? [] : [{ cells, line, headingLevel }];
    return (cells[0] ?? '').split(/\n(?=\S)/).map((item) => {
      countRow(2);
      const [title = '', ...details] = item.replace(ITEM_MARK, '').split('\n');
      return { cells: [title, details.map((each) => each.trim()).join('\n')], line, startsCase: true };
    });
  });
  return { name: '', rows: [{ cells: ['Title', 'Notes'], line: -1 }, ...cases] };
}
