import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { bufferSource } from '../../../../archive/byte-source';
import { readImport } from '../../read';
import { casesOf } from '../cases';
import { detectLayout } from '../layout';
import { PlanBudget } from '../plan-budget';
import { formsAsTable } from './forms';

/** Each row is its cells joined by `|`, or a pair of that and further members of the row. */
function sheet(name, ...lines) {
  const rows = lines.map((line, at) => {
    const [text, more] = [line].flat();
    return { cells: text.split('|'), line: at + 1, ...more };
  });
  return { name, rows: rows.filter(({ cells }) => cells.some(Boolean)) };
}
const heading = (text, headingLevel) => [text, { headingLevel }];
const outlineOf = (cases) =>
  cases.map(({ title, steps }) =>
    [title, ...steps.map(({ action, expected }) => (expected ? `${action}>${expected}` : action))].join('|'),
  );
const newReport = (options = {}) => ({ name: 'plan', options, notes: [], remarks: [] });

function read(sheets, options = {}) {
  const report = newReport(options);
  const tables = formsAsTable([sheets].flat(), report);
  const layout = detectLayout(tables[0], []);
  const { cases } = casesOf(layout, {}, new PlanBudget('plan'));
  const notes = [...report.notes, ...layout.notes];
  return { tables, cases, outline: outlineOf(cases), notes, remarks: report.remarks };
}

const template = (name, { title = '', result = '', steps = ['1', '2'] }) =>
  sheet(
    name,
    `Test Case ID||${name}|Test Case Description||${title}`,
    'Created By||Ann|Version||2',
    `Tester|||Date Tested|||Test Case (Pass/Fail)||${result}`,
    'S #|Prerequisites:|||S #|Test Data',
    '1|A card|||1|card 17',
    '2||||2',
    'Step #|Step Details||Expected Results||Actual Results||Pass / Fail',
    ...steps,
  );
const steps = ['1|Scan||Shown', '2|Confirm||Listed', '3'];

describe('a form on each sheet', () => {
  const sheets = [
    template('A', { title: 'Borrow', steps }),
    template('B', { title: 'Renew', steps }),
    template('C', {}),
  ];

  test('becomes one table, without the empty template', () => {
    const { tables, outline, cases, notes, remarks } = read(sheets);
    expect(tables).toHaveLength(1);
    expect(outline).toEqual(['Borrow|Scan>Shown|Confirm>Listed', 'Renew|Scan>Shown|Confirm>Listed']);
    expect(Object.fromEntries(cases[0].values)).toMatchObject({
      'Test case ID': 'A',
      'Created By': 'Ann',
      Preconditions: 'A card',
      'Test data': 'card 17',
    });
    expect(notes).toEqual([]);
    expect(remarks[0]).toMatch(/read as forms/);
  });

  test('records the empty cells in which results are expected', () => {
    const { origin } = read(sheets).cases[1];
    const at = (line, column) => ({ sheet: 'B', line, column });
    expect(origin).toMatchObject({ sheet: 'B', headerLine: null, hasStepStatuses: true });
    expect(origin.rows.map(({ cells }) => cells)).toEqual([
      { tester: at(3, 2), date: at(3, 5), status: at(3, 8) },
      { actual: at(8, 5), status: at(8, 7) },
      { actual: at(9, 5), status: at(9, 7) },
    ]);
  });

  test('can be chosen by its sheet', () => {
    const [, table] = formsAsTable(sheets, newReport({ sheet: 'B' }));
    expect(read(table).cases.map(({ title }) => title)).toEqual(['Renew']);
  });

  test.each([
    ['Pass', '', '', 'pass', [null, null]],
    ['Fail', '', '', 'fail', [null, null]],
    ['Fail', 'Pass', 'Pass', 'fail', ['pass', 'pass']],
    ['Pass', 'Pass', 'Fail', 'fail', ['pass', 'fail']],
    ['', 'Pass', '', null, ['pass', null]],
  ])('keeps the result "%s" apart from the steps "%s" and "%s"', (result, one, two, status, ofSteps) => {
    const rows = [`1|Scan||||||${one}`, `2|Confirm||||||${two}`];
    const [found] = read(template('A', { title: 'Borrow', result, steps: rows })).cases;
    expect([found.status, found.steps.map((step) => step.status)]).toEqual([status, ofSteps]);
  });
});

