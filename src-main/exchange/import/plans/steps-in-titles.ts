import type { Row } from './sheet';
import { matchHeader } from './vocabulary';

/**
 * Some plans list a case's numbered steps below its title, in the same column. This moves such steps to a column
 * of their own, and returns any other table as it is.
 */
export function withStepsColumn(header: string[], rows: Row[]): { header: string[]; rows: Row[] } {
  const matches = header.map(matchHeader);
  const [id, title] = (['id', 'title'] as const).map((kind) => matches.findIndex((match) => match.has(kind)));
  if (
    id === undefined ||
    title === undefined ||
    id < 0 ||
    title < 0 ||
    matches.some((match) => match.has('action'))
  )
    return { header, rows };
  const withoutId = rows.filter(({ cells }) => !cells[id] && cells[title]);
  const steps = new Set(withoutId.filter(({ cells }) => /^\d{1,3}[.)]/.test(cells[title] ?? '')));
  if (steps.size < 2 || steps.size < 0.8 * withoutId.length || withoutId.length === rows.length)
    return { header, rows };

  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), header.length);
  const padded = (cells: string[]): string[] => Array.from({ length: width }, (_, at) => cells[at] ?? '');
  return {
    header: [...padded(header), 'Steps'],
    rows: rows.map((row) =>
      steps.has(row)
        ? { ...row, cells: [...padded(row.cells).with(title, ''), row.cells[title] ?? ''] }
        : row,
    ),
  };
}
