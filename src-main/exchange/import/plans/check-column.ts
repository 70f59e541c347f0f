import type { Layout } from './layout';

/**
 * Finds the column of checks in a plan that has no steps, but lists several checks under each title. Such a
 * column is filled in the rows that have a title and in those below them that have none.
 */
export function findCheckColumn({ rows, names, statusOf, roles: { columnOf } }: Layout): number | undefined {
  const { title, id = -1, status = -1, action, expected } = columnOf;
  if (title === undefined || action !== undefined) return undefined;
  const untitled = rows.filter(({ cells }) => !cells[title] && cells.some(Boolean));
  if (untitled.length < 2 || 4 * untitled.length < rows.length || untitled.some(({ cells }) => cells[id]))
    return undefined;
  const withRole = Object.values(columnOf);
  const free = [...names.keys()].filter((column) => column > title && !withRole.includes(column));
  const column = [...free, ...(expected === undefined ? [] : [expected])].find((index) => {
    const checks = untitled.map(({ cells }) => cells[index] ?? '').filter((cell) => /\p{L}/u.test(cell));
    return checks.length >= 0.8 * untitled.length && 2 * new Set(checks).size > checks.length;
  });
  // Rows that have results of their own are checks, even if they all expect the same.
  const withResult = untitled.filter(({ cells }) => statusOf(cells[status] ?? ''));
  return column ?? (2 * withResult.length > untitled.length ? expected : undefined);
}