test('stacked forms in a CSV file are imported with steps', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'forms-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const form = (title, status) =>
    `Title,${title}\nSteps,1. Scan\n,2. Confirm\nExpected,Listed\nStatus,${status}\n`;
  writeFileSync(join(folder, 'plan.csv'), `${form('Borrow', 'Pass')}\n${form('Check status', 'Fail')}`);
  const { cases, notes, close } = await readImport(join(folder, 'plan.csv'));
  await close();
  expect(outlineOf(cases)).toEqual(['Borrow|Scan|Confirm>Listed', 'Check status|Scan|Confirm>Listed']);
  expect(cases.map(({ status }) => status)).toEqual(['pass', 'fail']);
  expect(notes).toEqual([]);
});

test.each([
  [
    'below a row of labels',
    ['ID|Title|Priority', 'L-1|Borrow|High', 'Steps|Expected', 'Scan', 'Confirm|Listed'],
  ],
  [
    'in the cells of their labels',
    ['ID: L-1|Title: Borrow', 'Steps:\n1. Scan\n2. Confirm', 'Expected: Listed'],
  ],
  ['in one column', ['Title', 'Borrow', 'Steps', '1. Scan', '2. Confirm', 'Expected result', 'Listed']],
  [
    'below headings',
    [
      heading('Loans', 1),
      heading('Test Title', 2),
      'Borrow',
      heading('Steps', 2),
      '1. Scan\n2. Confirm',
      heading('Expected Result', 2),
      'Listed',
    ],
  ],
  [
    'in prose below the title',
    [heading('TC-1: Borrow', 2), 'Steps:', '1. Scan\n2. Confirm', 'Expected result: Listed'],
  ],
  [
    'in a nested list',
    [heading('Borrow', 2), '1. Steps:\n  - Scan\n  - Confirm\n2. Expected result:\n  Listed'],
  ],
  [
    'in two tables',
    [
      heading('Borrow', 1),
      ['Priority|High', { table: 1 }],
      ...['Step|Description|Expected', '1|Scan', '2|Confirm|Listed'].map((row) => [row, { table: 2 }]),
    ],
  ],
])('values may be %s', (_, lines) => {
  const { outline, notes } = read(sheet('S', ...lines));
  expect(outline).toEqual(['Borrow|Scan|Confirm>Listed']);
  expect(notes).toEqual([]);
});

test('an unknown label may open a list of labels, or stand beside an empty one', () => {
  const list = '1. Before you start:\n  - Log in\n2. Steps:\n  - Scan\n  - Confirm';
  expect(read(sheet('S', heading('Borrow', 1), list)).outline).toEqual(['Borrow|Scan|Confirm']);
  const grid = [
    'Title: Borrow|Priority: High',
    'Preconditions:|Branch: North',
    'Steps|Expected',
    'Scan|Shown',
  ];
  const values = Object.fromEntries(read(sheet('S', ...grid)).cases[0].values);
  expect([values.Branch, values.Preconditions]).toEqual(['North', undefined]);
});

test('a form that explains the fields is left out with a note', () => {
  const form = (id, title) => [`Test case #|${id}`, `Title|${title}`, 'Steps|Scan'];
  const { outline, notes } = read(
    sheet('S', ...form('An id that no other has', 'A name'), ...form('L-1', 'Borrow')),
  );
  expect(outline).toEqual(['Borrow|Scan']);
  expect(notes).toEqual([expect.stringMatching(/^Rows 1, 2, 3 of S: left out/)]);
});

test('headings may hold an id, a title and a result', () => {
  const form = (id, title) => [heading(id, 1), heading(title, 2), 'Steps: Scan', heading('Status: Fail', 2)];
  const { cases, notes } = read(sheet('S', ...form('TC1', 'Borrow'), ...form('TC2', 'Order status')));
  expect(cases.map(({ title, status, origin }) => [origin.id.value, title, status])).toEqual([
    ['TC1', 'Borrow', 'fail'],
    ['TC2', 'Order status', 'fail'],
  ]);
  expect(notes).toEqual([]);
});

test('a title and a list of steps are enough for a form', () => {
  expect(read(sheet('S', 'Title: Borrow', 'Steps:', '1. Scan', '2. Pay')).outline).toEqual([
    'Borrow|Scan|Pay',
  ]);
});

test('plain lines name the forms below them, and steps go on after an expected result', () => {
  const form = (title) => [title, 'Steps:', '1. Scan', 'Expected: Shown', '2. Confirm', 'Expected: Listed'];
  expect(read(sheet('S', ...form('Borrow'), ...form('Renew'))).outline).toEqual([
    'Borrow|Scan>Shown|Confirm>Listed',
    'Renew|Scan>Shown|Confirm>Listed',
  ]);
});

