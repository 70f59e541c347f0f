import { type Message, msg } from '@shared/language/message';

export interface Row {
  cells: string[];
  /** Counted from 1. In a CSV file, the line on which the row ends. */
  line: number;
  /** By column, the text of a merged cell that reaches down into this row. */
  inherited?: Map<number, string>;
  /** One of its cells is merged across three columns or more, as a heading's is. */
  isBanner?: boolean;
}

/** A sheet of a workbook, or a CSV file. Rows with nothing in them are left out. */
export interface Sheet {
  /** Empty for a CSV file. */
  name: string;
  rows: Row[];
  isHidden?: boolean;
}

export function tidied(cell: string): string {
  return cell
    .replace(/\r\n?/g, '\n')
    .replace(/^[\s\u200b]+/, '')
    .trimEnd()
    .normalize();
}

export function widthOf({ cells }: Row): number {
  return cells.filter(Boolean).length;
}

export function placeOf({ name }: Sheet, { line }: Row): Message {
  return name === '' ? msg('Line {line}', { line }) : msg('Row {line} of {name}', { line, name });
}
