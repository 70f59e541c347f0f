import { dirname } from 'node:path';
import { describe, expect, test } from 'vitest';
import { bufferSource } from '../../../../archive/byte-source';
import { fileWith } from '../../../../testing/files';
import { paragraph, run, table, wordFile, wordParts } from '../../../../testing/word-documents';
import { readImport } from '../../read';
import { readDocx } from './docx';
import { ZipParts } from './zip-parts';

async function planAt(path) {
  const plan = await readImport(path, { steps: true });
  await plan.close();
  const cases = plan.cases.map(({ title, status, values, items, steps = [] }) => ({
    title,
    status,
    fields: Object.fromEntries(values),
    pictures: [...items, ...steps.flatMap((step) => step.items)].map(({ filename }) => filename),
    steps: steps.map(({ action, expected, data }) => [action, expected, data].filter(Boolean)),
  }));
  return { ...plan, cases, titles: cases.map(({ title }) => title) };
}

const planOf = (name, ...lines) => planAt(fileWith(name, lines.join('\n')));

describe('Word', () => {
  async function read(...body) {
    const entries = Object.entries(wordParts(body.join(''))).map(([path, content]) => [
      path.toLowerCase(),
      bufferSource(Buffer.from(content)),
    ]);
    const notes = [];
    return { ...(await readDocx(new ZipParts('plan', new Map(entries)), notes)), notes };
  }
  const textOf = async (...body) => (await read(...body)).rows.map(({ cells }) => cells.join('|'));
  const item = (text, list, depth = 0) =>
    paragraph(text, `<w:numPr><w:ilvl w:val="${depth}"/><w:numId w:val="${list}"/></w:numPr>`);

  test('lists get the numbers that Word shows, which continue unless they are restarted', async () => {
    const first = [
      item('Open', 1),
      item('Left', 1, 1),
      item('Right', 1, 1),
      item('Pay', 1),
      item('Card', 1, 1),
    ];
    expect(
      await textOf(...first, paragraph('Later'), item('Leave', 1), item('Again', 2), item('More', 2)),
    ).toEqual([
      '1. Open\n    a) Left\n    b) Right\n2. Pay\n    a) Card',
      'Later',
      '3. Leave\n1. Again\n2. More',
    ]);
  });

  test('headings come from styles and from bold text, and a table of contents is skipped', async () => {
    const bold = run('Cards', '<w:b/>');
    const { rows } = await read(
      paragraph('Loans 3', '<w:pStyle w:val="Verzeichnis1"/>'),
      paragraph('Loans', '<w:pStyle w:val="Kapitel"/>'),
      paragraph(bold),
      paragraph(bold + run(' expire', '<w:b w:val="0"/>')),
    );
    expect(rows.map(({ cells, headingLevel }) => [...cells, headingLevel])).toEqual([
      ['Loans', 2],
      ['Cards', 10],
      ['Cards expire', undefined],
    ]);
  });

  test('only what is shown is read, and only once', async () => {
    const box = `<w:txbxContent>${paragraph('Boxed')}</w:txbxContent>`;
    const control = (properties, text) =>
      `<w:sdt><w:sdtPr>${properties}</w:sdtPr><w:sdtContent>${run(text)}</w:sdtContent></w:sdt>`;
    expect(
      await textOf(
        paragraph(
          `<w:moveFrom>${run('Old')}</w:moveFrom><w:ins>${run('New')}</w:ins>${run('!', '<w:vanish/>')}`,
        ),
        paragraph(`<w:r><w:instrText>PAGE</w:instrText></w:r>${control('<w:showingPlcHdr/>', 'Click')}`),
        paragraph(
          `${control('', '☒')}${run(' Pass ')}<w:r><w:sym w:font="Wingdings" w:char="F0A8"/></w:r>${run(' Fail ')}` +
            '<w:r><w:fldChar><w:ffData><w:checkBox><w:default w:val="0"/><w:checked/></w:checkBox></w:ffData></w:fldChar></w:r>',
        ),
        paragraph(
          `<w:r><mc:AlternateContent><mc:Choice>${box}</mc:Choice><mc:Fallback>${box}</mc:Fallback></mc:AlternateContent></w:r>`,
        ),
      ),
    ).toEqual(['New', '☒ Pass ☐ Fail ☒', 'Boxed']);
  });

  test('cells keep their grid columns, merged text, links and pictures', async () => {
    const { rows, notes } = await read(
      table(
        [['Loans', '<w:gridSpan w:val="3"/>'], 'End'],
        [['Borrow', '<w:vMerge w:val="restart"/>'], item('', 1), table(['a', 'b'], ['c', 'd'])],
        [
          ['', '<w:vMerge/>'],
          paragraph(`<w:hyperlink r:id="link">${run('Ticket')}</w:hyperlink>`),
          paragraph('<w:r><a:blip r:embed="shot"/><v:imagedata r:id="shot"/><a:blip r:link="link"/></w:r>'),
        ],
        ['Steps', table(['1', 'Scan'])],
      ),
    );
    expect(rows).toMatchObject([
      { cells: ['Loans', '', '', 'End'], isBanner: true, table: 1 },
      { cells: ['Borrow', '1.', 'a | b\nc | d'] },
      {
        inherited: new Map([[0, 'Borrow']]),
        links: new Map([[1, ['https://example.com/7']]]),
        pictures: [{ column: 2, filename: 'shot.png' }, { column: 2 }],
      },
      { cells: ['Steps'], table: 1 },
      { cells: ['1', 'Scan'], table: 2 },
    ]);
    expect(notes).toEqual(['Pictures that are not stored in plan were left out: 1.']);
  });

  test('a file is recognised by its content, and a damaged one is refused', async () => {
    const body = table(['Title', 'Steps', 'Result'], ['Borrow', item('Scan', 1) + item('Take', 1), 'Fail']);
    expect(await planAt(fileWith('plan', await wordFile(wordParts(body))))).toMatchObject({
      format: 'Test plan (Word)',
      cases: [{ title: 'Borrow', status: 'fail', steps: [['Scan'], ['Take']] }],
      notes: [],
    });
    const damaged = await wordFile({ ...wordParts(''), 'word/document.xml': '<other/>' });
    await expect(planAt(fileWith('plan.docx', damaged))).rejects.toThrow('plan.docx is damaged');
  });
});

