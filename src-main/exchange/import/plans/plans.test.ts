import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { exhibit, newPackage, ok, shown } from '../../../testing/cli';
import { fileWith } from '../../../testing/files';
import { cell, row, workbook, worksheet } from '../../../testing/workbooks';
import { readImport } from '../read';

const WORKBOOK = join(import.meta.dirname, '..', 'fixtures', 'plan.xlsx');

const plan = (...lines) => fileWith('plan.csv', lines.join('\n'));
const brief = ({ title, status, steps }) => [
  title,
  status,
  ...steps.map((step) => [step.action, step.expected, step.status].filter(Boolean).join(' | ')),
];
const read = async (lines, options) => (await readImport(plan(...lines), options)).cases.map(brief);

describe('the header', () => {
  test('a data row is never taken for it', async () => {
    expect(await read(['Key,Test Summary,Issue Type', '1,Pay,Test'])).toEqual([['Pay', null]]);
    await expect(read(['Avain,Otsikko', '1,Test'])).rejects.toThrow('“Avain”, “Otsikko”');
    expect(
      await read(['Test,PASS', 'Refund,FAIL'], {
        columns: [
          ['title', 'Column 1'],
          ['status', 'Column 2'],
        ],
      }),
    ).toEqual([
      ['Test', 'pass'],
      ['Refund', 'fail'],
    ]);
  });

  test.each([
    ['Testfall;Aktion;Erwartetes Ergebnis;Ergebnis', 'nicht bestanden'],
    ['Título;Pasos;Resultado esperado;Estado', 'FALLÓ'],
    ['テスト項目;操作手順;期待結果;合否', '×'],
    ['Title;Steps (Step);Steps (Expected Result);Status', '❌ Fail'],
    [
      'Name;Test Script (Step-by-Step) - Step;Test Script (Step-by-Step) - Expected Result;Execution Status',
      'Fail',
    ],
    ['title;steps_actions;steps_result;status', 'failed'],
    ['Test Summary;Action;Result;Status', 'FAIL'],
  ])('%s is understood', async (header, status) => {
    expect(await read([header, `Pay;Press Pay;It is paid;${status}`], { steps: true })).toEqual([
      ['Pay', 'fail', 'Press Pay | It is paid | fail'],
    ]);
  });

  test('the CLI lists unknown columns, takes their roles, and can try them out', () => {
    const [path, source] = [newPackage(), plan('Otsikko,Tila', 'Pay,x')];
    expect(exhibit('import', path, source)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/“Otsikko”, “Tila”.*--column/),
    });
    expect(exhibit('import', path, source, '--column', 'title=Nimi').stderr).toMatch(/no column “Nimi”/);
    expect(ok('import', path, source, '--column', 'title=otsikko', '--dry-run')).toMatch(
      /Not run {2}Pay\nWould import 1 case/,
    );
    const mapped = ['--column', 'title=Otsikko', '--column', 'status=Tila', '--dry-run', '--status-word'];
    expect(ok('import', path, source, ...mapped, 'X=fail')).toMatch(/Fail\w* +Pay\n/);
    expect(exhibit('import', path, source, ...mapped, 'x=good').stderr).toMatch(/WORD=STATUS/);
    expect(shown(path).cases).toEqual([]);
  });
});

describe('the status', () => {
  test('comes from the column that holds results, and a note says so', async () => {
    const { cases, notes } = await readImport(
      plan('Name,Status,Run status,Scenario', 'Pay,Ready,FAILED,', 'Refund,Ready,Blocked,'),
    );
    expect(cases.map(brief)).toEqual([
      ['Pay', 'fail'],
      ['Refund', 'blocked'],
    ]);
    expect(notes).toEqual(['The status is taken from “Run status”, and not from “Status”.']);
  });

  test.each([
    ['Pass,Fail', 'fail'],
    ['✅ Fail,', null],
    ['Pass?,', null],
    ['Pass with remarks,', null],
  ])('of %s is no pass', async (cells, status) => {
    expect((await read(['Title,Status Chrome,Status Firefox', `Pay,${cells}`, 'Other,Pass,']))[0]).toEqual([
      'Pay',
      status,
    ]);
  });
});

