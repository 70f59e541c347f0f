// Finds the workbook in an old Office file, and reads from its records what the xlsx library does not report.
import { msg } from '@shared/language/message';
import { assertBytes, LIMITS } from '@shared/limits';
import { importError } from '../../document';
import { PlanBudget } from '../plan-budget';
import { topLevelStreams } from './compound-file';
import { damagedWorkbook, passwordProtected } from './workbook-errors';

/** The record types of [MS-XLS]. */
const RECORD = {
  beginning: 0x809,
  end: 0xa,
  password: 0x2f,
  row: 0x208,
  object: 0x5d,
  link: 0x1b8,
  tooltip: 0x800,
};
const EXCEL_97 = 0x600;
const PICTURE_OBJECT = 8;
const HIDDEN_ROW_FLAG = 0x20;
const OUTLINE_LEVEL_BITS = 0x07;

export interface XlsRecords {
  /** All the records of the workbook. */
  stream: Buffer;
  pictures: number;
  /** The hidden rows of each sheet. */
  hiddenLines: Set<number>[];
}

export function inspectXls(name: string, bytes: Buffer): XlsRecords {
  const stream = workbookStream(name, bytes);
  const sections: Set<number>[] = [];
  const budget = new PlanBudget(name);
  let [pictures, depth] = [0, 0];
  for (const { type, data } of recordsOf(stream)) {
    if (type === RECORD.password) throw passwordProtected(name);
    // A chart on a sheet is a section within the sheet's section.
    if (type === RECORD.beginning && depth++ === 0) sections.push(new Set());
    if (type === RECORD.end) depth--;
    // The library visits every cell in the range of a link.
    if (type === RECORD.link) budget.add('cells', areaOf(data));
    if (type === RECORD.tooltip) budget.add('cells', areaOf(data.subarray(2)));
    if (type === RECORD.object && data[4] === PICTURE_OBJECT) pictures++;
    // The rows of a group that is folded away are only out of sight.
    if (type === RECORD.row && ((data[12] ?? 0) & (HIDDEN_ROW_FLAG | OUTLINE_LEVEL_BITS)) === HIDDEN_ROW_FLAG)
      sections.at(-1)?.add(data.readUInt16LE(0) + 1);
  }
  if (depth !== 0) throw damagedWorkbook(name);
  // The first section describes the whole workbook.
  return { stream, pictures, hiddenLines: sections.slice(1) };
}

function workbookStream(name: string, bytes: Buffer): Buffer {
  assertBytes(bytes.length, LIMITS.jsonBytes, name);
  const streams = unlessDamaged(name, () => topLevelStreams(bytes));
  if (streams.has('encryptedpackage')) throw passwordProtected(name);
  if (streams.has('worddocument'))
    throw importError(
      'unknown-format',
      msg('{name} is an old Word file, which Exhibit does not read: save the plan as .docx.', { name }),
    );
  const stream = unlessDamaged(name, () => streams.get('workbook')?.() ?? Buffer.alloc(0));
  if (stream.length < 6 || stream.readUInt16LE(0) !== RECORD.beginning || stream.readUInt16LE(4) !== EXCEL_97)
    throw importError(
      'unknown-format',
      msg('{name} is no .xlsx workbook: save the plan as one, or as CSV.', { name }),
    );
  return stream;
}

function unlessDamaged<T>(name: string, read: () => T): T {
  try {
    return read();
  } catch {
    throw damagedWorkbook(name);
  }
}

/** Returns the number of cells in the range at the start of a record. */
function areaOf(data: Buffer): number {
  if (data.length < 8) return 0;
  const lengthAt = (offset: number): number =>
    Math.abs(data.readUInt16LE(offset + 2) - data.readUInt16LE(offset)) + 1;
  return lengthAt(0) * lengthAt(4);
}

function* recordsOf(stream: Buffer): Generator<{ type: number; data: Buffer }> {
  for (let position = 0; position + 4 <= stream.length;) {
    const end = position + 4 + stream.readUInt16LE(position + 2);
    yield { type: stream.readUInt16LE(position), data: stream.subarray(position + 4, end) };
    position = end;
  }
}
