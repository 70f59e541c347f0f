import { expect, test } from 'vitest';
import { addResults, stepsInCell } from './cell-steps';

const brief = ({ action, expected }) => [action, expected].filter(Boolean).join(' → ');
const split = (cell, isStepRow?) => stepsInCell(cell, isStepRow).steps.map(brief);

test.each([
  '1) Open\n2) Pay\n3) Leave',
  '1- Open\n2 - Pay\n3.- Leave',
  '[1] Open\n[2] Pay\n[3] Leave',
  '(1) Open (2) Pay (3) Leave',
  'Step 1: Open\nStep 2\nPay\nSTEP-3. Leave',
  '1、Open\n2、Pay\n３．Leave',
  '①Open②Pay③Leave',
  'a. Open\nb. Pay\nc. Leave',
  '1. Open\n1. Pay\n1. Leave',
  '1. Open\n2. Pay\n1. Leave',
  '1. Open\n2. Pay\n2. Leave',
  '4. Open\n5. Pay\n9. Leave\n10.',
  '1.Open 2.Pay 3.Leave',
  '1.Open2.Pay3.Leave',
  '1 Open\n2 Pay\n3 Leave',
  '#1 Open\n#2 Pay\n#3 Leave',
  '1. Open\n2 Pay\n3. Leave',
  '1. Open\n2. Pay 3. Leave',
  '1. Open\n2. Pay          3. Leave',
  '1. Open 2. Pay\n3. Leave',
  'Open\n2. Pay\n3. Leave',
  'Steps:\n1. Open\n2. Pay\n3. Leave',
  '• Open\n  • Pay\n  • Leave',
  '-Open\n-Pay\n-Leave',
  'Open\n\nPay\nLeave',
])('%j has three steps', (cell) => expect(split(cell)).toEqual(['Open', 'Pay', 'Leave']));

test.each([
  '1.5 litres are poured',
  'Install version 1.2. Then 2.0',
  '10:30 is entered',
  '3.4.2026 is entered',
  '1-2 days pass',
  '1 Euro is paid',
  'It looks as expected: blue',
  'Open 127.0.0.1:8080',
  'Press the button that\nis shown below the list',
  'Log in with\nUser: ada\nPassword: secret',
  'Open the page\nhttps://example.org/1.html',
  'A. Lovelace logs in',
])('%j is one step', (cell) => expect(split(cell)).toEqual([cell]));

test.each([
  ['1. Pour 2.5 litres 2. Upload 3.png', ['Pour 2.5 litres', 'Upload 3.png']],
  ['1. Set the amount to 2. Save', ['Set the amount to 2. Save']],
  ['1. Open page 2. Look\n2. Leave', ['Open page 2. Look', 'Leave']],
  ['1.输入区号 2.输入前缀码3.输入后缀码7.点击验证', ['输入区号', '输入前缀码', '输入后缀码', '点击验证']],
  ['As a guest:\n1. Open\n2. Pay', ['As a guest:\nOpen', 'Pay']],
  ['1. Open\n2. Fill\n  1) a\n  2) b\n  3) c\n3. Pay', ['Open', 'Fill\n  1) a\n  2) b\n  3) c', 'Pay']],
  ['1. Open\n2. Fill:\n1. a\n2. b\n3. c\n3. Pay', ['Open', 'Fill:\n1. a\n2. b\n3. c', 'Pay']],
  ['1. Fill\na. this\nb. that\n- more\n2. Pay', ['Fill\na. this\nb. that\n- more', 'Pay']],
  ['- Fill\n  - this\n- Pay', ['Fill\n  - this', 'Pay']],
  [
    'Step 1:\nOpen\nExpected Result 1:\nShown\n---\nStep 2:\nPay\nExpected Result 2:\nPaid',
    ['Open → Shown', 'Pay → Paid'],
  ],
  ['Action: Open\nExpected: Shown\nAction: Pay\nExpected: Paid', ['Open → Shown', 'Pay → Paid']],
  ['1. Open\n2. Pay\nExpected results:\n1. Shown\n2. Paid', ['Open → Shown', 'Pay → Paid']],
  [
    'Given a cart\nWhen I pay\nAnd I wait\nThen it is paid\nAnd a mail comes',
    ['Given a cart', 'When I pay', 'And I wait → Then it is paid\nAnd a mail comes'],
  ],
  ['Given a cart When I pay Then it is paid', ['Given a cart', 'When I pay → Then it is paid']],
  ['1. Add\n2 books\n2. Open page 3. Look', ['Add\n2 books', 'Open page 3. Look']],
  ['1. Open\n2. Fill\n 1. a\n 2. b\n3. Pay', ['Open', 'Fill\n 1. a\n 2. b', 'Pay']],
  ['Needs:\n1. a\n2. b\nSteps:\n1. Open\n2. Pay', ['Needs:\n1. a\n2. b\nOpen', 'Pay']],
  ['N/A', []],
])('%j is split as a tester reads it', (cell, steps) => expect(split(cell)).toEqual(steps));

test('the row of one step keeps its lines and its inner list', () => {
  for (const cell of ['Open\nWait', 'Fill in:\n1. this\n2. that']) expect(split(cell, true)).toEqual([cell]);
});

test.each([
  ['1. x\n2. y\n3. z', ['A → x', 'B → y', 'C → z']],
  ['1. x\n3. z', ['A → x', 'B', 'C → z']],
  ['Step 1: x\nStep 2: y', ['A → x', 'B → y', 'C']],
  ['1. x\n2. y', ['A', 'B', 'C → 1. x\n2. y']],
  ['2. x\n4. y', ['A', 'B', 'C → 2. x\n4. y']],
  ['1. x', ['A', 'B', 'C → x']],
])('the results %j go to single steps only if that is certain', (results, expected) => {
  const { steps } = stepsInCell('1. A\n2. B\n3. C');
  addResults(steps, 'expected', results);
  expect(steps.map(brief)).toEqual(expected);
});

test.each([' ', '1', '1. ', '1.\n', '-', '- a\n', 'a\n', '\n', 'Expected: ', 'When '])(
  'a very long run of %j loses no text',
  (piece) => expect(split(`1. Open ${piece.repeat(40_000)} end`).at(-1)).toMatch(/end$/),
);
