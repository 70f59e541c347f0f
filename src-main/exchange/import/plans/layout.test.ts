import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fileWith } from '../../../testing/files';
import { readImport } from '../read';
import { detectLayout } from './layout';
import { chooseSheets } from './sheet-choice';
import { roleOfLabel } from './vocabulary';

const read = (lines, options) => readImport(fileWith('plan.csv', lines.join('\n')), options);
const results = ({ cases }) => cases.map(({ title, status }) => `${title}: ${status}`);
const rolesOf = ({ table }) => table.columns.map(({ role }) => role).join(' ');

describe('a header', () => {
  test.each([
    ['action', ['Test Steps*', 'Steps / Шаги', '步骤 Steps', 'Test Stpes', 'TEST ADIMLARI', 'ขั้นตอนการทดสอบ']],
    [
      'expected',
      ['Expected Result(s)', 'Expcted Result', 'KẾT QUẢ MONG ĐỢI', '기대 결과', 'Hasil yang Diharapkan'],
    ],
    ['actual', ['Actial result', '实际结果']],
    ['status', ['Status (Pass/Fail)', 'Result 2', '📋 Result']],
    ['title', ['Titles', 'Title (required)', 'Nom du cas de test']],
    [undefined, ['Tested', 'Open the page', 'Statue']],
  ])('names the role %s', (role, labels) => {
    expect(labels.map(roleOfLabel)).toEqual(labels.map(() => role));
  });

  test('is found far below a summary, which is only remarked on', async () => {
    const summary = Array.from({ length: 40 }, (_, at) => `Browser:,Edge ${at},Tester,Ada,Date`);
    const plan = await read([...summary, 'Title,Steps,Expected', 'Pay,Press,Paid']);
    expect([results(plan), plan.notes]).toEqual([['Pay: null'], []]);
    expect(plan.remarks).toEqual([expect.stringContaining('above the header')]);
  });

  test('is found by the column that the user names', async () => {
    const plan = await read(['Avain,Otsikko', 'L-1,Pay,,a,b', 'L-2,Leave,,c,d'], {
      columns: [['title', 'Otsikko']],
    });
    expect(results(plan)).toEqual(['Pay: null', 'Leave: null']);
  });

  test('with a case above it gets a note', async () => {
    const { notes } = await read(['T-1,Pay,Press,Paid', 'ID,Title,Steps,Expected', 'T-2,Leave,Close,Gone']);
    expect(notes).toEqual([expect.stringMatching(/^Line 1: left out/)]);
  });

  test.each([
    ['ID,Title,Step,,Result,', ',,Description,Expected,Actual,Status'],
    ['ID,Title,Steps,Expected,Actual,Status', '编号,标题,步骤,预期结果,实际结果,状态'],
  ])('may have two rows: %s', async (...header) => {
    const plan = await read([...header, 'T-1,Pay,Press,Paid,Refused,Fail']);
    expect([rolesOf(plan), results(plan)]).toEqual(['id title action expected actual status', ['Pay: fail']]);
    expect(plan.cases[0].origin.headerLine).toBe(2);
  });

  test('that each section repeats keeps the first section’s heading', async () => {
    const header = 'ID,Title,Steps,Expected';
    const plan = await read(['Till', header, 'T-1,Pay,Press,Paid', 'Door', header, 'T-2,Leave,Close,Gone']);
    expect(plan.cases.map(({ values }) => Object.fromEntries(values).Section)).toEqual(['Till', 'Door']);
    expect(plan.notes).toEqual([]);
  });
});

describe('results', () => {
  test.each([
    ['Review Status,Run Result', 'OK,Pass', 'OK,Fail'],
    ['Review Status,Sprint 4', 'OK,Pass', 'OK,Fail'],
    ['Automation Status,Status', 'No,Pass', 'Yes,Fail'],
    ['Chrome,Firefox', 'Pass,Pass', 'Pass,Fail'],
    ['Round 1,Round 2', 'Pass,', ',Fail'],
    ['Regression,Tila', 'No,OK', 'Yes,NG'],
    ['Pass,Fail', 'x,', ',✓'],
  ])('are found under %s', async (header, first, second) => {
    const plan = await read([`Title,${header}`, `Pay,${first}`, `Leave,${second}`]);
    expect(results(plan)).toEqual(['Pay: pass', 'Leave: fail']);
  });

  test.each([
    ['Review Status,Status', 'OK,'],
    ['Review Status,Owner', 'OK,Ada'],
    ['Smoke,Expected Status', 'Yes,Success'],
  ])('are not taken from %s', async (header, cells) => {
    expect(results(await read([`Title,${header}`, `Pay,${cells}`]))).toEqual(['Pay: null']);
  });

  test('are listed by their words, which the user can explain', async () => {
    const lines = ['Title,Status', 'A,Pass', 'B,PASS', 'C,Meh', 'D,Fine'];
    const plan = await read(lines, { statusWords: [['fine', 'pass']] });
    expect(results(plan)).toEqual(['A: pass', 'B: pass', 'C: null', 'D: pass']);
    expect(plan.table.statusWords).toEqual([
      { word: 'Meh', count: 1, status: null, isKnown: false },
      { word: 'Pass', count: 2, status: 'pass', isKnown: true },
      { word: 'Fine', count: 1, status: 'pass', isKnown: true },
    ]);
  });
});

