import { parse } from 'csv-parse/sync';
import { ExhibitError, messageOf } from '@shared/errors';
import { assertBytes, assertCount, LIMITS } from '@shared/limits';

export interface Row {
  cells: string[];
  /** Where it ends in the file, counted from 1. */
  line: number;
}

export interface Table {
  /** The rows before the header, such as a heading. */
  above: Row[];
  header: Row;
  rows: Row[];
}

const DELIMITERS = [',', ';', '\t', '|'];
const HEADER_WITHIN_ROWS = 30;

/** Finds the delimiter and the header together: the header is the widest early row that `isHeader` accepts. */
export function readTable(
  source: string,
  name: string,
  isHeader: (cells: string[]) => boolean,
): Table | null {
  assertBytes(source.length, LIMITS.csvBytes, name);
  // Excel's own way of naming the delimiter; a blank line in its place keeps the line numbers.
  const text = source.replace(/^"?sep=."?(?=\r|\n)/i, '');
  const width = ({ cells }: Row): number => cells.filter(Boolean).length;
  const [best] = DELIMITERS.flatMap((delimiter) =>
    parseRows(text, delimiter, HEADER_WITHIN_ROWS).rows.flatMap((row, index) =>
      isHeader(row.cells) ? { delimiter, index, width: width(row) } : [],
    ),
  ).sort((a, b) => b.width - a.width);
  if (!best) return null;

  // With a single column there is no delimiter, and a comma is part of the title.
  const isSingle =
    best.width === 1 &&
    !/[,;\t|]/.test(
      text.split(/\r\n?|\n/).find((line) => isHeader([line.replace(/[",;\t|]/g, '').trim()])) ?? '',
    );
  const { rows, failure } = parseRows(text, isSingle ? '\x1f' : best.delimiter);
  const header = rows[best.index];
  if (failure !== undefined || !header)
    throw new ExhibitError(
      'usage',
      'malformed-csv',
      `${name} cannot be read as CSV: ${failure ?? 'it has no header'}.`,
    );
  assertCount(rows.length, LIMITS.entries, `rows in ${name}`);
  for (const { cells } of rows)
    assertCount(cells.findLastIndex(Boolean) + 1, LIMITS.csvColumns, `columns in ${name}`);
  return { above: rows.slice(0, best.index), header, rows: rows.slice(best.index + 1) };
}

/** Rows with nothing in them are left out. */
function parseRows(text: string, delimiter: string, limit?: number): { rows: Row[]; failure?: string } {
  const rows: Row[] = [];
  try {
    parse(limit ? text.slice(0, 256 * 1024) : text, {
      delimiter,
      record_delimiter: ['\r\n', '\n', '\r'],
      relax_column_count: true,
      relax_quotes: true,
      ltrim: delimiter !== '\t',
      on_record: (record, { lines }) => {
        const cells = record.map((cell) =>
          cell
            .replace(/\r\n?/g, '\n')
            .replace(/^[\s\u200b]+/, '')
            .trimEnd()
            .normalize(),
        );
        if (cells.some(Boolean) && rows.length < (limit ?? Infinity)) rows.push({ cells, line: lines });
        return null;
      },
    });
    return { rows };
  } catch (error) {
    return { rows, failure: messageOf(error) };
  }
}
