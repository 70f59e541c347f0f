// Decides which tables of a text document have a row for each case or step.
import type { ColumnChoice } from '@shared/package/exchange';
import { keyOf, rankIn } from '@shared/text/header-patterns';
import { isCaseHeader } from '../header';
import { detectLayout, type Layout } from '../layout';
import { columnNamed, type Role } from '../roles';
import { type Row, widthOf } from '../sheet';
import { matchHeader, matchLiterally } from '../vocabulary';
import { DEFECT_LISTS } from '../words/sheet-names';
import type { DocumentTable } from './document-tables';

/** How much a table looks like one of cases. */
const LIKENESS = { none: 0, table: 1, titles: 2, numberedTitles: 3, results: 4, plan: 5 };

export interface CaseTable extends DocumentTable {
  layout: Layout;
  /** True if the table has no header, and was taken for the rest of the one before it. */
  isContinuation?: boolean;
  /** True if it is the document's only table of cases, and records a test in each row. */
  isWholeRun?: boolean;
}

export interface TableChoice {
  chosen: CaseTable[];
  /** True if the chosen tables have steps, expected results or results, and not merely names. */
  isCertain: boolean;
  /** The tables that were left out, although they may hold cases. */
  doubtful: CaseTable[];
}

export function chooseTables(all: readonly DocumentTable[], choices: readonly ColumnChoice[]): TableChoice {
  const tables = all.map((table) => {
    const layout = detectLayout({ name: '', rows: table.rows }, choices);
    return { ...table, layout, likeness: likenessOf(table, layout, choices) };
  });
  const best = tables.reduce((most, { likeness }) => Math.max(most, likeness), LIKENESS.table);
  const isCertain = best >= LIKENESS.results;
  const alike = tables.filter(({ likeness }) => likeness === best);
  const [largest] = alike.toSorted((a, b) => b.rows.length - a.rows.length);
  const headers = new Set((isCertain ? alike : largest ? [largest] : []).map(headerKeyOf));

  const choice: TableChoice = { chosen: [], isCertain, doubtful: [] };
  let previous: CaseTable | undefined;
  for (const table of tables) {
    if (headers.has(headerKeyOf(table))) previous = table;
    else if (previous && continues(table, previous))
      previous = { ...table, isContinuation: true, layout: { ...previous.layout, rows: table.rows } };
    else previous = undefined;
    if (previous) choice.chosen.push(previous);
    else if (table.likeness >= Math.min(best, LIKENESS.numberedTitles) || mentionsSteps(table))
      choice.doubtful.push(table);
  }
  const [only, ...others] = choice.chosen;
  if (only && others.length === 0) only.isWholeRun = recordsTestInEachRow(only.layout);
  return choice;
}

/** Whether each row has a result, and a number that is not called that of a step. */
function recordsTestInEachRow({ header: [first = ''], rows, roles, statusOf }: Layout): boolean {
  const namesSteps = first.split(/\s+/).some((word) => matchHeader(word).has('action'));
  const hasResult = ({ cells }: Row): boolean => Boolean(statusOf(cells[roles.columnOf.status ?? -1] ?? ''));
  return matchHeader(first).has('number') && !namesSteps && rows.every(hasResult);
}

/** Whether a table's rows are the steps of one case, which the text above the table names. */
export function holdsStepsOfOneCase({ caption, isWholeRun, layout: { rows, roles } }: CaseTable): boolean {
  if (isWholeRun) return false;
  const { title, id, action = -1 } = roles.columnOf;
  const isList = ({ cells }: Row): boolean => /^1[.)][^]*\s2[.)]/.test(cells[action] ?? '');
  return caption !== undefined && action >= 0 && (title ?? id) === undefined && !rows.some(isList);
}

export function rowsAboveHeader({ rows, layout, isContinuation }: CaseTable): Row[] {
  const header = rows.findLastIndex(({ line }) => line === layout.headerLine);
  const isPartOfHeader = ({ cells }: Row): boolean =>
    cells.some((cell, at) => cell !== '' && layout.header[at]?.startsWith(cell));
  return rows
    .slice(0, isContinuation ? 0 : Math.max(0, header))
    .filter((row) => !isPartOfHeader(row) && row !== layout.rows[0]);
}

function likenessOf(table: DocumentTable, layout: Layout, choices: readonly ColumnChoice[]): number {
  const { header, names, rows, known, roles, statusOf } = layout;
  if (rows.length === 0 || header.filter(Boolean).length < 2 || isForm(table, layout)) return LIKENESS.none;
  if (choices.some(([role, name]) => role === 'title' && columnNamed(names, name) >= 0)) return LIKENESS.plan;
  const has = (role: Role): boolean => role in roles.columnOf && !roles.guessed.has(role);
  const signs = (['title', 'action', 'expected'] as const).filter(has).length;
  const isNumbered = has('id') || has('number');
  const listsDefects = [header.find(Boolean), table.headings.at(-1)?.cells[0]].some(
    (text = '') => rankIn(DEFECT_LISTS, text.replace(/^[\d. ]+/, '')) >= 0,
  );
  if (listsDefects && !(has('action') && has('expected') && !has('actual'))) return LIKENESS.none;
  if (signs > 1 || (known > 1 && (has('action') || has('expected')) && (isNumbered || header.length > 3)))
    return LIKENESS.plan;
  if (has('expected')) return LIKENESS.results;
  const hasResults = rows.some(({ cells }) => statusOf(cells[roles.columnOf.status ?? -1] ?? ''));
  if ('title' in roles.columnOf && (hasResults || (has('title') && has('status')))) return LIKENESS.results;
  if (has('title') && has('id')) return LIKENESS.numberedTitles;
  return has('title') && known > 1 ? LIKENESS.titles : LIKENESS.table;
}

/** A form has its labels one below the other. */
function isForm({ rows }: DocumentTable, { headerLine }: Layout): boolean {
  const header = rows.find(({ line }) => line === headerLine);
  const labelled = rows.filter(
    ({ cells: [label = ''] }) => !/\d/.test(label) && matchLiterally(label).size > 0,
  );
  const labels = new Set(labelled.map(({ cells: [label = ''] }) => keyOf(label)));
  return labels.size > 2 && (header !== rows[0] || !header || !isCaseHeader(header));
}

function headerKeyOf({ layout }: CaseTable): string {
  return layout.header.map(keyOf).join('\n');
}

/** Whether a table without a header has the columns of the one before it, as after a page break. */
function continues({ rows, caption, layout }: CaseTable, previous: CaseTable): boolean {
  const [first] = rows;
  const { header, rows: earlier, roles } = previous.layout;
  const idOf = (row?: Row): string => row?.cells[roles.columnOf.id ?? 0]?.replace(/\d+/g, '0') ?? '';
  const hasLikeId = idOf(first).includes('0') && idOf(first) === idOf(earlier.at(-1));
  const fits = rows.every(({ cells }) => cells.length <= header.length) && 2 * widthOf(first) > header.length;
  return fits && (hasLikeId || (caption === undefined && layout.known === 0));
}

function mentionsSteps({ rows }: DocumentTable): boolean {
  return rows.some(({ cells }) =>
    cells.some((cell) => {
      const match = matchHeader(cell.split(/[:：\n]/, 1)[0] ?? '');
      return match.has('expected') || match.has('action');
    }),
  );
}
