// Joins the tables of cases in a text document into one, in which columns with the same meaning line up.
import { keyOf } from '@shared/text/header-patterns';
import type { Layout } from '../layout';
import type { PlanBudget } from '../plan-budget';
import type { Role } from '../roles';
import { type Row, type Sheet, widthOf } from '../sheet';
import { type CaseTable, holdsStepsOfOneCase, rowsAboveHeader } from './case-tables';

const TITLE_HEADER = 'Title';
/** Lower than any heading. */
const CAPTION_LEVEL = 100;

interface Column {
  header: string;
  key: string;
  role: Role | undefined;
}

/** `forms` is a further table, which was put together from forms and comes last. */
export function joinTables(
  tables: readonly CaseTable[],
  forms: Layout | undefined,
  budget: PlanBudget,
): Sheet {
  const columns: Column[] = [];
  const rows: Row[] = [];
  const shownHeadings = new Set<Row>();
  const countRow = budget.rowCounter();
  const add = (row: Row, targets: readonly number[]): void => {
    countRow(columns.length);
    rows.push(moveCells(row, targets));
  };
  for (const table of tables) {
    const { layout, headings, caption, pictureRows } = table;
    const targets = alignColumns(layout, columns);
    const isOneCase = holdsStepsOfOneCase(table);
    const title = isOneCase ? titleRowOf(headings, caption, shownHeadings) : undefined;
    // Headings go into a column of text, so that they do not hide what a column of numbers or results holds.
    const { columnOf } = layout.roles;
    const textColumn = isOneCase ? titleColumnIn(columns) : targets[columnOf.title ?? columnOf.action ?? 0];
    const fresh = headings.filter((each) => each !== title && !shownHeadings.has(each));
    const needsCaption = fresh.length === 0 && !isOneCase && tables.length > 1;
    for (const heading of needsCaption ? captionAsHeading(table) : fresh) add(heading, [textColumn ?? 0]);
    for (const heading of headings) shownHeadings.add(heading);
    if (title && !table.isContinuation) {
      const pictures = pictureRows.flatMap((row) => row.pictures ?? []);
      add({ cells: title.cells, line: title.line, pictures, startsCase: true }, [textColumn ?? 0]);
    }
    for (const row of rowsAboveHeader(table))
      if (widthOf(row) === 1) add({ ...row, isBanner: true }, targets);
    for (const row of layout.rows) add(row, targets);
  }
  const formTargets = forms ? alignColumns(forms, columns) : [];
  for (const row of forms?.rows ?? []) add(row, formTargets);
  const header = columns.map((column) => column.header);
  while (header.at(-1) === '') header.pop();
  // The header is in no line, which also keeps the first row from being taken for its lower half.
  return { name: '', rows: [{ cells: header, line: -1 }, ...rows] };
}

/** Returns the index in `columns` for each column of a table, and adds those that are new. */
function alignColumns({ header, names, roles }: Layout, columns: Column[]): number[] {
  const roleAt = new Map(Object.entries(roles.columnOf).map(([role, at]) => [at, role as Role]));
  const own = names.map((name, at) => ({ header: header[at] ?? '', key: keyOf(name), role: roleAt.get(at) }));
  const keys = new Set(own.map(({ key }) => key));
  const taken = new Set<number>();
  return own.map((column) => {
    const byName = columns.findIndex(({ key }, at) => key === column.key && !taken.has(at));
    const byRole = columns.findIndex(
      ({ key, role }, at) => role !== undefined && role === column.role && !keys.has(key) && !taken.has(at),
    );
    const target = byName >= 0 ? byName : byRole >= 0 ? byRole : columns.push(column) - 1;
    taken.add(target);
    return target;
  });
}

function titleColumnIn(columns: Column[]): number {
  const index = columns.findIndex(({ role }) => role === 'title');
  return index >= 0
    ? index
    : columns.push({ header: TITLE_HEADER, key: keyOf(TITLE_HEADER), role: 'title' }) - 1;
}

/** A table of steps is named by the last heading since the previous table, or else by the text above it. */
function titleRowOf(headings: Row[], caption: Row | undefined, shown: ReadonlySet<Row>): Row | undefined {
  return headings.findLast((heading) => !shown.has(heading)) ?? caption;
}

/** Many documents have a short line of plain text above each table, in place of a heading. */
function captionAsHeading({ caption }: CaseTable): Row[] {
  const isShort = /^[^\n]{1,80}(?<![.!?。])$/.test(caption?.cells[0] ?? '');
  return caption && isShort && caption.headingLevel === undefined
    ? [{ cells: caption.cells, line: caption.line, headingLevel: CAPTION_LEVEL }]
    : [];
}

function moveCells(row: Row, targets: readonly number[]): Row {
  const targetOf = (column: number): number => targets[column] ?? column;
  const move = <Value>(values: Map<number, Value> | undefined): Map<number, Value> | undefined =>
    values && new Map([...values].map(([column, value]) => [targetOf(column), value]));
  const cells: string[] = [];
  for (const [column, cell] of row.cells.entries()) if (cell) cells[targetOf(column)] = cell;
  return {
    ...row,
    cells: Array.from(cells, (cell) => cell || ''),
    inherited: move(row.inherited),
    links: move(row.links),
    places: move(row.places),
    pictures: row.pictures?.map((picture) => ({ ...picture, column: targetOf(picture.column) })),
  };
}
