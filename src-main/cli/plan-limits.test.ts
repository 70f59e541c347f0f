// Small test plans that would expand to more than memory holds.
// @system: it runs the CLI on very large inputs, under limits on memory and processor time.
import { expect, test } from 'vitest';
import { CAPPED, exhibit, newPackage } from '../testing/cli';
import { fileWith } from '../testing/files';
import { cell, row, sharedCell, times, workbook, worksheet } from '../testing/workbooks';

const HEADER = row(cell('Title'), cell('Status'), cell('Notes'));
const LONG = 'a'.repeat(32_000);
const cases = (count) => row(cell('Pay')).repeat(count);
const csv = (text) => fileWith('plan.csv', text);
const tryImport = (source) => exhibit('import', newPackage(), source, '--dry-run', '--steps', CAPPED);

test.each([
  [
    'rows that end in column 1000',
    /cells .* 5,000,000/,
    () => workbook([worksheet(HEADER + row(cell('Pay'), cell('x', 'ALL1')).repeat(100_000))]),
  ],
  [
    'one row that makes all the others wide',
    /cells .* 5,000,000/,
    () => workbook([worksheet(HEADER + cases(100_000) + row(cell('x', 'ALL1')))]),
  ],
  [
    '100,000 merged ranges',
    /number of merged ranges .* 65,536/,
    () => {
      const ranges = Array.from({ length: 100_000 }, (_, at) => `A${at + 2}:B${at + 2}`);
      return workbook([worksheet(HEADER + cases(100_000), ranges)]);
    },
  ],
  [
    '100,000 merged ranges that overlap',
    /rows that the merged ranges .* 1,000,000/,
    () => workbook([worksheet(HEADER + cases(20_000), Array(100_000).fill('A2:A20000'))]),
  ],
  [
    'a long text merged over the whole sheet',
    /text .* 100,000,000 characters/,
    () =>
      workbook([worksheet(HEADER + row(cell('Pay'), cell(LONG, 'C2')) + cases(100_000), ['C2:XFD1048576'])]),
  ],
  [
    'a long shared string used 100,000 times',
    /text .* 100,000,000 characters/,
    () => workbook([worksheet(HEADER + row(sharedCell(0)).repeat(100_000))], { strings: [LONG] }),
  ],
  [
    'a shared string of thousands of steps',
    /steps .* 500,000/,
    () =>
      workbook(
        [
          worksheet(
            row(cell('Title'), cell('Steps')) + times(3000, (at) => row(cell(`Case ${at}`), sharedCell(0))),
          ),
        ],
        {
          strings: ['- a\n'.repeat(8000)],
        },
      ),
  ],
  ['1,001 sheets', /sheets .* 1,000/, () => workbook(Array(1001).fill(worksheet(HEADER + cases(1))))],
  [
    'sheets with 1,000 columns each, all named differently',
    /columns .* 1,000/,
    () =>
      workbook(
        [1, 2].map((sheet) =>
          worksheet(
            row(
              cell('Title'),
              times(999, (at) => cell(`F${sheet} ${at}`)),
            ) + cases(1),
          ),
        ),
      ),
  ],
  [
    'a CSV file with one wide row',
    /cells .* 5,000,000/,
    () => csv(`Title,Status${','.repeat(998)}x\n${'Pay\n'.repeat(400_000)}`),
  ],
  [
    'a CSV file with a long column name',
    /text .* 100,000,000 characters/,
    () => csv(`Title,${LONG}\n${'Pay,x\n'.repeat(100_000)}`),
  ],
  [
    'a CSV file with a long heading above its cases',
    /text .* 100,000,000 characters/,
    () => csv(`ID,Title,Status\n${LONG},,\n${'1,Pay,\n'.repeat(100_000)}`),
  ],
  [
    'a CSV file of empty rows',
    /empty ones.* 1,048,576/,
    () => csv(`Title,Status,Notes\n${',\n'.repeat(8e6)}`),
  ],
])('import refuses %s', (_what, limit, make) => {
  const { status, stderr } = tryImport(make());
  expect(stderr).toMatch(limit);
  expect(status).toBe(1);
});

test('import refuses 2,000 sheets that share one part', () => {
  const source = workbook([worksheet(HEADER + cases(50_000))], { partOfSheet: Array(2000).fill(0) });
  expect(tryImport(source)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/The sheets S1 and S2 of .* are stored in the same part/),
  });
});

test.each([
  [
    'formatting and empty merged ranges far to the right and down',
    () => {
      const formatted = times(
        70_000,
        (at) => `<row r="${978_000 + at}"><c r="XFD${978_000 + at}" s="1"/></row>`,
      );
      const ranges = Array.from({ length: 70_000 }, (_, at) => `E${at + 1}:XFD${at + 1}`);
      return workbook([
        worksheet(HEADER + row(cell('Pay'), cell(' ', 'XFD2')).repeat(6000) + formatted, ranges),
      ]);
    },
  ],
  [
    'a short text merged over the whole sheet',
    () => workbook([worksheet(HEADER + row(cell('Pay'), cell('x', 'C2')) + cases(5999), ['C2:XFD1048576'])]),
  ],
  [
    'a long number format that many styles use',
    () =>
      workbook([worksheet(HEADER + cases(6000))], {
        styles: `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="${'['.repeat(100_000)}"/></numFmts><cellXfs>${'<xf numFmtId="164"/>'.repeat(50_000)}</cellXfs></styleSheet>`,
      }),
  ],
  [
    'empty CSV cells far to the right, and empty lines',
    () => csv(`Title,Status${','.repeat(100_000)}\n${'Pay,\n'.repeat(6000)}${'\n'.repeat(4e6)}`),
  ],
])('a plan with %s is imported', (_what, make) => {
  expect(tryImport(make())).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/Would import 6,?000 cases/),
  });
});
