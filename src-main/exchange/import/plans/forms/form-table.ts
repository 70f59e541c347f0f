// Puts the forms of all sheets together as one ordinary table.
import type { PlanBudget } from '../plan-budget';
import type { Row, Sheet } from '../sheet';
import type { Field, Form } from './form';
import { COLUMN_NAMES, type Entry, type FormRow, rowsOfForm } from './form-rows';
import type { SheetForms } from './sheet-forms';

export function tableOfForms(sheets: readonly SheetForms[], budget: PlanBudget): Sheet {
  const hasSheetField = sheets.length > 1 && sheets.some(({ cases }) => cases.length > 1);
  const parts = sheets.flatMap(({ sheet, cases }) => {
    const context = {
      emptyPlaceOf: emptyPlaceFinder(sheet, cases),
      prefersHeading: cases.every(({ heading }) => heading && !heading.isGuess),
      fallbackTitle: sheets.length > 1 && cases.length === 1 ? sheet.name : '',
    };
    return cases.flatMap((form) =>
      rowsOfForm(form, context).map((row, at) => ({ ...row, sheet: sheet.name, startsCase: at === 0 })),
    );
  });

  // An empty column is kept only if results are to be written into its cells.
  const results: string[] = [
    COLUMN_NAMES.status,
    COLUMN_NAMES.actual,
    COLUMN_NAMES.tester,
    COLUMN_NAMES.date,
  ];
  const used = new Set<string>([COLUMN_NAMES.title, ...(hasSheetField ? ['Sheet'] : [])]);
  for (const { entries } of parts)
    for (const { name, values } of entries)
      if (results.includes(name) || values.some(({ text }) => text)) used.add(name);
  const names = [...new Set([...Object.values(COLUMN_NAMES).filter((name) => used.has(name)), ...used])];
  const columns = new Map(names.map((name, column) => [name, column]));

  const countRow = budget.rowCounter();
  const rows = parts.map((part): Row => {
    countRow(names.length);
    const row = rowOf(part, part.sheet, columns);
    if (hasSheetField && part.startsCase) row.cells[columns.get('Sheet') ?? 0] ||= part.sheet;
    return { ...row, startsCase: part.startsCase };
  });
  // The name tells the later stages that each step has a cell for its result, even if none is filled in yet.
  const hasStepStatuses = parts.some(
    ({ startsCase, entries }) => !startsCase && entries.some(({ name }) => name === COLUMN_NAMES.status),
  );
  const header = names.map((name) =>
    hasStepStatuses && name === COLUMN_NAMES.status ? 'Step status' : name,
  );
  const ends = new Set([sheets[0], sheets.at(-1)].map((each) => each?.sheet.name));
  return { name: [...ends].join(' – '), rows: [{ cells: header, line: 0 }, ...rows] };
}

function rowOf(
  { line, entries, pictures }: FormRow,
  sheet: string,
  columns: ReadonlyMap<string, number>,
): Row {
  const row: Row & Required<Pick<Row, 'places' | 'links' | 'times'>> = {
    line,
    pictures,
    cells: Array.from(columns, () => ''),
    places: new Map(),
    links: new Map(),
    times: new Map(),
  };
  for (const { name, values, place, inherited } of entries) {
    const column = columns.get(name);
    if (column === undefined) continue;
    row.cells[column] = [row.cells[column], ...values.map(({ text }) => text)].filter(Boolean).join('\n');
    if (place && !row.places.has(column)) row.places.set(column, { sheet, ...place });
    if (inherited !== undefined) (row.inherited ??= new Map()).set(column, inherited);
    const links = values.flatMap((cell) => cell.row.links?.get(cell.column) ?? []);
    if (links.length > 0) row.links.set(column, [...new Set([...(row.links.get(column) ?? []), ...links])]);
    const time = values[0]?.row.times?.get(values[0].column);
    if (time !== undefined) row.times.set(column, time);
  }
  return row;
}

/** An empty field expects its value where the filled fields of the sheet have theirs. */
function emptyPlaceFinder({ rows }: Sheet, forms: readonly Form[]): (field: Field) => Entry['place'] {
  const fields = forms.flatMap((form) => form.fields);
  // Labels are often merged across columns, so the value need not be in the very next one.
  const distances = new Map<number, number>();
  for (const {
    label,
    values: [value],
    position,
  } of fields)
    if (position === 'right' && value && !distances.has(label.column))
      distances.set(label.column, value.column - label.column);
  const [usualDistance] = distances.values();
  const hasValuesBelow = fields.some(({ position }) => position === 'below');
  const rowsByLine = new Map(rows.map((row) => [row.line, row]));

  return ({ label: { row, column }, position, end }) => {
    const distance = distances.get(column) ?? usualDistance;
    if (distance !== undefined && position !== 'below' && column + 1 < end)
      return { line: row.line, column: column + distance < end ? column + distance : column + 1 };
    const isFree = !rowsByLine.get(row.line + 1)?.cells[column];
    return hasValuesBelow && isFree ? { line: row.line + 1, column } : undefined;
  };
}
