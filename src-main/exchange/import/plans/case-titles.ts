import { rankIn, words } from '@shared/text/header-patterns';
import { shorten } from '@shared/text/wording';
import { stepsInCell } from './cell-steps';
import { cellAt, type PlanCells } from './plan-cells';
import type { Row } from './sheet';

const DESCRIPTIONS = words(`*description, *scenario, *objective, summary, purpose, Beschreibung, descripción,
  descrição, описание, 概要`);
const MAX_LENGTH = 100;

/**
 * Returns a function that names a case without a title after its description, its id, or its first step. The
 * name is empty if the case has none of these.
 */
export function titleMaker(cells: PlanCells, names: readonly string[]): (rows: readonly Row[]) => string {
  const withRole = Object.values(cells.columnOf);
  const descriptions = names.flatMap((name, column) =>
    rankIn(DESCRIPTIONS, name) >= 0 && !withRole.includes(column) ? column : [],
  );
  return (rows) => {
    const firstIn = (column?: number): string => rows.map((row) => cellAt(row, column)).find(Boolean) ?? '';
    const { id, action, expected } = cells.columnOf;
    const description = descriptions.map(firstIn).find(Boolean);
    const step = stepsInCell(firstIn(action)).steps[0]?.action ?? firstIn(expected);
    // A bare number says nothing about the case, so it is the last choice.
    const telling = /\p{L}/u.test(firstIn(id)) ? firstIn(id) : '';
    const name = description ?? ([telling, step].filter(Boolean).join(': ') || firstIn(id));
    return shorten(name.split('\n', 1)[0] ?? '', MAX_LENGTH);
  };
}