describe('tables in a document', () => {
  const grid = (header, ...rows) =>
    [header, header.replace(/[^|]+/g, '-'), ...rows].map((row) => `|${row}|\n`).join('');
  const HEADER = 'ID|Title|Steps|Expected result';

  test('those of cases are joined under their headings, and the others are skipped', async () => {
    const { cases, notes } = await planOf(
      'plan.md',
      '# Library\n## History',
      grid('Version|Date|Description|Author', '1.0|2026-01-05|First draft|QA'),
      '## Loans',
      grid(HEADER, 'L1|**Borrow**|1. Scan<br>2. Type <pin>|Listed'),
      '## Fees\n### Late',
      grid(
        'Test case name|ID|Test steps|Expected|Status',
        'Pay|F1|<ol><li>Open</li><li>Pay</li></ol>|Paid|Fail',
      ),
    );
    expect(cases).toMatchObject([
      {
        title: 'Borrow',
        fields: { Section: 'Loans', ID: 'L1' },
        steps: [['Scan'], ['Type <pin>', 'Listed']],
      },
      {
        title: 'Pay',
        status: 'fail',
        fields: { Section: 'Fees / Late', ID: 'F1' },
        steps: [['Open'], ['Pay', 'Paid']],
      },
    ]);
    expect(notes).toEqual([]);
  });

  test('one without a header continues the one before, and a note names what may be cases', async () => {
    const { titles, notes } = await planOf(
      'plan.md',
      grid(HEADER, 'L1|Borrow|Scan it|Listed'),
      grid('L2|Renew|Ask for it|Extended'),
      '## Smoke',
      grid('Name|Status', 'Start|Pass'),
    );
    expect(titles).toEqual(['Borrow', 'Renew']);
    expect(notes).toEqual([
      expect.stringMatching(/no header.*“L2/),
      expect.stringMatching(/Left out.*“Smoke”/),
    ]);
  });

  test('expected results mark the table of cases, and a list of ids and titles gets a note', async () => {
    const { titles, notes } = await planOf(
      'plan.md',
      grid(
        'Route|Situation|Expected result',
        'GET /a/:id|Чужой в БД id|Ошибка в json формате, status code=404',
        'PUT /a/:id|Empty request body|400',
        'POST /a/:id|Valid request body|200',
      ),
      grid('ID|Description|Priority', 'S1|Lending|High', 'S2|Fees|Low'),
    );
    expect(titles).toEqual(['GET /a/:id', 'PUT /a/:id', 'POST /a/:id']);
    expect(notes).toContainEqual(expect.stringMatching(/^Left out tables.*“ID, Description/));
  });

  test('a table of steps is the case that the text above it names', async () => {
    const steps = grid('Action|Expected result', 'Scan|Beep', 'Take|Listed');
    const { cases } = await planOf('plan.md', 'Borrow a book\n', steps, 'Borrow a film\n', steps);
    expect(cases.map(({ title, steps }) => [title, steps.length])).toEqual([
      ['Borrow a book', 2],
      ['Borrow a film', 2],
    ]);
  });

  test('cases in prose are added to those in a table, unless the table lists them', async () => {
    const start = grid(HEADER, 'L1|Borrow|Scan|Listed', 'L2|Renew|Ask|Extended');
    const prose = (title) => `## ${title}\nSteps:\n1. Open\n2. Pay\n\nExpected result: Paid`;
    expect((await planOf('plan.md', start, prose('Pay a fee'))).titles).toEqual([
      'Borrow',
      'Renew',
      'Pay a fee',
    ]);
    expect(await planOf('plan.md', start, prose('Renew'))).toMatchObject({
      titles: ['Borrow', 'Renew'],
      notes: [expect.stringMatching(/^Left out text/)],
    });
  });
});

