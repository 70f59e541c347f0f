// Where in a test plan each imported case came from, so that its results can be written back there.

/** A cell of a workbook. `line` starts at 1 and `column` at 0. */
export interface CellPlace {
  sheet: string;
  line: number;
  column: number;
}

/** The cells in which a plan records how a test went. */
export type ResultCell = 'status' | 'actual' | 'tester' | 'date';

export interface OriginRow {
  line: number;
  /** The indexes, among the case's steps, of those that this row holds. */
  steps: number[];
  /** Has no entry for a kind of cell that the plan lacks. A merged cell is given by its top left corner. */
  cells: Partial<Record<ResultCell, CellPlace>>;
}

export interface CaseOrigin {
  sheet: string;
  /** The row of the header above the case. Null for a form, and for a table without a header. */
  headerLine: number | null;
  /** The case's id in the plan, and the name of the custom field in which an import stores it. */
  id?: { field: string; value: string };
  rows: OriginRow[];
  /** True if the plan has a result in each step's row, and not one for the whole case. */
  hasStepStatuses: boolean;
}
