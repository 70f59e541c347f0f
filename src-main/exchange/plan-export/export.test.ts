import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ok, run, shown, newPackage } from '../../testing/cli';
import { fileWith, scratch } from '../../testing/files';
import { png } from '../../testing/images';
import { pythonServer } from '../../testing/python-server';
import { newSigner } from '../../testing/signing';
import { tampered, unzip } from '../../testing/zips';

const python = pythonServer(`
import site; site.main()
import openpyxl
from openpyxl.chart import BarChart, Reference
from openpyxl.worksheet.datavalidation import DataValidation

def write(path, rows, words, merged):
    book = openpyxl.Workbook()
    sheet = book.active
    sheet.title = 'Tests'
    for row in rows: sheet.append(row)
    for cells in merged: sheet.merge_cells(cells)
    if rows[0][0] == 'Name': sheet.add_table(openpyxl.worksheet.table.Table(displayName='Plan', ref=sheet.dimensions))
    elif not merged: sheet.auto_filter.ref = sheet.dimensions
    for cell in sheet[1]: cell.font = openpyxl.styles.Font(bold=True)
    for row in sheet.iter_rows():
        for cell in row:
            if cell.value == 'Good': cell.value, cell.font = 'Pass', openpyxl.styles.Font(color='FF00AA00')
    if words:
        validation = DataValidation(type='list', formula1='"%s"' % words)
        validation.add('D2:D99')
        sheet.add_data_validation(validation)
        totals = book.create_sheet('Totals')
        totals.append(['Good', '=COUNTIF(Tests!D:D,"%s")' % words.split(',')[0]])
        chart = BarChart()
        chart.add_data(Reference(totals, 2, 1, 2, 1))
        totals.add_chart(chart)
    book.save(path)

def read(path):
    book = openpyxl.load_workbook(path)
    show = lambda c: '' if c.value is None else ('FORMULA ' if c.data_type == 'f' else '') + str(c.value).replace(' 00:00:00', '')
    return {s.title: {'rows': [[show(c) for c in row] for row in s.iter_rows()], 'pictures': len(s._images), 'isActive': s is book.active,
        'green': [c.coordinate for row in s.iter_rows() for c in row if c.font.color and c.font.color.rgb == 'FF00AA00'],
        'tables': [[t.ref, t.autoFilter.ref, t.column_names] for t in s.tables.values()], 'filter': s.auto_filter.ref, 'bold': [c.font.b for c in s[1]], 'links': [c.hyperlink.location for row in s.iter_rows() for c in row if c.hyperlink]} for s in book}
`);

function plan(rows, { words = '', merged = [] } = {}) {
  const path = join(scratch(), 'plan.xlsx');
  python('write', path, rows, words, merged);
  return path;
}

function importedFrom(planPath) {
  const path = newPackage();
  ok('import', path, planPath, '--steps');
  return path;
}

function fill(path, planPath, ...flags) {
  const out = join(scratch(), 'out.xlsx');
  const result = run('export', path, '--format', 'plan', '--plan', planPath, '--out', out, ...flags);
  return { ...result, out, sheets: result.status === 2 ? null : python('read', out) };
}

const setCase = (path, title, status) =>
  ok('case', 'set', path, title, '--status', status, '--time', '2026-03-02T10:00:00+01:00');
const setStep = (path, title, number, status, ...flags) =>
  ok('step', 'set', path, title, number, '--status', status, ...flags);
const column = ({ rows }, index) => rows.slice(1).map((row) => row[index]);
const statuses = (path) => shown(path).cases.map(({ title, status }) => `${title} ${status}`);

const HEADER = ['ID', 'Title', 'Steps', 'Status', 'Actual Result'];
const ROWS = [
  ['T1', 'Log in', '1. Open\n2. Submit', '', ''],
  ['T2', 'Pay', '1. Order\n2. Pay', 'i.O.', 'Was fine'],
  ['T3', 'Pay', '1. Refund', 'i.O.', ''],
];

