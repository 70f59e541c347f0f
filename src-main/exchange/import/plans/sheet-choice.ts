// Decides which sheets of a workbook hold cases.
import { t } from '@shared/language/translate';
import { keyOf, rankIn } from '@shared/text/header-patterns';
import { quote } from '@shared/text/wording';
import { canNameCases, type Layout } from './layout';
import { widthOf } from './sheet';
import { DEFECT_LISTS, INSTRUCTIONS, SUPPORTING_SHEETS } from './words/sheet-names';

/** How much a sheet looks like a plan. */
const LIKENESS = { none: 0, table: 1, titles: 2, list: 3, plan: 4 };

export interface SheetChoice {
  chosen: Layout[];
  notes: string[];
  remarks: string[];
}

/** Leaves out covers, summaries, instructions and lists of defects, and says which sheets those were. */
export function chooseSheets(layouts: readonly Layout[]): SheetChoice {
  const chosen = likelyPlans(layouts);
  const leftOut = layouts.filter((layout) => !chosen.includes(layout));
  const listOf = (isDoubtful: boolean): string =>
    leftOut
      .filter((layout) => mayHoldCases(layout) === isDoubtful)
      .map(({ name }) => quote(name))
      .join(', ');
  const [doubtful, harmless] = [listOf(true), listOf(false)];
  return {
    chosen,
    notes: doubtful
      ? [
          t('Left out sheets that are hidden or unlike the rest, but may hold cases: {list}.', {
            list: doubtful,
          }),
        ]
      : [],
    remarks: harmless ? [t('Skipped sheets without cases: {list}.', { list: harmless })] : [],
  };
}

function likelyPlans(layouts: readonly Layout[]): Layout[] {
  const likeness = layouts.map((layout) =>
    layout.isHidden || listsDefects(layout) ? LIKENESS.none : likenessOf(layout),
  );
  const best = Math.max(LIKENESS.none, ...likeness);
  const alike = layouts.filter((_, at) => likeness[at] === best);
  if (best <= LIKENESS.table)
    return alike.sort((a, b) => b.known - a.known || b.rows.length - a.rows.length).slice(0, 1);
  // A sheet of instructions can look like a plan, because it names the plan's columns.
  const main = alike.every(isSupporting)
    ? alike
    : alike.filter((layout) => !isSupporting(layout) || (best === LIKENESS.plan && !isInstructions(layout)));
  const taken = new Set(main.flatMap(caseKeysOf));
  return layouts.filter(
    (layout, at) =>
      main.includes(layout) || (likeness[at] === LIKENESS.list && isFurtherChecklist(layout, taken)),
  );
}

function likenessOf(layout: Layout): number {
  const { columnOf, guessed } = layout.roles;
  if (layout.rows.length === 0) return LIKENESS.none;
  if (!canNameCases(layout)) return LIKENESS.table;
  const isSure = (role: 'title' | 'action' | 'expected'): boolean => role in columnOf && !guessed.has(role);
  const signs = (['title', 'action', 'expected'] as const).filter(isSure).length;
  const recordsTests = isSure('action') || (isSure('expected') && 'status' in columnOf);
  if (signs > 1 || (recordsTests && 'id' in columnOf && !isSupporting(layout))) return LIKENESS.plan;
  return isSure('title') && layout.known > 1 ? LIKENESS.list : LIKENESS.titles;
}

/** Whether a sheet without steps has results for cases of its own, and not for those of the other sheets. */
function isFurtherChecklist(layout: Layout, taken: ReadonlySet<string>): boolean {
  const { rows, roles, statusOf } = layout;
  const results = rows.filter(({ cells }) => statusOf(cells[roles.columnOf.status ?? -1] ?? ''));
  return (
    !isSupporting(layout) &&
    2 * results.length >= rows.length &&
    !caseKeysOf(layout).some((key) => taken.has(key))
  );
}

/** The titles of a sheet's cases, and those of their ids that are more than a number. */
export function caseKeysOf({ rows, roles: { columnOf } }: Layout): string[] {
  const keys = rows.flatMap(({ cells }) =>
    [columnOf.id, columnOf.title].map((at) => keyOf(cells[at ?? -1] ?? '')),
  );
  return keys.filter((key) => /\p{L}/u.test(key));
}

function mayHoldCases(layout: Layout): boolean {
  if (listsDefects(layout)) return false;
  if (likenessOf(layout) === LIKENESS.plan) return true;
  if (isSupporting(layout)) return 'action' in layout.roles.columnOf;
  return (
    (layout.rows.length > 0 && canNameCases(layout)) ||
    layout.rows.filter((row) => widthOf(row) > 1).length > 1
  );
}

function listsDefects({ name, header }: Layout): boolean {
  return [name, header.find(Boolean) ?? ''].some((text) => rankIn(DEFECT_LISTS, text) >= 0);
}

function isSupporting({ name }: Layout): boolean {
  return rankIn(SUPPORTING_SHEETS, name) >= 0;
}

function isInstructions({ name }: Layout): boolean {
  return rankIn(INSTRUCTIONS, name) >= 0;
}
