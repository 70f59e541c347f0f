// Finds the plan in a text document, and says what else in the document may have been part of it.
import { fill, type Message, msg } from '@shared/language/message';
import { say, t } from '@shared/language/translate';
import { joinFirstFew, quote } from '@shared/text/wording';
import { importError } from '../../document';
import type { Report } from '../../report';
import { formsAsTable } from '../forms/forms';
import { detectLayout } from '../layout';
import { PlanBudget } from '../plan-budget';
import { type Row, type Sheet, widthOf } from '../sheet';
import { caseKeysOf } from '../sheet-choice';
import { matchHeader } from '../vocabulary';
import {
  type CaseTable,
  chooseTables,
  holdsStepsOfOneCase,
  rowsAboveHeader,
  type TableChoice,
} from './case-tables';
import { checklistIn } from './checklist';
import { tablesOf } from './document-tables';
import { joinTables } from './joined-table';

const MAX_LISTED = 3;

/** `document` has the paragraphs and tables of a Word or Markdown file. Returns one table of cases. */
export function planInDocument(document: Sheet, report: Report): Sheet {
  const { name, notes, options } = report;
  const [forms] = formsAsTable([document], report);
  if (forms && forms !== document) return forms;

  const budget = new PlanBudget(name);
  const tables = tablesOf(document.rows);
  const choice = chooseTables(tables, options.columns ?? []);
  const hasTables = choice.chosen.length > 0;
  const plan = hasTables ? planInTables(document, choice, report) : checklistIn(document, budget);
  if (!plan)
    throw importError(
      'nothing-to-import',
      msg('{name} has no table of cases, and no cases with labels such as “Steps:”.', { name }),
    );
  if (!hasTables) notes.push(t('No table of cases was found, so each list item was taken for a case.'));
  notes.push(...describeChoice(choice));
  const lost = pictureCount(document) - pictureCount(plan);
  if (lost > 0) notes.push(t('Pictures that belong to no case were left out: {count}.', { count: lost }));
  return plan;
}

/** Joins the chosen tables, and any further cases that the rest of the document gives as forms. */
function planInTables(document: Sheet, { chosen }: TableChoice, report: Report): Sheet {
  const used = new Set(chosen.flatMap(({ rows }) => rows));
  const rest = { ...document, rows: document.rows.filter((row) => !used.has(row)) };
  const { name, options } = report;
  const formNotes: string[] = [];
  const [sheet = rest] = formsAsTable([rest], { name, options, notes: formNotes, remarks: [] });
  const forms = sheet === rest ? undefined : detectLayout(sheet, options.columns ?? []);
  const listed = new Set(chosen.flatMap(({ layout }) => caseKeysOf(layout)));
  const areNew = forms !== undefined && !caseKeysOf(forms).some((key) => listed.has(key));
  const prose = rest.rows.filter(({ table, cells }) => table === undefined && mayDescribeCase(cells[0]));
  if (areNew)
    report.notes.push(t('The cases outside the tables were added after those in them.'), ...formNotes);
  else if (prose.length > 0)
    report.notes.push(
      t('Left out text outside the tables that may describe cases: {list}.', { list: listOf(prose) }),
    );
  return joinTables(chosen, areNew ? forms : undefined, new PlanBudget(name));
}

function describeChoice({ chosen, doubtful, isCertain }: TableChoice): string[] {
  const captionsOf = (tables: readonly CaseTable[]): Row[] =>
    tables.map(({ caption, rows }) => (caption?.headingLevel ? caption : rows[0]));
  const findings: [Message, Row[]][] = [
    [
      msg('These tables were taken for cases, although no header says so: {list}.'),
      captionsOf(chosen.filter(({ isContinuation }) => isContinuation ?? !isCertain)),
    ],
    [
      msg('Each of these tables was taken for the steps of one case: {list}.'),
      captionsOf(chosen.filter(holdsStepsOfOneCase)),
    ],
    [msg('Left out tables that are unlike the rest, but may hold cases: {list}.'), captionsOf(doubtful)],
    [
      msg('Left out rows above the header of their table: {list}.'),
      chosen.flatMap(rowsAboveHeader).filter((row) => widthOf(row) > 1),
    ],
  ];
  return findings.flatMap(([message, rows]) =>
    rows.length > 0 ? say(fill(message, { list: listOf(rows) })) : [],
  );
}

/** Whether text has a label of steps or expected results, or is the rest of a broken Markdown table. */
function mayDescribeCase(text = ''): boolean {
  return text.split('\n').some((line) => {
    const match = matchHeader(/^([^:：]{1,40})[:：]/.exec(line)?.[1] ?? '');
    return line.endsWith('|') || match.has('action') || match.has('expected');
  });
}

function pictureCount({ rows }: Sheet): number {
  return rows.reduce((count, { pictures = [] }) => count + pictures.length, 0);
}

function listOf(rows: readonly Row[]): string {
  const texts = rows.map(({ cells }) => quote(cells.filter(Boolean).join(', ').replace(/\s+/g, ' ')));
  return joinFirstFew(texts, MAX_LISTED);
}
