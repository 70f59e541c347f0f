import { parse } from 'csv-parse/sync';
import { ExhibitError, messageOf } from '@shared/errors';
import { msg } from '@shared/language/message';
import { assertBytes, LIMITS } from '@shared/limits';
import { findHeader, MAX_HEADER_SEARCH_ROWS } from './header';
import { PlanBudget } from './plan-budget';
import { type Row, type Sheet, normalizeCell, widthOf } from './sheet';

const DELIMITERS = [',', ';', '\t', '|'];
/**
 * The delimiter for parsing a one-column CSV file. It is a control character, so that commas stay part of the
 * text.
 */
const NO_DELIMITER = '\x1f';
const EMPTY_ROW = /^[,;\t|]+$/gm;
/**
 * How much of a CSV file is parsed with each candidate delimiter, to find the delimiter that gives the best
 * header row.
 */
const SAMPLE = { characters: 256 * 1024, records: 10_000 };

/** Parses a CSV file. It tries each delimiter and uses the one that gives the most plausible header. */
export function readCsv(source: string, name: string): Sheet {
  assertBytes(source.length, LIMITS.csvBytes, name);
  // Remove Excel's `sep=` line, but keep its line break so that line numbers stay correct.
  const text = source.replace(/^"?sep=."?(?=\r|\n)/i, '');
  const [best] = DELIMITERS.map((delimiter) => {
    const rows = firstRows(text, delimiter);
    const { index, known } = findHeader(rows);
    const header = rows[Math.max(0, index)] ?? { cells: [], line: 0 };
    // A whole line may look like one header in two languages, which says nothing for this delimiter.
    return {
      delimiter,
      known: header.cells.length > 1 ? known : 0,
      width: widthOf(header),
      cellCount: header.cells.length,
    };
  }).sort((a, b) => b.known - a.known || b.width - a.width || b.cellCount - a.cellCount);

  const budget = new PlanBudget(name);
  // The parser is slow on rows of uneven length, so the number of empty rows is checked before parsing.
  budget.check('lines', text.match(EMPTY_ROW)?.length ?? 0);
  const countRow = budget.rowCounter();
  const rows: Row[] = [];
  let [records, columns] = [0, 0];
  const failure = parseRows(text, best && best.cellCount > 1 ? best.delimiter : NO_DELIMITER, (row) => {
    const width = row.cells.findLastIndex(Boolean) + 1;
    budget.check('lines', ++records);
    if (width === 0) return;
    countRow(width);
    columns = Math.max(columns, width);
    rows.push(row);
  });
  if (failure !== null)
    throw new ExhibitError(
      'usage',
      'malformed-csv',
      msg('{name} cannot be read as CSV: {cause}.', { name, cause: failure }),
    );
  // Drop trailing empty columns. Spreadsheets export an empty cell for every column that has formatting.
  for (const { cells } of rows) cells.splice(columns);
  return { name: '', rows };
}

/** Returns the first non-empty rows, stopping early if the text cannot be parsed with this delimiter. */
function firstRows(text: string, delimiter: string): Row[] {
  const rows: Row[] = [];
  const keep = (row: Row): void => {
    if (row.cells.some(Boolean) && rows.length < MAX_HEADER_SEARCH_ROWS) rows.push(row);
  };
  parseRows(text.slice(0, SAMPLE.characters), delimiter, keep, SAMPLE.records);
  return rows;
}

/** Returns the parser's error message, or null on success. An `ExhibitError` from `onRow` is rethrown. */
function parseRows(
  text: string,
  delimiter: string,
  onRow: (row: Row) => void,
  maxRecords?: number,
): string | null {
  try {
    parse(text, {
      delimiter,
      record_delimiter: ['\r\n', '\n', '\r'],
      relax_column_count: true,
      relax_quotes: true,
      skip_empty_lines: true,
      ltrim: delimiter !== '\t',
      to: maxRecords,
      on_record: (record, { lines }) => {
        onRow({ cells: record.map(normalizeCell), line: lines });
        return null;
      },
    });
    return null;
  } catch (error) {
    if (error instanceof ExhibitError) throw error;
    return messageOf(error);
  }
}