test('results go into their rows in the workbook’s words, also after sorting, and the rest is unchanged', () => {
  const words = 'i.O.,n.i.O.,blockiert';
  const path = importedFrom(plan([HEADER, ...ROWS], { words }));
  const [, pay, refund] = shown(path).cases.map(({ id }) => id);
  setCase(path, 'Log in', 'pass');
  setStep(path, pay, '2', 'fail', '--actual', '=1+1 <b>');
  setCase(path, refund, 'blocked');
  ok('case', 'add', path, '--title', 'Extra');
  const sorted = plan(
    [HEADER, ROWS[2], ['T9', 'New', '1. Look', '', ''], ROWS[1], ['T1', 'Sign in', ...ROWS[0].slice(2)]],
    { words },
  );
  const before = readFileSync(sorted);
  const { out, sheets, stderr } = fill(path, sorted);
  expect(sheets.Tests.rows[0]).toEqual([...HEADER, 'Tester', 'Date']);
  expect(sheets.Tests.bold).toEqual(Array(7).fill(true));
  expect(column(sheets.Tests, 3)).toEqual(['blockiert', '', 'n.i.O.', 'i.O.']);
  expect(column(sheets.Tests, 4)).toEqual(['', '', '=1+1 <b>', '']);
  expect(column(sheets.Tests, 6)[3]).toBe('2026-03-02');
  expect(stderr).toMatch(/no row matches: “Extra”[^]*no case matches: “New”/);

  expect(stderr).toContain('totals show their old values');

  const [original, copy] = [unzip(sorted), unzip(out)];
  const changed = Object.keys({ ...original, ...copy }).filter((name) => !original[name]?.equals(copy[name]));
  expect(changed.sort()).toEqual(['xl/styles.xml', 'xl/worksheets/sheet1.xml']);
  expect(Object.keys(copy)).toContain('xl/charts/chart1.xml');
  expect(String(copy['xl/worksheets/sheet1.xml'])).toContain(words);
  expect(readFileSync(sorted)).toEqual(before);
});

test('a plan with a row for each step gets each step’s result, and reads back the same', () => {
  const rows = [
    ['Title', 'Action', 'Expected'],
    ...['Begun', 'Failed', 'Overruled'].flatMap((title) => [
      [title, 'Open', 'A'],
      ['', 'Close', 'B'],
    ]),
  ];
  const source = plan(rows, { merged: ['A2:A3'] });
  const path = importedFrom(source);
  setStep(path, 'Begun', '1', 'pass');
  expect(statuses(importedFrom(fill(path, source).out))).toEqual(statuses(path));
  setStep(path, 'Failed', '1', 'pass');
  setStep(path, 'Failed', '2', 'fail', '--actual', 'Error 500');
  setCase(path, 'Overruled', 'pass');
  const { out, sheets, stderr } = fill(path, source);
  expect(column(sheets.Tests, 3)).toEqual(['Passed', 'Not run', 'Passed', 'Failed', 'Passed', 'Passed']);
  expect(column(sheets.Tests, 4)).toEqual(['', '', '', 'Error 500', '', '']);
  expect([statuses(importedFrom(out)), stderr]).toEqual([statuses(path), '']);

  ok('step', 'add', path, 'Failed', '--action', 'Look again');
  const misaligned = fill(path, source);
  expect(column(misaligned.sheets.Tests, 3).slice(2, 4)).toEqual(['Failed', '']);
  expect(misaligned.stderr).toContain('steps differ from the rows: “Failed”');
});

test.each([
  [
    'a header that sections repeat',
    [
      ['ID', 'Title', 'Steps', 'Expected'],
      ['T1', 'Pay', 'Order', 'Paid'],
      ['ID', 'Title', 'Steps', 'Expected'],
      ['T2', 'Quit', 'Close', 'Gone'],
    ],
  ],
  [
    'forms without cells for results',
    ['Pay', 'Quit'].flatMap((title) => [
      ['Test Name:', title],
      ['Steps:', '1. Open\n2. Close'],
      ['Expected:', 'Done'],
      [],
    ]),
  ],
  [
    'rows that were wrapped by hand',
    [
      ['ID', 'Title', 'Steps', 'Status'],
      ...['Pay', 'Quit'].flatMap((title, at) => [
        [`T${at}`, title, '1. Open the', 'Pass'],
        ['', '', 'shop'],
        ['', '', '2. Close'],
      ]),
    ],
  ],
])('a plan with %s reads back the same', (_what, rows) => {
  const source = plan(rows);
  const path = importedFrom(source);
  setCase(path, 'Pay', 'fail');
  setCase(path, 'Quit', 'pass');
  const { out, stderr } = fill(path, source);
  expect([statuses(importedFrom(out)), stderr]).toEqual([['Pay fail', 'Quit pass'], '']);
});

test('a failure does not keep the green of the pass that it replaces', () => {
  const source = plan([
    ['Title', 'Steps', 'Status'],
    ['Pay', 'Order', 'Good'],
    ['Quit', 'Close', 'Good'],
  ]);
  const path = importedFrom(source);
  setCase(path, 'Pay', 'fail');
  expect(fill(path, source).sheets.Tests.green).toEqual(['C3']);
});

test('added columns become part of an Excel table, so that sorting it takes them along', () => {
  const source = plan([
    ['Name', 'Steps', 'Status'],
    ['Pay', 'Order', ''],
  ]);
  expect(fill(importedFrom(source), source).sheets.Tests.tables).toEqual([
    ['A1:F2', 'A1:F2', ['Name', 'Steps', 'Status', 'Actual result', 'Tester', 'Date']],
  ]);
});

