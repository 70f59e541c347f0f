import type { Layout } from './layout';
import type { CaseOrigin, CellPlace, OriginRow, ResultCell } from './origin';
import type { Row } from './sheet';

const RESULT_CELLS: readonly ResultCell[] = ['status', 'actual', 'tester', 'date'];

/** A row of a case, with the indexes of the case's steps that it holds. */
export interface RowSteps {
  row: Row;
  steps: number[];
}

/** Returns a function that describes where in this sheet the rows of one case are. */
export function originFinder(
  layout: Layout,
  hasStepStatuses: boolean,
): (rows: readonly RowSteps[], id: string) => CaseOrigin {
  const { columnOf } = layout.roles;
  const places = placesOfResults(layout);
  return (rows, id) => {
    const [formCell] = rows[0]?.row.places?.values() ?? [];
    const field = layout.names[columnOf.id ?? -1];
    return {
      sheet: formCell?.sheet ?? layout.name,
      headerLine: formCell ? null : layout.headerLine,
      ...(field !== undefined && id !== '' && { id: { field, value: id } }),
      rows: rows.map(({ row, steps }) => ({
        line: (row.places?.get(columnOf.action ?? -1) ?? row).line,
        steps,
        cells: places.get(identityOf(row)) ?? {},
      })),
      hasStepStatuses,
    };
  };
}

function placesOfResults({ name, rows, roles: { columnOf } }: Layout): Map<unknown, OriginRow['cells']> {
  const places = new Map<unknown, OriginRow['cells']>();
  let above: OriginRow['cells'] = {};
  for (const row of rows) {
    const cells: OriginRow['cells'] = {};
    for (const kind of RESULT_CELLS) {
      const column = columnOf[kind];
      if (column === undefined) continue;
      const own: CellPlace | undefined = row.places
        ? row.places.get(column)
        : { sheet: name, line: row.line, column };
      const place = row.inherited?.has(column) ? (above[kind] ?? own) : own;
      if (place) cells[kind] = place;
    }
    places.set(identityOf(row), (above = cells));
  }
  return places;
}

/** Identifies a row also after wrapped rows were joined to it, which makes a new object. */
function identityOf({ places, line }: Row): unknown {
  return places ?? line;
}