describe('Markdown', () => {
  test('is told from CSV by its content', async () => {
    const form = '# Fees\n\n## Test Title\nPay\n\n## Steps\n1. Open\n2. Pay\n\n## Expected Result\nPaid';
    for (const name of ['plan.md', 'plan.txt'])
      expect((await planOf(name, form)).cases).toMatchObject([
        { title: 'Pay', steps: [['Open'], ['Pay', 'Paid']] },
      ]);
    for (const name of ['plan.csv', 'plan.txt'])
      expect(await planOf(name, '# ,Title,Steps', `1,Pay,"${form}\n|a|b|\n|-|-|\n"`)).toMatchObject({
        format: 'Test plan (CSV)',
        titles: ['Pay'],
      });
  });

  test('pictures in the folder are evidence, remote ones links, and others get a note', async () => {
    const folder = dirname(fileWith('my shot.png', 'picture'));
    const pictures = '![](my%20shot.png) <img src="https://example.com/a.png"> ![](../../other.png)';
    const text = `<!-- plan -->\n\n|Title|Steps|Evidence|\n|-|-|-|\n|Pay|Open|${pictures}|`;
    expect(await planAt(fileWith('plan.md', text, folder))).toMatchObject({
      cases: [{ pictures: ['my shot.png'], fields: { Evidence: 'https://example.com/a.png' } }],
      notes: [expect.stringMatching(/other\.png.*outside/)],
    });
  });

  test('a faulty table is repaired, or a note says what was not understood', async () => {
    const start =
      '# Plan\n```json\n{"a":1}\n```\n|Title|Steps|Expected|\n|-|-|\n|Pay|Open|Paid|\n\n|Renew|Ask|Extended|';
    expect(await planOf('plan.md', start)).toMatchObject({ titles: ['Pay', 'Renew'], notes: [] });
    expect(
      (await planOf('plan.md', start, '|Sort|Type a|b|Sorted|', '|Leave|1. Pack', '2. Go|Gone|')).notes,
    ).toEqual([expect.stringMatching(/^Left out text.*Gone/), expect.stringMatching(/^Line 10.*more cells/)]);
  });

  test('an HTML table keeps its merged cells', async () => {
    const { cases } = await planOf(
      'plan.md',
      '# Plan\n<table><tr><th>Title</th><th>Steps</th></tr>',
      '<tr><td rowspan="2">Pay &amp; go</td><td>Open</td></tr><tr><td>Pay</td></tr></table>',
    );
    expect(cases).toMatchObject([{ title: 'Pay & go', steps: [['Open'], ['Pay']] }]);
  });

  test('mere lists are a checklist without results, and mere text is refused', async () => {
    expect(await planOf('plan.md', '## Loans', '- [x] Borrow', '  - twice', '- [ ] Renew')).toMatchObject({
      cases: [
        { title: '☒ Borrow', status: null, fields: { Section: 'Loans', Notes: '• twice' } },
        { title: '☐ Renew' },
      ],
      notes: [expect.stringMatching(/each list item/)],
    });
    await expect(planOf('plan.md', '# Loans', 'Some text')).rejects.toThrow('has no table of cases');
    await expect(planOf('plan.md', '- '.repeat(500))).rejects.toThrow('The nesting of plan.md');
  });
});

