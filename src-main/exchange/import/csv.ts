import { ExhibitError } from '@shared/errors';
import type { CaseStatus } from '@shared/package-view';
import { quote } from '@shared/wording';
import { readDates } from './csv-dates';
import { readTable, type Row } from './csv-table';
import type { Importer } from './importer';
import type { ImportOptions, ImportPlan, PlannedCase } from './plan';

/** Best first, so that `Title` wins over `Name` where a plan has both. */
const TITLES = [
  'title',
  'testcasetitle',
  'testtitle',
  'casetitle',
  'testcasename',
  'testname',
  'testcase',
  'summary',
  'scenario',
  'name',
  'test',
  'case',
];
const STATUSES = ['status', 'result', 'teststatus', 'testresult', 'outcome', 'passfail'];
const TIMES = [
  'executed',
  'executedat',
  'executedon',
  'executiontime',
  'executiondate',
  'executiondatetime',
  'rundate',
  'testdate',
  'date',
];

const STATUS_WORDS: [RegExp, CaseStatus][] = [
  [/^(pass(ed)?|ok(ay)?|success(ful)?|yes|true|✓|✔|✅)$/, 'pass'],
  [/^(fail(ed|ure)?|nok|notok|ko|error|no|false|✗|✘|❌)$/, 'fail'],
  [/^(|notrun|none|todo|untested|nottested|notexecuted|skip(ped)?|pending|open|na)$/, null],
];

/** Without case, spacing or punctuation. */
const keyOf = (text: string): string => text.toLowerCase().replace(/[\s\p{P}\p{M}]/gu, '');

export const csv: Importer = {
  format: 'Test plan (CSV)',
  holds: 'plan',
  recognises: ({ form }) => form === 'text',
  read({ bytes, name }, report) {
    const { cases, fields, notes } = readCsv(bytes.toString(), name, report.options);
    for (const each of cases) report.add(each);
    for (const note of notes) report.notes.push(note);
    report.fields = fields;
  },
};

function readCsv(
  text: string,
  name: string,
  { dateOrder }: ImportOptions,
): Pick<ImportPlan, 'cases' | 'fields' | 'notes'> {
  const table = readTable(text, name, (cells) => cells.some((cell) => TITLES.includes(keyOf(cell))));
  if (!table)
    throw new ExhibitError(
      'usage',
      'no-title-column',
      `${name} is neither a known report nor a test plan: no header row has a column named Title.`,
    );
  const { above, header } = table;
  const notes = above.map(
    ({ line, cells }) =>
      `Line ${line} is above the header, and is no case: ${quote(cells.filter(Boolean).join(' '))}.`,
  );
  const keys = header.cells.map(keyOf);
  const isRepeat = ({ cells }: Row): boolean =>
    cells.length > 1 && cells.length === keys.length && cells.every((cell, at) => keyOf(cell) === keys[at]);
  const rows = table.rows.filter((row) => !isRepeat(row));
  for (const { line } of table.rows.filter(isRepeat))
    notes.push(`Line ${line} repeats the header, and is no case.`);

  const column = (names: string[]): number =>
    names.map((key) => keys.indexOf(key)).find((at) => at >= 0) ?? -1;
  const [titleAt, statusAt, timeAt] = [column(TITLES), column(STATUSES), column(TIMES)];
  const times =
    timeAt < 0
      ? null
      : readDates(
          rows.map(({ cells, line }) => ({ text: cells[timeAt] ?? '', line })),
          dateOrder,
        );
  if (timeAt >= 0 && !times)
    notes.push(
      `Not every cell of ${quote(header.cells[timeAt] ?? '')} is a date, so that column is kept as text.`,
    );
  const isField = (at: number): boolean => at !== titleAt && at !== statusAt && !(times && at === timeAt);
  const names = columnNames(header.cells);
  const fieldName = (at: number): string => names[at] ?? `Column ${at + 1}`;

  const cases = rows.map(({ cells, line }, index): PlannedCase => {
    const values = cells.flatMap((cell, at): [string, string][] =>
      isField(at) && cell !== '' ? [[fieldName(at), cell]] : [],
    );
    const word = cells[statusAt] ?? '';
    const known = STATUS_WORDS.find(([pattern]) => pattern.test(keyOf(word)));
    if (!known) {
      values.push(['Original status', word]);
      notes.push(
        `Line ${line} has the status ${quote(word)}: it counts as not run, and the word is kept in a field.`,
      );
    }
    if (!cells[titleAt]) notes.push(`Line ${line} has no title, and is named after its line.`);
    if (cells.slice(header.cells.length).some(Boolean))
      notes.push(
        `Line ${line} has more cells than the header; they are kept in fields named after their columns.`,
      );
    return {
      title: cells[titleAt] || `Line ${line}`,
      status: known?.[1] ?? null,
      executedAt: times?.[index],
      values,
      items: [],
    };
  });
  return {
    cases,
    fields: header.cells.flatMap((cell, at) => (cell !== '' && isField(at) ? fieldName(at) : [])),
    notes,
  };
}

/** A name that an earlier column has too gets its column's number. */
function columnNames(header: readonly string[]): (string | undefined)[] {
  const taken = new Set<string>();
  return header.map((cell, at) => {
    const name = cell.replace(/\s+/g, ' ');
    const isRepeat = taken.has(name.toLowerCase());
    taken.add(name.toLowerCase());
    return name === '' ? undefined : isRepeat ? `${name} (column ${at + 1})` : name;
  });
}
