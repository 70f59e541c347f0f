import { type Message, msg } from '@shared/language/message';
import type { ByteSource } from '../../../archive/byte-source';
import type { CellPlace } from './origin';

/** A picture that lies in or over a cell. */
export interface CellPicture {
  column: number;
  filename: string;
  content: ByteSource;
}

export interface Row {
  /** The text of each cell, as the program that wrote the file shows it. */
  cells: string[];
  /** The row number, starting at 1. In a CSV file, it is the line on which the row ends. */
  line: number;
  /** The text of merged cells that extend down into this row, keyed by column index. */
  inherited?: Map<number, string>;
  /** True if a cell is merged across three or more columns, which suggests a section heading. */
  isBanner?: boolean;
  /** Set if the row is a heading of a text document. Level 1 is the highest. */
  headingLevel?: number;
  /** Set if the row is in a table of a text document. All rows of one table have the same number. */
  table?: number;
  isHidden?: boolean;
  /** The addresses that cells link to, keyed by column index. */
  links?: Map<number, string[]>;
  /** The exact values of date cells, such as `2026-03-04 09:30:00`, keyed by column index. */
  times?: Map<number, string>;
  pictures?: CellPicture[];
  /** If the row was put together from a form, the cell that each of its values came from, by column index. */
  places?: Map<number, CellPlace>;
  /** If the row was put together from a form, whether it is the first of that form. */
  startsCase?: boolean;
}

/** A sheet of a workbook, or a CSV file. Rows with nothing in them are left out. */
export interface Sheet {
  /** The sheet's name. Empty for a CSV file. */
  name: string;
  rows: Row[];
  isHidden?: boolean;
}

export function normalizeCell(cell: string): string {
  return cell
    .replace(/\r\n?/g, '\n')
    .replace(/^[\s\u200b]+/, '')
    .trimEnd()
    .normalize();
}

export function widthOf({ cells }: Row): number {
  return cells.filter(Boolean).length;
}

/** The name of the sheet on which the user finds a row. A table of forms has rows from several sheets. */
export function sheetNameOf({ name }: Sheet, { places }: Row): string {
  const [place] = places?.values() ?? [];
  return place?.sheet ?? name;
}

export function placeOf(sheet: Sheet, row: Row): Message {
  const [name, line] = [sheetNameOf(sheet, row), row.line];
  return name === '' ? msg('Line {line}', { line }) : msg('Row {line} of {name}', { line, name });
}
