import type { Row } from './sheet';
import { type HeaderMatch, matchHeader, matchLiterally } from './vocabulary';

/** The title and the steps of each row whose title cell holds steps. */
type Splits = Map<Row, [title: string, steps: string]>;

/** A short line that ends in a colon, below the first line. */
const LABEL_LINE = /\n([^\n:：]{2,40})[:：] *(?=\n)/g;

/**
 * Some plans have a case's steps in the column of titles: in rows below the title, or in the title's own cell.
 * This moves such steps to a column of their own, and returns any other table as it is.
 */
export function withStepsColumn(header: string[], rows: Row[]): { header: string[]; rows: Row[] } {
  const matches = header.map(matchHeader);
  const found = matches.some((match) => match.has('action')) ? undefined : findSteps(matches, rows);
  if (!found) return { header, rows };

  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), header.length);
  const padded = (cells: string[]): string[] => Array.from({ length: width }, (_, at) => cells[at] ?? '');
  return {
    header: [...padded(header), 'Steps'],
    rows: rows.map((row) => {
      const split = found.splits.get(row);
      return split ? { ...row, cells: [...padded(row.cells).with(found.column, split[0]), split[1]] } : row;
    }),
  };
}

function findSteps(matches: HeaderMatch[], rows: Row[]): { column: number; splits: Splits } | undefined {
  const [id = -1, title = -1, likelyTitle = -1] = (['id', 'title', 'likelyTitle'] as const).map((kind) =>
    matches.findIndex((match) => match.has(kind)),
  );
  const column = title < 0 ? likelyTitle : title;
  const splits = (id < 0 ? undefined : stepRows(rows, id, title)) ?? labelledSteps(rows, column);
  return splits && { column, splits };
}

/** Finds the rows without an id that have a numbered step in place of a title. */
function stepRows(rows: Row[], id: number, title: number): Splits | undefined {
  const withoutId = rows.filter(({ cells }) => !cells[id] && cells[title]);
  const steps = withoutId.filter(({ cells }) => /^\d{1,3}[.)]/.test(cells[title] ?? ''));
  if (steps.length < 2 || steps.length < 0.8 * withoutId.length || withoutId.length === rows.length)
    return undefined;
  return new Map(steps.map((row) => [row, ['', row.cells[title] ?? '']]));
}

/** Splits the title cells at a line such as "Steps:", if most rows have one. */
function labelledSteps(rows: Row[], column: number): Splits | undefined {
  const splits: Splits = new Map();
  for (const row of rows) {
    const cell = row.cells[column] ?? '';
    const label = [...cell.matchAll(LABEL_LINE)].find(([, name = '']) => matchLiterally(name).has('action'));
    if (label)
      splits.set(row, [cell.slice(0, label.index).trim(), cell.slice(label.index + label[0].length).trim()]);
  }
  return 2 * splits.size > rows.length ? splits : undefined;
}