test('a formula is not overwritten, and a result that the package no longer has is removed', () => {
  const path = importedFrom(plan([HEADER, ...ROWS.slice(0, 2)]));
  setCase(path, 'Log in', 'fail');
  ok('case', 'set', path, 'Pay', '--status', 'none');
  const { sheets, stderr } = fill(path, plan([HEADER, ROWS[0].with(3, '=A1'), ROWS[1]]));
  expect(column(sheets.Tests, 3)).toEqual(['FORMULA =A1', 'Not run']);
  expect(stderr).toMatch(/hold formulas: Tests!D2[^]*does not show the result.*“Log in”/);
});

test('an added column spares formulas that show nothing, and is sorted with the filtered rows', () => {
  const source = plan([HEADER, [...ROWS[0], '=IF(D2="Failed","!","")'], ROWS[1]]);
  const { Tests } = fill(importedFrom(source), source).sheets;
  expect(Tests.rows[1][5]).toBe('FORMULA =IF(D2="Failed","!","")');
  expect([Tests.rows[0].slice(5), Tests.filter]).toEqual([['', 'Tester', 'Date'], 'A1:H3']);
});

test('a failed step stays failed in its row when the case is given another result', () => {
  const source = plan([
    ['Title', 'Action', 'Expected'],
    ...['Accepted', 'Held'].flatMap((title) => [
      [title, 'Open', 'A'],
      ['', 'Close', 'B'],
    ]),
  ]);
  const path = importedFrom(source);
  for (const title of ['Accepted', 'Held']) setStep(path, title, '2', 'fail');
  setCase(path, 'Accepted', 'pass');
  setCase(path, 'Held', 'blocked');
  const { sheets, stderr } = fill(path, source);
  expect(column(sheets.Tests, 3)).toEqual(['Passed', 'Failed', 'Blocked', 'Failed']);
  expect(stderr).toMatch(/another cell says otherwise: “Accepted”, “Held”/);
});

test('a result is listed if its row now has another title or asks for something else', () => {
  const header = ['ID', 'Title', 'Steps', 'Expected'];
  const rows = ['Log in', 'Pay', 'Search', 'Leave'].map((title, at) => [`T${at}`, title, 'Click', '10 €']);
  const path = importedFrom(plan([header, ...rows]));
  for (const [, title] of rows.slice(0, 3)) setCase(path, title, 'pass');
  const revised = [rows[0].with(1, 'Delete'), rows[1].with(3, '-10 €'), rows[2], rows[3].with(2, 'Wait')];
  expect(fill(path, plan([header, ...revised])).stderr).toContain(
    'differ from what was tested: “Delete”, “Pay”.',
  );
});

test('pictures go on a sheet that the row links to, and come back as its evidence', () => {
  const source = plan([HEADER, ...ROWS.slice(0, 2)]);
  const path = importedFrom(source);
  ok('add', path, 'Pay', fileWith('a.png', png(30, 20)), fileWith('b.png', png(2000, 50)));
  const { out, sheets } = fill(path, source, '--with-pictures');
  expect([sheets.Tests.links, sheets['T2 Pay'].pictures]).toEqual([["'T2 Pay'!A1"], 2]);
  const pictureCount = ({ evidence }) => evidence.filter(({ type }) => type === 'image/png').length;
  expect(shown(importedFrom(out)).cases.map(pictureCount)).toEqual([0, 2]);
});

test('a rejected or altered case is marked in its row, and the workbook opens at the warning', async () => {
  const source = plan([HEADER, ...ROWS.slice(0, 2)]);
  const path = importedFrom(source);
  ok(
    'reject',
    path,
    'Pay',
    '--reason',
    'Wrong build',
    '--key',
    fileWith('key.asc', (await newSigner()).record.secretKey),
  );
  const rejected = fill(path, source);
  expect(column(rejected.sheets.Tests, 3)[1]).toMatch(/^Rejected/);
  expect(rejected.sheets.Warnings).toMatchObject({
    isActive: true,
    rows: expect.arrayContaining([['Wrong build']]),
  });
  expect(statuses(importedFrom(rejected.out))).not.toContain('Pay pass');

  const altered = tampered(path, (entries) => {
    const name = `test_cases/${shown(path).cases[1].id}.json`;
    entries[name] = String(entries[name]).replace('Was fine', 'Is fine');
  });
  const { status, sheets } = fill(altered, source);
  expect([status, column(sheets.Tests, 3)[1]]).toEqual([1, 'Altered']);
});

test('the plan itself, another kind of file and an unrelated plan are refused', () => {
  const source = plan([HEADER, ...ROWS]);
  const path = importedFrom(source);
  expect(
    run('export', path, '--format', 'plan', '--plan', source, '--out', source, '--force').stderr,
  ).toContain('is never changed');
  expect(fill(path, fileWith('plan.csv', 'Title\nPay')).stderr).toContain('only into an .xlsx workbook');
  expect(fill(newPackage('Other'), source).stderr).toContain('No case of plan.xlsx');
});