describe('Gherkin', () => {
  test('scenarios and example rows are cases, and a Then is an expected result', async () => {
    const { cases, notes } = await planOf(
      'no-extension',
      '@library\nFeature: Loans\nBackground:\nGiven a member\nRule: Limits\nBackground:\nGiven a card',
      '@quick\nScenario: Borrow\nGiven books\n| title | copies |\n| Emma | 2 |',
      'When I write\n"""\nWHEN ready\n"""\nThen it is listed\nBut not twice\nWhen I leave',
      'Scenario Outline: Return\nWhen I am <days> days late\nThen I pay <fee>',
      'Examples:\n| days | fee |\n| 1 | 2 |\n| 3 | <days> |',
    );
    expect(cases).toMatchObject([
      {
        title: 'Borrow',
        status: null,
        fields: {
          Feature: 'Loans',
          Rule: 'Limits',
          Tags: '@library @quick',
          Preconditions: 'Given a member\nGiven a card',
        },
        steps: [
          ['Given books', 'title | copies\nEmma | 2'],
          ['When I write', 'Then it is listed\nBut not twice', 'WHEN ready'],
          ['When I leave'],
        ],
      },
      { title: 'Return (1, 2)', steps: [['When I am 1 days late', 'Then I pay 2']] },
      { steps: [['When I am 3 days late', 'Then I pay <days>']] },
    ]);
    expect(notes).toEqual([]);
  });

  test('a missing language and small errors are corrected, with notes', async () => {
    const { cases, notes } = await planOf(
      'plan.feature',
      '@Prioridade: alta\nCENARIO 1 : Pagar\nDADO um <livro>\nem atraso\nEntao: pago <taxa>',
      'Exemplos:\n| livro | taxa |\n| a | 1 | 2 |\n| b\nFuncionalidade: Outra\nCenário: Vazio',
    );
    expect(cases.map(({ steps }) => steps)).toEqual([
      [['Dado um a em atraso', 'Então pago 1 | 2']],
      [['Dado um b em atraso', 'Então pago ']],
      [],
    ]);
    expect(notes).toEqual([
      expect.stringContaining('# language: pt'),
      expect.stringContaining(': 1, 2, 3, 4, 5, 8, 9, 10.'),
      expect.stringContaining('“Vazio”'),
    ]);
  });

  test.each([
    [
      'Feature: A\n\n# note\nScenario: B\nGiven c\n| d |\nstray',
      'Line 7 of a.feature is not valid Gherkin: “stray”',
    ],
    ['Feature: A\nScenario: B\nGiven c\n"""\nd', 'ends inside a doc string'],
    ['Only text', 'no line that starts with a Gherkin keyword'],
  ])('what cannot be corrected is refused with its cause: %j', async (text, message) => {
    await expect(planOf('a.feature', text)).rejects.toThrow(message);
  });
});
