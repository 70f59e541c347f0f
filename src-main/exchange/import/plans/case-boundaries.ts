// Decides whether a row of a plan starts a new case, or belongs to the case above it.
import { keyOf, rankIn, words } from '@shared/text/header-patterns';
import type { PlanCells } from './plan-cells';
import type { Row } from './sheet';

/** Like preconditions, these columns describe a whole case, so rows that differ in one are different cases. */
const DESCRIBING =
  words(`*module, feature, section, suite, page, screen, component, priority, *scenario, description,
    test case description, objective, browser, platform, device, environment, role, Modul, módulo`);

/** What the decision needs to know about the case that is being put together. */
export interface OpenCase {
  first: Row;
  last: Row;
  titleKey: string;
  firstAction: string;
  /** The number of its latest numbered step, or 0. */
  stepNumber: number;
}

/**
 * `same-title` is a continuation that only the repeated title suggests. `wrapped` is one whose title cell
 * holds the rest of the case's title.
 */
export type Boundary = 'new' | 'continues' | 'same-title' | 'wrapped';

export function boundaryFinder(
  cells: PlanCells,
  names: readonly string[],
  rows: readonly Row[],
): (row: Row, open: OpenCase) => Boundary {
  const withRole = Object.values(cells.columnOf);
  const describing = names.flatMap((name, column) =>
    column === cells.columnOf.preconditions || (rankIn(DESCRIBING, name) >= 0 && !withRole.includes(column))
      ? column
      : [],
  );
  const describesOtherCase = (row: Row, first: Row): boolean =>
    describing.some((at) => row.cells[at] && first.cells[at] && row.cells[at] !== first.cells[at]);

  // Where hardly any row repeats the title above it, a row with a result of its own is a case of its own.
  const isRepeatRare = rarelyRepeats(rows.map((row) => cells.own(row, 'title')));
  // Without titles, the same holds for the id.
  const isIdRepeatRare = !cells.has('title') && rarelyRepeats(rows.map((row) => cells.own(row, 'id')));

  return (row, open) => {
    if (row.startsCase !== undefined) return row.startsCase ? 'new' : 'continues';
    const [id, openId] = [cells.own(row, 'id'), cells.shown(open.first, 'id')];
    const [title, action] = [cells.own(row, 'title'), cells.own(row, 'action')];
    const numbers = cells.stepNumbers(row);
    const isNextStep = open.stepNumber > 0 && numbers[0] === open.stepNumber + 1;
    const restarts = numbers[0] === 1 && open.firstAction !== '';
    const hasStatus = cells.own(row, 'status') !== '';
    const hasOwnResult = hasStatus && cells.own(open.last, 'status') !== '';
    const sharesId = id === '' ? cells.inherits(row, 'id') : id === openId;
    if (id !== '' && !sharesId) {
      // Some plans give each step an id of its own.
      const isStepId = id.startsWith(`${openId}.`) || isNextStep;
      return isStepId && title === '' && action !== '' && numbers.length < 2 ? 'continues' : 'new';
    }

    if (title === '') {
      if (!cells.has('action')) return cells.inherits(row, 'title') || sharesId ? 'continues' : 'new';
      if (id !== '' && isIdRepeatRare && hasOwnResult && action !== '' && !isNextStep) return 'new';
      if (sharesId || isNextStep || action === '' || open.firstAction === '') return 'continues';
      if (!cells.has('title') && openId === '') return 'new';
      return restarts && (hasStatus || (openId === '' && numbers.length > 1)) ? 'new' : 'continues';
    }

    if (keyOf(title) !== open.titleKey) {
      const isFragment =
        action === ''
          ? /^\p{Ll}/u.test(title) && /^\p{Lu}/u.test(cells.own(open.first, 'title').charAt(0))
          : isNextStep && !cells.has('number');
      const isBare = id === '' && openId !== '' && !sharesId && !hasStatus;
      return isBare && isFragment && row.line === open.last.line + 1 ? 'wrapped' : 'new';
    }
    if (action === '') return 'new';
    if (open.firstAction === '') return 'continues';
    if (restarts || numbers.length > 1) return 'new';
    if (isNextStep && (sharesId || !describesOtherCase(row, open.first))) return 'continues';
    if (sharesId)
      return action === open.firstAction && describesOtherCase(row, open.first) ? 'new' : 'continues';
    const isRepeat = open.last === open.first && action === open.firstAction;
    return isRepeat || (isRepeatRare && hasOwnResult) || describesOtherCase(row, open.first)
      ? 'new'
      : 'same-title';
  };
}

function rarelyRepeats(column: readonly string[]): boolean {
  const values = column.filter(Boolean);
  return 5 * values.filter((value, at) => value === values[at - 1]).length < values.length;
}
