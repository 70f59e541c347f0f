// Lists the tables of a text document, each with what stands around it.
import { type Row, widthOf } from '../sheet';

export interface DocumentTable {
  rows: [Row, ...Row[]];
  /** The headings that the table stands under, outermost first. */
  headings: Row[];
  /** The last heading or paragraph between the previous table and this one. */
  caption: Row | undefined;
  /** The rows with pictures between the table and the next heading or table. */
  pictureRows: Row[];
}

export function tablesOf(rows: readonly Row[]): DocumentTable[] {
  const tables: DocumentTable[] = [];
  const title = titleOf(rows);
  let headings: Row[] = [];
  let caption: Row | undefined;
  let open: DocumentTable | undefined;
  for (const row of rows) {
    const { table, headingLevel } = row;
    if (table !== undefined) {
      if (open?.rows[0].table === table) open.rows.push(row);
      else tables.push((open = { rows: [row], headings, caption, pictureRows: [] }));
      caption = undefined;
      continue;
    }
    if (widthOf(row) > 0) caption = row;
    if (headingLevel === undefined) {
      if (row.pictures) open?.pictureRows.push(row);
      continue;
    }
    open = undefined;
    if (row !== title)
      headings = [...headings.filter((outer) => (outer.headingLevel ?? 0) < headingLevel), row];
  }
  return tables;
}

/** The document's title is its first heading, if all others are lower. It names no section. */
function titleOf(rows: readonly Row[]): Row | undefined {
  const [first, ...others] = rows.filter(({ headingLevel }) => headingLevel !== undefined);
  return others.every(({ headingLevel = 0 }) => headingLevel > (first?.headingLevel ?? 0))
    ? first
    : undefined;
}
