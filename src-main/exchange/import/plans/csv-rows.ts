import { parse } from 'csv-parse/sync';
import { ExhibitError, messageOf } from '@shared/errors';
import { msg } from '@shared/language/message';
import { assertBytes, assertCount, LIMITS } from '@shared/limits';
import { findHeader, HEADER_WITHIN_ROWS } from './header';
import { type Row, type Sheet, tidied, widthOf } from './sheet';

const DELIMITERS = [',', ';', '\t', '|'];
/** For a file of one column, in which a comma is part of the title. */
const NO_DELIMITER = '\x1f';

/** The delimiter is the one that gives the best header. */
export function readCsv(source: string, name: string): Sheet {
  assertBytes(source.length, LIMITS.csvBytes, name);
  // Excel's own way of naming the delimiter; a blank line in its place keeps the line numbers.
  const text = source.replace(/^"?sep=."?(?=\r|\n)/i, '');
  const [best] = DELIMITERS.map((delimiter) => {
    const { rows } = parseRows(text, delimiter, HEADER_WITHIN_ROWS);
    const { index, known } = findHeader(rows);
    const header = rows[Math.max(0, index)] ?? { cells: [], line: 0 };
    return { delimiter, known, width: widthOf(header), cellCount: header.cells.length };
  }).sort((a, b) => b.known - a.known || b.width - a.width || b.cellCount - a.cellCount);

  const { rows, failure } = parseRows(text, best && best.cellCount > 1 ? best.delimiter : NO_DELIMITER);
  if (failure !== undefined)
    throw new ExhibitError(
      'usage',
      'malformed-csv',
      msg('{name} cannot be read as CSV: {cause}.', { name, cause: failure }),
    );
  assertCount(
    rows.length,
    LIMITS.entries,
    msg('The number of rows in {name} is over the limit of {limit}.', { name }),
  );
  for (const { cells } of rows)
    assertCount(
      cells.findLastIndex(Boolean) + 1,
      LIMITS.csvColumns,
      msg('The number of columns in {name} is over the limit of {limit}.', { name }),
    );
  return { name: '', rows };
}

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
        const cells = record.map(tidied);
        if (cells.some(Boolean) && rows.length < (limit ?? Infinity)) rows.push({ cells, line: lines });
        return null;
      },
    });
    return { rows };
  } catch (error) {
    return { rows, failure: messageOf(error) };
  }
}
