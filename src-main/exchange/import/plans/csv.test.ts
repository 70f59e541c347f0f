import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { fileWith } from '../../../testing/files';
import { readImport } from '../read';
import { tool } from '../../../testing/tools';

const ROWS = [
  ['Title', 'Status', 'Owner'],
  ['Größe, "groß"; €', 'Passed', 'Zoë'],
  ['Two\nlines', 'fail', ''],
  ['=1+1', '', 'A'],
];
const csv = (delimiter = ',', rows = ROWS, end = '\n') =>
  rows
    .map(
      (row) =>
        row.map((cell) => (/[",;\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell)).join(delimiter) +
        end,
    )
    .join('');
const read = (content, options) => readImport(fileWith('plan.csv', content), options);
const encoded = (text, encoding) =>
  execFileSync(tool('iconv'), ['-f', 'UTF-8', '-t', encoding], { input: text });
const dates = async (cells, options) =>
  (await read(`Title;Executed\n${cells.map((cell) => `A;${cell}`).join('\n')}`, options)).cases.map(
    ({ executedAt }) => executedAt?.slice(0, 16),
  );

test.each([
  ['clean', csv()],
  ['semicolons and a mark', `\ufeff${csv(';', ROWS, '\r\n')}`],
  ['tabs in UTF-16', encoded(csv('\t'), 'UTF-16')],
  ['Windows-1252', encoded(csv(';'), 'WINDOWS-1252')],
  ['a sep= line', `sep=;\n${csv(';')}`],
  ['a heading and empty rows', `Test plan, sprint 4;;\n;;\n${csv(';').replace('Zoë\n', 'Zoë\n;;\n\n')}`],
  [
    'other words and letter case',
    csv()
      .replace('Title', ' TITLE ')
      .replace('Status', 'result')
      .replace('Passed', 'OK')
      .replace('fail', 'FAILED'),
  ],
])('a plan that is %s gives the same cases', async (_name, content) => {
  expect((await read(content)).cases).toMatchObject([
    { title: 'Größe, "groß"; €', status: 'pass', values: [['Owner', 'Zoë']] },
    { title: 'Two\nlines', status: 'fail', values: [] },
    { title: '=1+1', status: null, values: [['Owner', 'A']] },
  ]);
});

test('no row and no cell is dropped silently', async () => {
  const { cases, notes, remarks } = await read(
    'Sprint 4\nTitle,Status\nA,Perhaps\n,pass\nTitle,Status\nB,pass,extra\n',
  );
  expect(cases.map(({ title, status, values }) => [title, status, ...values.flat()])).toEqual([
    ['A', null, 'Original status', 'Perhaps'],
    ['Line 4', 'pass'],
    ['B', 'pass', 'Column 3', 'extra'],
  ]);
  const subjects = (list) => list.map((text) => /^Line (\d)|“(Perhaps)”/.exec(text).findLast(Boolean)).sort();
  expect(subjects(notes)).toEqual(['4', '6', 'Perhaps']);
  expect(subjects(remarks)).toEqual(['1', '5']);
});

test('a plan of one column keeps its commas', async () => {
  expect((await read('Title\nPay, then refund\n')).cases).toMatchObject([
    { title: 'Pay, then refund', values: [] },
  ]);
});

test('the order of day and month is settled by the column or the user, and never guessed', async () => {
  await expect(dates(['03/04/2026'])).rejects.toThrow(/03\/04\/2026 in line 2 is ambiguous/);
  expect(await dates(['03/04/2026 1:30 PM'], { dateOrder: 'mdy' })).toEqual(['2026-03-04T13:30']);
  expect(await dates(['03/04/2026', '25/04/26', ''])).toEqual([
    '2026-04-03T00:00',
    '2026-04-25T00:00',
    undefined,
  ]);
  expect(await dates(['3.4.2026 09:05', '2026-04-03', '3 Apr 2026'])).toEqual([
    '2026-04-03T09:05',
    '2026-04-03T00:00',
    '2026-04-03T00:00',
  ]);
  expect(await dates(['46095.5'])).toEqual(['2026-03-14T12:00']);
  for (const none of ['31/02/2026', '31 Feb 2026']) expect(await dates([none])).toEqual([undefined]);
});

test.each([
  ['a,b\n1,2\n', 'Its columns are “a”, “b”'],
  ['Title,Status\n', 'no tests'],
  ['\ufeff\r\n', 'plan.csv is empty'],
  ['Title,Status\n"open,pass\nB,pass\n', 'Quote Not Closed'],
  ['// results\n{\n"name": "a",\n"status": "failed"}', 'not valid JSON'],
  [Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'is damaged'],
])('%j is refused with its cause', async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

test('a letter that cannot be read is pointed out', async () => {
  const bytes = Buffer.concat([Buffer.from('Title\nGrößenmaße über Äpfel\nZo'), Buffer.from([0xeb, 0x0a])]);
  expect((await read(bytes)).notes).toEqual([expect.stringContaining('Line 3 of plan.csv')]);
});