test('pictures, links and times are carried over, and stray text gets a note', () => {
  const pictures = [{ column: 1, filename: 'a.png', content: bufferSource(Buffer.from('x')) }];
  const { cases, notes } = read(
    sheet(
      'S',
      'Title|Borrow',
      ['Date|4 Mar', { times: new Map([[1, '2026-03-04 09:30:00']]) }],
      'Ask the librarian first.',
      'Steps|Expected',
      ['Scan|Shown', { links: new Map([[0, ['https://example.com/']]]) }],
      ['Confirm|Listed', { pictures }],
    ),
  );
  expect(cases[0].executedAt).toMatch(/^2026-03-0/);
  expect(cases[0].steps[0].action).toBe('Scan\nhttps://example.com/');
  expect(cases[0].steps.map(({ items }) => items.length)).toEqual([0, 1]);
  expect(notes).toEqual([expect.stringMatching(/^Row 3 of S: .*librarian/)]);
});

test.each([
  [
    'a summary above it',
    ['Test case ID|L', 'Title|Loans', 'Tester|Ann', 'ID|Title|Steps|Expected', '1|Borrow|Scan|Listed'],
  ],
  [
    'a summary and no titles',
    ['Module|Loans', 'Description|All', 'No|Steps|Expected', '1|Scan|Shown', '2|Pay|Paid'],
  ],
  ['unknown columns', ['ID|Shelf|Steps|Floor', '1|A|Scan|2', '2|B|Pay|3']],
  ['titles that read like labels', ['Title|Status', 'Steps|Pass', 'Search|Fail', 'Expected result|Pass']],
  ['instructions below it', ['Name|Shelf|Floor', '1|A|2', '2|B|3', 'Instructions', 'Count the books']],
  ['a heading', [heading('Loans', 1), 'Title|Steps', 'Borrow|Scan']],
])('a table with %s is no form', (_, lines) => {
  const sheets = [sheet('S', ...lines)];
  expect(formsAsTable(sheets, newReport())).toBe(sheets);
});

describe('less usual forms', () => {
  test('a numbered title after the expected result starts the next case', () => {
    const block = (number, title) => [
      `${number}. Test case: ${title}`,
      'Steps:',
      '1. Scan',
      'Expected:',
      'Shown',
    ];
    const { outline } = read(sheet('S', ...block(1, 'Borrow'), ...block(2, 'Return')));
    expect(outline).toEqual(['Borrow|Scan>Shown', 'Return|Scan>Shown']);
  });

  test.each([
    ['Steps|Inputs|Expected', '|Scan|Shown'],
    ['Step|Input|Expected', '1|Scan|Shown'],
    ['Шаг|Описание шага|Ожидаемый результат', '1|Scan|Shown'],
  ])('the actions under %s are in the second column', (header, step) => {
    const { outline } = read(sheet('S', 'ID|L1', 'Title|Borrow', header, step));
    expect(outline).toEqual(['Borrow|Scan>Shown']);
  });

  test('two labels in one cell have a value each, and the idea of a case is its title', () => {
    const { cases } = read(sheet('S', 'TC ID/Priority|L1|2', 'IDEA: Borrow', 'Steps|Expected', 'Scan|Shown'));
    expect(cases.map(({ title }) => title)).toEqual(['Borrow']);
    expect(Object.fromEntries(cases[0].values)).toMatchObject({ 'Test case ID': 'L1', Priority: '2' });
  });

  test('named test data below an unknown label stays with its case', () => {
    const title = 'Title: Borrow\nWhat you need:\nName1: Ann\nName2: Bo';
    const { cases, notes } = read(sheet('S', 'ID|L1', title, 'Steps|Expected', 'Scan|Shown'));
    expect(cases.map(({ values }) => new Map(values).get('What you need'))).toEqual([
      'Name1: Ann\nName2: Bo',
    ]);
    expect(notes).toEqual([]);
  });

  test('the example on a template sheet is left out with a note, unless there is nothing else', () => {
    const example = template('Test Case Template', { title: 'Example', steps });
    const { cases, notes } = read([example, template('L1', { title: 'Borrow', steps })]);
    expect(cases.map(({ title }) => title)).toEqual(['Borrow']);
    expect(notes).toEqual([expect.stringContaining('Test Case Template')]);
    expect(read(example).cases).toHaveLength(1);
  });
});

test.each(['Actual result', 'Expected result'])(
  'a text beside "%s" that names a step is no further step',
  (label) => {
    const { cases } = read(
      sheet(
        'Pay',
        `ID:|T-1|${label}:|Step 2: Error 500|Tester:|QA`,
        'Title:|Pay',
        'Step #|Step Details|Expected Results',
        '1|Scan',
        '2|Confirm',
      ),
    );
    expect(cases[0].steps.map(({ action }) => action)).toEqual(['Scan', 'Confirm']);
    expect(JSON.stringify(cases)).toContain('Error 500');
  },
);