describe('steps', () => {
  test('on rows of their own make one case, and then every case has steps', async () => {
    expect(
      await read([
        'ID,Title,Test Step,Step Action,Step Expected',
        '1,Pay,,,',
        ',,1,Open,Shown',
        ',,2,Press,Paid',
        '2,Leave,1,Close,',
      ]),
    ).toEqual([
      ['Pay', null, 'Open | Shown', 'Press | Paid'],
      ['Leave', null, 'Close'],
    ]);
  });

  test('with results of their own decide the case, which does not pass before they all have', async () => {
    expect(
      await read([
        'ID,Title,Action,Status',
        '1,Pay,Open,Pass',
        '1,PAY\u00a0.,Press,Fail',
        '2,Pay,Open,Pass',
        '2,Pay,Press,',
      ]),
    ).toEqual([
      ['Pay', 'fail', 'Open | pass', 'Press | fail'],
      ['Pay', null, 'Open | pass', 'Press'],
    ]);
  });

  test('in one cell stay a field unless they are asked for', async () => {
    const lines = [
      'Title,Steps,Expected Result',
      'Pay,"1. Open\n2) Pay 3.50\n3. Wait","1. Shown\n3. Paid"',
      'Leave,1. Close 2. Wait,Gone',
    ];
    expect((await readImport(plan(...lines))).cases[1]).toMatchObject({
      steps: [],
      values: [
        ['Steps', '1. Close 2. Wait'],
        ['Expected Result', 'Gone'],
      ],
    });
    expect(await read(lines, { steps: true })).toEqual([
      ['Pay', null, 'Open | Shown', 'Pay 3.50', 'Wait | Paid'],
      ['Leave', null, 'Close', 'Wait | Gone'],
    ]);
  });
});

describe('test data', () => {
  const dataOf = async (lines, options) =>
    (await readImport(plan(...lines), options)).cases.map(({ values, steps }) => [
      Object.fromEntries(values.filter(([, value]) => value !== '')),
      ...steps.map(({ action, data }) => [action, data]),
    ]);

  test('belongs to the case if it is given once, and otherwise to each step', async () => {
    expect(
      await dataOf([
        'Title,Test Data,Action',
        'Log in,Ada,Open',
        ',,Enter',
        'Pay,Tea,Order',
        ',4111,Pay',
        'Refund,,Ask',
        ',R-1,Check',
        'Leave,Bo,',
        ',Now,Close',
      ]),
    ).toEqual([
      [{ 'Test Data': 'Ada' }, ['Open', ''], ['Enter', '']],
      [{}, ['Order', 'Tea'], ['Pay', '4111']],
      [{}, ['Ask', ''], ['Check', 'R-1']],
      [{ 'Test Data': 'Bo' }, ['Close', 'Now']],
    ]);
  });

  test('in a cell that is merged across steps belongs to each, also if the case has its own', async () => {
    const rows = [
      row(cell('Title'), cell('Test Data'), cell('Action')),
      row(cell('Pay'), cell('Ada')),
      row(cell('4111', 'B3'), cell('Enter')),
      row(cell('Confirm', 'C4')),
    ];
    const { cases } = await readImport(workbook([worksheet(rows.join(''), ['B3:B4'])]));
    expect(cases[0].steps.map(({ data }) => data)).toEqual(['4111', '4111']);
  });

  test('is taken from any column that the user names', async () => {
    const lines = ['Title,Values,Action', 'Log in,Ada,Open', 'Pay,Tea,Order', ',4111,Pay'];
    expect(await dataOf(lines, { columns: [['data', 'Values']] })).toEqual([
      [{ 'Test data': 'Ada' }, ['Open', '']],
      [{}, ['Order', 'Tea'], ['Pay', '4111']],
    ]);
  });

  test('of steps, and an empty column of actual results, define no field', async () => {
    const { fields, table } = await readImport(
      plan('Title,Test Data,Action,Actual Result', 'Pay,Tea,Order,', ',4111,Pay,'),
    );
    expect(fields).toEqual([]);
    expect(table.columns.map(({ role }) => role)).toEqual(['title', 'data', 'action', 'actual']);
  });
});

describe('a workbook from LibreOffice', () => {
  test('is read past its cover and headings, with its merged cells and dates', () => {
    const path = newPackage();
    expect(exhibit('import', path, WORKBOOK).stderr).toMatch(/may hold cases: “Alt”\./);
    expect(shown(path).cases).toMatchObject([
      {
        title: 'Mit Karte zahlen',
        status: 'pass',
        executedAt: expect.stringMatching(/^2026-03-02T10:14:00/),
        fields: { id: 'K-1', modul: 'Karte', section: 'Bezahlen' },
        steps: [
          { action: 'Warenkorb öffnen', expected: '' },
          { action: 'Auf Bezahlen drücken', expected: 'Die Bestellnummer erscheint' },
        ],
      },
      {
        title: 'Erstatten',
        status: 'fail',
        fields: { modul: 'Karte' },
        steps: [{ expected: 'Der Betrag ist 42,50 €' }, { expected: '0.3' }],
      },
    ]);
  });

  test('gives the sheet that is asked for', async () => {
    expect((await readImport(WORKBOOK, { sheet: 'alt' })).cases).toMatchObject([{ title: 'Old case' }]);
    await expect(readImport(WORKBOOK, { sheet: 'None' })).rejects.toThrow('only “Deckblatt”, “Kasse”');
  });
});