describe('without known headers', () => {
  test('columns are recognised by their values, and notes say so', async () => {
    const plan = await read([
      'Avain,Otsikko,Vaiheet,Odotus,Tila,Päivä',
      'L-1,Borrow a book,1. Scan 2. Confirm,It is listed,Pass,2026-03-04',
      'L-2,Return it,1. Scan 2. Shelve,It is gone,Fail,2026-03-05',
    ]);
    expect(rolesOf(plan)).toBe('id title action expected status date');
    expect(plan.notes).toHaveLength(5);
  });

  test('steps are found beside their numbers, if one header covers both', async () => {
    const plan = await read(['Title,Steps,,Expected', 'Pay,1,Open,', ',2,Press,Paid', 'Leave,1,Close,Gone']);
    expect(plan.cases.map(({ steps }) => steps.map(({ action }) => action))).toEqual([
      ['Open', 'Press'],
      ['Close'],
    ]);
  });

  test('cases are named after their ids and steps', async () => {
    const plan = await read(['ID,Module,Steps', 'T-1,Till,Pay', 'T-2,Till,Leave']);
    expect(results(plan)).toEqual(['T-1: Pay: null', 'T-2: Leave: null']);
    expect(plan.notes).toEqual([expect.stringContaining('no title')]);
  });

  test('an ambiguous date is kept as text', async () => {
    const { cases, notes } = await read(['Title,Last run', 'Pay,03/04/2026']);
    expect(cases[0]).toMatchObject({ executedAt: undefined, values: [['Last run', '03/04/2026']] });
    expect(notes).toEqual([expect.stringContaining('kept as text')]);
  });
});

test('every sheet with cases is chosen, and a doubtful one gets a note', () => {
  const sheets = {
    Summary: ['Test case,Status', 'Pay,Pass'],
    Till: ['Title,Steps,Expected', 'Pay,Press,Paid'],
    Door: ['ID,Steps,Expected', 'D-1,Close,Shut'],
    Looks: ['Title,Status', 'Logo is sharp,Pass'],
    Monday: ['Title,Status', 'Pay,Fail'],
    'Bug Report': ['Title,Steps,Expected', 'Crash,Press,Paid'],
  };
  const { chosen, notes, remarks } = chooseSheets(
    Object.entries(sheets).map(([name, lines]) =>
      detectLayout({ name, rows: lines.map((text, at) => ({ cells: text.split(','), line: at + 1 })) }, []),
    ),
  );
  expect(chosen.map(({ name }) => name)).toEqual(['Till', 'Door', 'Looks']);
  expect(notes).toEqual([expect.stringContaining('may hold cases: “Monday”.')]);
  expect(remarks).toEqual([expect.stringContaining('“Summary”, “Bug Report”.')]);
});

