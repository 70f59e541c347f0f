// Reads the labels and values that stand side by side in one row of a form.
import { type Cell, type Field, textOf } from './form';
import { emptyField, fieldIn, kindOf } from './labels';

const MAX_UNKNOWN_LABEL_LENGTH = 40;

/** Returns no fields unless the row starts with a label. */
export function fieldsInRow(cells: readonly Cell[]): Field[] {
  const labels = cells.map(fieldIn);
  const isPair = cells.length === 2;
  const mayHaveUnknownLabels = isPair || labels.some((label, at) => label && at % 2 === 0);
  const fields: Field[] = [];
  for (const [at, cell] of cells.entries()) {
    const [last, label] = [fields.at(-1), labels[at]];
    const awaitsValue = last !== undefined && last.kind !== 'number' && textOf(last) === '';
    // In a row of two cells, the second is the value even if it reads like a label.
    const isValue =
      !label || (isPair && !(label.position === 'inline' && /[:：]$/.test(cells[0]?.text ?? '')));
    if (last && awaitsValue && isValue) {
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
  return fields;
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
