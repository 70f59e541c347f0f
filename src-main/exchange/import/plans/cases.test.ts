import { describe, expect, test } from 'vitest';
import { bufferSource } from '../../../archive/byte-source';
import { casesOf } from './cases';
import { detectLayout } from './layout';
import { PlanBudget } from './plan-budget';

/** Each row is its cells joined by `|`, or a pair of that and further members of the row. */
function read(...lines) {
  const rows = lines.map((line, at) => {
    const [text, more] = [line].flat();
    return { cells: text.split('|'), line: at + 1, ...more };
  });
  const layout = detectLayout({ name: 'S', rows }, []);
  const { cases } = casesOf(layout, { steps: true }, new PlanBudget('plan'));
  const outline = cases.map(({ title, steps }) => [title, ...steps.map(({ action }) => action)].join('|'));
  return { cases, outline, notes: layout.notes, remarks: layout.remarks };
}
const valuesOf = ({ values }) => Object.fromEntries(values.filter(([, value]) => value !== ''));
const merged = (entries) => ({ inherited: new Map(entries) });
const picture = (filename) => ({
  pictures: [{ column: 2, filename, content: bufferSource(Buffer.from('x')) }],
});

describe('rows with the same title', () => {
  test('are different cases if they describe different things', () => {
    const { outline, notes } = read(
      'Title|Precondition|Steps',
      'Help|On search|Click',
      'Help|On loans|Press',
    );
    expect(outline).toEqual(['Help|Click', 'Help|Press']);
    expect(notes).toEqual([]);
  });

  test('are otherwise one case, with one note for all of them', () => {
    const { outline, notes } = read('Title|Steps', 'Pay|Open', 'Pay|Press', 'Pay|Wait');
    expect(outline).toEqual(['Pay|Open|Press|Wait']);
    expect(notes).toEqual([expect.stringMatching(/^Rows 3, 4 of S: .*same title/)]);
  });

  test('in a merged cell are different cases if their steps start again', () => {
    expect(read('Title|Steps', 'Pay|1. A\n2. B', ['|1. C\n2. D', merged([[0, 'Pay']])]).outline).toEqual([
      'Pay|A|B',
      'Pay|C|D',
    ]);
  });
});

test('checks under a group are its steps', () => {
  const { outline } = read(
    'Test case name|Remarks',
    'Box|1. Letters',
    '|2. Digits',
    'Button|1. On',
    '|2. Tip',
  );
  expect(outline).toEqual(['Box|Letters|Digits', 'Button|On|Tip']);
});

test('a running number does not make rows the steps of one case', () => {
  expect(read('No|Title|Steps', '1|Help|Click', '2|Help|Click').outline).toEqual([
    'Help|Click',
    'Help|Click',
  ]);
});

test('steps may have ids of their own', () => {
  expect(read('ID|Title|Steps', 'A|Pay|1. Open', 'B||2. Press').outline).toEqual(['Pay|Open|Press']);
});

test('a heading above the steps of one case is its title', () => {
  const { outline, notes } = read(
    'ID|Title|Steps',
    'Pay by card',
    '||Open',
    '||Press',
    'More',
    '2|Leave|Close',
  );
  expect(outline).toEqual(['Pay by card|Open|Press', 'Leave|Close']);
  expect(notes).toEqual([]);
});

test('sections nest', () => {
  const { cases } = read(
    'ID|Title|Steps',
    'Shop',
    'Cart',
    '1|Add|A',
    'Till',
    '2|Pay|B',
    'Office',
    'Users',
    '3|Ban|C',
  );
  expect(cases.map((each) => valuesOf(each).Section)).toEqual([
    'Shop / Cart',
    'Shop / Till',
    'Office / Users',
  ]);
});

test('text that is wrapped over rows is joined', () => {
  const { cases, outline, notes } = read(
    'ID|Title|Steps|Expected Result',
    'T1|Sign up with|1. Go to|A new',
    '|Google|2. Select create|page',
    '||account|',
    '||3. Confirm|',
  );
  expect(outline).toEqual(['Sign up with Google|Go to|Select create account|Confirm']);
  expect(cases[0].steps[2].expected).toBe('A new page');
  expect(notes).toEqual([expect.stringMatching(/^Rows 3, 4, 5 of S: .*continues/)]);
});

