// Reads the labels and values that stand side by side in one row of a form.
import { type Cell, type Field } from './form';
import { emptyField, fieldIn, kindOf } from './labels';

const MAX_UNKNOWN_LABEL_LENGTH = 60;

/** `above` are the fields of the row above. Returns no fields unless the row starts with a label. */
export function fieldsInRow(cells: readonly Cell[], above: readonly Field[]): Field[] {
  const inlineColumns = new Set(
    above.flatMap(({ position, label }) => (position === 'inline' ? label.column : [])),
  );
  const labels = cells.map(
    (cell) => fieldIn(cell) ?? (inlineColumns.has(cell.column) ? unknownLabel(cell, false) : undefined),
  );
  const isPair = cells.length === 2;
  const mayHaveUnknownLabels = isPair || labels.some((label, at) => label && at % 2 === 0);
  const fields: Field[] = [];
  for (const [at, cell] of cells.entries()) {
    const [last, label] = [fields.at(-1), labels[at]];
    const awaitsValue = last !== undefined && last.kind !== 'number' && last.values.length === 0;
    // In a row of two cells, the second is the value even if it reads like a label, unless the row above
    // has a label there too.
    const isValue = !label || (isPair && !(inlineColumns.has(cell.column) && /[:：]/.test(cell.text)));
    if (last && awaitsValue && (isValue || isResultOfStep(last, label))) {
      last.values.push(cell);
      last.position = 'right';
      continue;
    }
    const hasValue = at + 1 < cells.length && (isPair || !labels[at + 1]);
    const field = label ?? (mayHaveUnknownLabels ? unknownLabel(cell, hasValue) : undefined);
    if (field) {
      if (last) last.end = cell.column;
      fields.push(field);
    } else if (last) last.values.push(cell);
    else return [];
  }
  return fields.flatMap(splitJointLabel).flatMap(withoutFurtherLabels);
}

/** Beside "Actual result", a text such as "Step 2: Error 500" is the result and not a further step. */
function isResultOfStep({ kind }: Field, next: Field | undefined): boolean {
  return (kind === 'actual' || kind === 'expected') && next?.kind === 'action' && next.position === 'inline';
}

/** A label such as "ID/Priority" may have a cell for each of its parts. */
function splitJointLabel(field: Field): Field[] {
  const names = field.label.text.split('/').map((name) => name.trim());
  const kinds = names.map(kindOf);
  if (field.kind !== 'id' || names.length !== field.values.length || new Set(kinds).size < 2) return [field];
  return field.values.map((value, at) => ({
    ...field,
    kind: at === 0 ? field.kind : (kinds[at] ?? 'other'),
    label: { ...field.label, text: names[at] ?? '' },
    values: [value],
  }));
}

/** A cell with a title or an id may have another label and its value on a second line. */
function withoutFurtherLabels(field: Field): Field[] {
  const [value, ...others] = field.values;
  const [, own = '', rest = ''] = /^([^\n]+)\n(.+)$/s.exec(value?.text ?? '') ?? [];
  const further = value && ['id', 'title'].includes(field.kind) && fieldIn({ ...value, text: rest });
  return further && further.position === 'inline'
    ? [{ ...field, values: [{ ...value, text: own }, ...others] }, further]
    : [field];
}

function unknownLabel(cell: Cell, hasValue: boolean): Field | undefined {
  const [, name, value] = /^(\p{L}[^:：\n]{0,40})[:：]\s+(.+)$/su.exec(cell.text) ?? [];
  if (name !== undefined && value !== undefined)
    return {
      ...emptyField('other', { ...cell, text: name }),
      values: [{ ...cell, text: value }],
      position: 'inline',
    };
  const kind = kindOf(cell.text);
  const isShort = cell.text.length <= MAX_UNKNOWN_LABEL_LENGTH && /^\p{L}/u.test(cell.text);
  return hasValue && (kind || isShort) ? emptyField(kind ?? 'other', cell) : undefined;
}