test('a plan that is saved in another encoding, separator or letter case gives the same result', async () => {
  const languages = [
    ['Title,Test Steps,Expected Result,Status', 'Passed', 'Failed (BUG-12)'],
    ['Testfall,Testschritte,Erwartetes Ergebnis,Ergebnis', 'bestanden', 'nicht bestanden'],
    ['Başlık,Test Adımları,Beklenen Sonuç,Durum', 'Başarılı', 'Başarısız'],
    ['Название,Шаги,Ожидаемый результат,Статус', 'Пройден', 'Не пройден'],
    ['用例标题,测试步骤,预期结果,测试结果', '通过', '不通过'],
  ];
  const encodings = [
    (text) => Buffer.from(text),
    (text) => Buffer.from(`\ufeff${text.normalize('NFD')}`),
    (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  ];
  const oneOf = (list) => fc.constantFrom(...list);
  await fc.assert(
    fc.asyncProperty(
      oneOf(languages),
      oneOf(encodings),
      oneOf([',', ';', '\t', '|']),
      oneOf(['toString', 'toUpperCase', 'toLowerCase']),
      fc.array(fc.tuple(fc.stringMatching(/^[é,;| ]{0,5}$/), fc.boolean()), { minLength: 1, maxLength: 4 }),
      async ([header, pass, fail], encode, separator, letterCase, cases) => {
        const rows = cases.map(([text, passed], at) => [
          `"Pay${text}${at}"`,
          'Press',
          'Paid',
          (passed ? pass : fail)[letterCase](),
        ]);
        const text = [header[letterCase]().split(','), ...rows]
          .map((cells) => cells.join(separator))
          .join('\r\n');
        const plan = await readImport(fileWith('plan.csv', encode(text)));
        expect([rolesOf(plan), plan.notes]).toEqual(['title action expected status', []]);
        expect(results(plan)).toEqual(
          cases.map(([title, passed], at) => `Pay${title}${at}: ${passed ? 'pass' : 'fail'}`),
        );
      },
    ),
    { numRuns: 60 },
  );
});

describe('a plan as testers write it', () => {
  const shapeOf = async (lines) =>
    (await read(lines, { steps: true })).cases.map(
      ({ title, steps, status }) => `${title} ${steps.length} ${status}`,
    );
  const sixCases = [...'ABCDEF'].map((title, at) => `T${at},${title},Look,Pass`);
  const sixShapes = [...'ABCDEF'].map((title) => `${title} 1 pass`);

  test.each([
    ['steps below the title', ['ID,Title,Expected', '1,Pay,Paid', ',1. Order,', ',2. Pay,'], ['Pay 2 null']],
    ['Given, When and Then as columns', ['Title,Given,When,Then', 'Pay,A basket,I pay,Paid'], ['Pay 1 null']],
    [
      'a legend beside the table',
      ['ID,Title,Steps,Status,', `${sixCases[0]},Pass`, `${sixCases[1]},Fail`, ...sixCases.slice(2)],
      sixShapes,
    ],
    [
      'letters that the header lists',
      ['Title,Steps,Status (B/D)', 'Pay,Look,B', 'Quit,Look,D'],
      ['Pay 1 pass', 'Quit 1 fail'],
    ],
    ['O and X', ['제목,절차,결과', 'Pay,Look,o', 'Quit,Look,X'], ['Pay 1 pass', 'Quit 1 fail']],
    ['FALSE as an actual result', ['Title,Steps,Actual,Status', 'Pay,Look,FALSE,Pass'], ['Pay 1 pass']],
    [
      'a block of labels above each header',
      [
        'Screen,Login,,',
        'Author,QA,,',
        'ID,Title,Steps,Expected',
        'T1,A,Look,Seen',
        'Screen,Shop,,',
        'Author,QA,,',
        'ID,Title,Steps,Expected',
        'T2,B,Look,Seen',
      ],
      ['A 1 null', 'B 1 null'],
    ],
    [
      'a heading in the column of steps',
      ['ID,Title,Steps,Status', 'T9,Z,1. Open 2. Close,Pass', ',,The shop,', ...sixCases],
      ['Z 2 pass', ...sixShapes],
    ],
    [
      'two checks with one title',
      ['Title,Steps,Status', ...[...'ABCDEF'].map((title) => `${title},Look,Pass`), 'F,Press,Fail'],
      [...sixShapes, 'F 1 fail'],
    ],
    [
      'checks that expect the same',
      ['Title,Expected,Status', 'Name,Error,Pass', ',Error,Fail', ',Error,Pass', ',Error,Pass'],
      ['Name 4 fail'],
    ],
    ['a step in lower case', ['Title,Steps', 'Pay,"Open the shop\nclick Pay"'], ['Pay 2 null']],
    [
      'a number after a word that often leads to one',
      ['Title,Steps', 'Pay,1. Leave it as it is 2. Save 3. Quit'],
      ['Pay 3 null'],
    ],
    [
      'spaces for a line break',
      ['Title,Steps', `Pay,"1. Open${' '.repeat(20)}2. Order\n2. Pay"`],
      ['Pay 3 null'],
    ],
  ])('may have %s', async (_what, lines, wanted) => {
    expect(await shapeOf(lines)).toEqual(wanted);
  });
});

test('a column that may hold steps under an unknown header is named', async () => {
  const { notes } = await read(['Title,Vorgang,Status', 'Pay,"Open the shop\nPay",Pass'], { steps: true });
  expect(notes).toEqual([expect.stringContaining('If “Vorgang” holds them')]);
});

test('an unknown word in a second column of results is no pass', async () => {
  const plan = await read(['Title,Chrome,Firefox', 'Pay,Pass,Crashed', 'Quit,Pass,Pass', 'Help,Pass,Pass']);
  expect(results(plan)).toEqual(['Pay: null', 'Quit: pass', 'Help: pass']);
  expect(plan.notes).toContainEqual(expect.stringContaining('“Crashed”'));
});