test('blank rows, totals and a legend are skipped with remarks', () => {
  const { outline, notes, remarks } = read(
    'ID|Title|Steps|Status',
    '1|Total|Add up|Pass',
    '2|||Not run',
    '3|||',
    '|Total|1|',
    '|Passed|1|',
    'Legend:|||',
    'Fail|It went wrong||',
  );
  expect(outline).toEqual(['Total|Add up']);
  expect(notes).toEqual([]);
  expect(remarks).toEqual([
    expect.stringMatching(/^Rows 3, 4 of/),
    expect.stringMatching(/^Rows 5, 6, 7, 8 of/),
  ]);
});

test('hidden rows and an example are left out, and named', () => {
  const { outline, notes } = read('ID|Title|Steps', 'Example|Log in|A', '1|Pay|B', [
    '2|Old|C',
    { isHidden: true },
  ]);
  expect(outline).toEqual(['Pay|B']);
  expect(notes).toEqual([
    expect.stringMatching(/^Row 4 .*hidden.*Old/),
    expect.stringMatching(/^Row 2 .*example/),
  ]);
});

test('a case without a title is named after its description, id or first step', () => {
  const { cases } = read(
    'ID|Title|Description|Steps',
    '1|Pay||A',
    '2||By card|B',
    'T-3|||C',
    '4|||1. D\n2. E',
  );
  expect(cases.map(({ title }) => title)).toEqual(['Pay', 'By card', 'T-3: C', 'D']);
});

test('a row that fails does not say which of its steps did', () => {
  const [{ status, steps }] = read('Title|Steps|Status', 'Pay|1. A|Pass', '|2. B\n3. C|Fail').cases;
  expect([status, ...steps.map((step) => step.status)]).toEqual(['fail', 'pass', null, null]);
});

test('a case without steps keeps its expected result in a field', () => {
  const { cases } = read('Title|Steps|Expected Result', 'Pay|A|Paid', 'Look|-|Shown');
  expect([cases[1].steps, valuesOf(cases[1])]).toEqual([[], { 'Expected Result': 'Shown' }]);
});

test('pictures are evidence of the step in their row or above it, or else of the case', () => {
  const { cases, notes } = read(
    'Title|Steps',
    ['', picture('stray')],
    ['Pay|Open', picture('a')],
    '|Press',
    ['', picture('b')],
    ['Leave|1. Close\n2. Wait', picture('c')],
  );
  const names = ({ items }) => items.map(({ filename }) => filename).join();
  expect(cases.map((each) => [each, ...each.steps].map(names))).toEqual([
    ['', 'a', 'b'],
    ['c', '', ''],
  ]);
  expect(notes).toEqual([expect.stringMatching(/^Row 2 of S: pictures/)]);
});

test('a logo above the header is no evidence', () => {
  const { cases, notes, remarks } = read(['', picture('logo')], 'Title|Test Case Steps', 'Pay|1. A\n2. B');
  expect(cases).toMatchObject([{ items: [], steps: [{ items: [] }, { items: [] }] }]);
  expect([notes, remarks]).toEqual([[], ['Skipped the pictures above the header.']]);
});

test('links stay beside their text, but out of titles and ids', () => {
  const links = new Map([0, 1, 2, 3].map((column) => [column, [`https://example.org/${column}`]]));
  const { cases, outline } = read('ID|Title|Steps|Notes', ['T1|Pay|Open|Ticket', { links }]);
  expect(outline).toEqual(['Pay|Open\nhttps://example.org/2']);
  expect(valuesOf(cases[0])).toEqual({
    ID: 'T1',
    Notes: 'Ticket\nhttps://example.org/3',
    Links: 'https://example.org/0\nhttps://example.org/1',
  });
});

test('a date is read from its exact value, and not from how it is shown', () => {
  const { cases } = read('Title|Date', ['Pay|3/4/26', { times: new Map([[1, '2026-03-04 09:30:00']]) }]);
  expect(cases[0].executedAt).toMatch(/^2026-03-04.09:30/);
});

test('the tester ran only those cases that have a result', () => {
  const { cases } = read('Title|Status|Tester', 'Pay|Fail|Ada', 'Leave||Ada', 'Look|Pass|-');
  expect(cases.map(({ executedBy }) => executedBy)).toEqual(['Ada', undefined, undefined]);
});

test('the origin has the rows of the steps, and the top of a merged result', () => {
  const { cases } = read('ID|Title|Steps|Status', 'T1|Pay|1. A\n2. B|Pass', [
    '||3. C|',
    merged([[3, 'Pass']]),
  ]);
  const cells = { status: { sheet: 'S', line: 2, column: 3 } };
  expect(cases[0].origin).toEqual({
    sheet: 'S',
    headerLine: 1,
    id: { field: 'ID', value: 'T1' },
    hasStepStatuses: false,
    rows: [
      { line: 2, steps: [0, 1], cells },
      { line: 3, steps: [2], cells },
    ],
  });
});

describe('a column that may hold a failure', () => {
  test.each([
    ['Fail', 'Title|Steps|Pass|Fail', 'Pay|Press|x|', 'Quit|Close||BUG-12'],
    ['Passed', 'Title|Steps|Passed', 'Pay|Press|Yes', 'Quit|Close|No'],
    ['Works', 'Title|Steps|Works', 'Pay|Press|✓', 'Quit|Close|✗'],
    ['Remarks', 'Title|Steps|Remarks', 'Pay|Press|Ask the bank', 'Quit|Close|Failed'],
    ['Expected = Actual', 'Title|Expected|Expected = Actual', 'Pay|Paid|Pass', 'Quit|Gone|Fail'],
    ['Actual', 'Title|Steps|Actual|Status', 'Pay|Press|It is paid|Pass', 'Quit|Close|Failed|Pass'],
  ])('is named in a note if it is not read: %s', (name, ...lines) => {
    expect(read(...lines).notes).toEqual([expect.stringContaining(`“${name}”`)]);
  });

  test('gets no note if the status says the same', () => {
    const rows = ['Title|Steps|Actual|Status', 'Pay|Press|It is paid|Pass', 'Quit|Close|Failed|Fail'];
    expect(read(...rows).notes).toEqual([]);
  });

  test('gives no pass for a yes under a header that asks for failures', () => {
    const { cases, notes } = read('Title|Steps|Fail Status', 'Pay|Press|Yes', 'Quit|Close|No');
    expect(cases.map(({ status }) => status)).toEqual([null, null]);
    expect(notes).toEqual([expect.stringContaining('“Fail Status”')]);
  });
});

describe('a row that resembles totals or a legend', () => {
  test('is a case if it has a title and a result', () => {
    const { cases } = read(
      'Title|Priority|Status',
      'Pay|1|Pass',
      'Total number of items|2|Fail',
      'Quit|1|Pass',
    );
    expect(cases.map(({ status }) => status)).toEqual(['pass', 'fail', 'pass']);
  });

  test('is left out with a note if it has a title and a step', () => {
    const { notes } = read('Title|Steps|Status', 'Pay|Press|Pass', 'Note: saving|Press Save|');
    expect(notes).toEqual([expect.stringMatching(/^Row 3 of S: .*legend/)]);
  });
});

test('steps under a label in the cell of the title are steps', () => {
  const { outline, cases } = read(
    'Test case|Status',
    'Pay\nInstructions:\n1. Open\n2. Press\nExpected result:\nPaid|Pass',
    'Quit\nSteps:\n1. Close|Fail',
  );
  expect(outline).toEqual(['Pay|Open|Press', 'Quit|Close']);
  expect(cases[0].steps[1].expected).toBe('Paid');
});

test('a very long number before a word is no id, above the header or below it', () => {
  const text = `${'1'.repeat(1_000_000)} x`;
  const { outline } = read(`${text}|y`, 'ID|Title|Steps|Expected', text, '1|Pay|Press|Paid');
  expect(outline).toEqual(['Pay|Press']);
});

test('numbered steps that end the table after their results are no legend', () => {
  const { outline, remarks } = read(
    'Title|Status|Steps',
    'Pay|Pass|1. Open',
    '|Pass|2. Press',
    '|Fail|3. Close',
  );
  expect(outline).toEqual(['Pay|Open|Press|Close']);
  expect(remarks).toEqual([]);
});
