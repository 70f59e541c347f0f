// The three `members` fixtures are one workbook, saved by LibreOffice in each format.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CFB } from '@e965/xlsx';
import { describe, expect, test } from 'vitest';
import { bufferSource } from '../../../../archive/byte-source';
import { fileWith } from '../../../../testing/files';
import { cell, row, worksheet } from '../../../../testing/workbooks';
import { unzip } from '../../../../testing/zips';
import { looksImportable, readImport } from '../../read';
import { builtInCode, cellFormatters } from './number-formats';
import { readOds } from './ods';
import { readXls } from './xls';
import { readXlsx } from './xlsx';
import { ZipParts } from './zip-parts';

const fixture = (extension) => join(import.meta.dirname, '..', '..', 'fixtures', `members.${extension}`);

async function readParts(reader, files) {
  const entries = Object.entries(files).map(([path, content]) => [
    path.toLowerCase(),
    bufferSource(Buffer.from(content)),
  ]);
  const report = { notes: [], remarks: [] };
  return { sheets: await reader(new ZipParts('plan', new Map(entries)), report), ...report };
}

const picturesOf = ({ rows }) =>
  rows.flatMap(({ line, pictures = [] }) => pictures.map(({ filename }) => `${line} ${filename}`));

test.each([
  ['xlsx', () => readParts(readXlsx, unzip(fixture('xlsx')))],
  [
    'xls',
    (notes = []) => ({
      sheets: readXls({ name: 'plan', bytes: readFileSync(fixture('xls')) }, notes),
      notes,
    }),
  ],
  ['ods', () => readParts(readOds, unzip(fixture('ods')))],
])(
  'an .%s file gives shown text, dates, links, merged cells, hidden parts and pictures',
  async (extension, read) => {
    const { sheets, notes } = await read();
    expect(sheets).toMatchObject([
      { name: 'Plan', isHidden: false },
      { name: 'Old', isHidden: true },
    ]);
    const { rows } = sheets[0];
    expect(rows.slice(1, 6)).toMatchObject([
      {
        cells: ['TC-007', 'Pay  by card\nat once', '£1,250.00', '04/03/2026', 'Ticket'],
        times: new Map([[3, '2026-03-04 09:30:00']]),
        links: new Map([[4, ['https://example.com/a']]]),
      },
      {
        cells: ['TC-008', 'Größe 日本', '20%', '05/03/2026', 'Spec'],
        links: new Map([[4, ['https://example.com/b']]]),
      },
      { cells: ['TC-009', 'Hidden', '36:00:00'] },
      { cells: ['TC-010', 'Merged'] },
      { cells: ['', '', '3'], inherited: new Map([[1, 'Merged']]) },
    ]);
    expect(rows.filter(({ isHidden }) => isHidden)).toMatchObject([{ line: 4 }]);
    const hasPictures = extension !== 'xls';
    expect(rows.filter(({ pictures }) => pictures).map(({ line }) => line)).toEqual(
      hasPictures ? [2, 8] : [],
    );
    expect(notes).toEqual(hasPictures ? [] : [expect.stringMatching(/^2 pictures in plan were left out/)]);

    const plan = await readImport(fileWith('no-extension', readFileSync(fixture(extension))));
    expect(plan.cases[0].title).toMatch(/^Pay/);
    await plan.close();
  },
);

test.each([
  [builtInCode(14), 46085, false, { text: '2026-03-04', time: '2026-03-04' }],
  [builtInCode(22), 44623.5, true, { text: '2026-03-04 12:00:00', time: '2026-03-04 12:00:00' }],
  ['d mmm yyyy', 44623, true, { text: '4 Mar 2026', time: '2026-03-04' }],
  ['[h]:mm', 1.5, true, { text: '36:00' }],
  ['yyyy', 1e9, false, { text: '1000000000' }],
  ['yyyy', NaN, false, { text: 'NaN' }],
  ['General', 0.1 + 0.2, false, { text: '0.3' }],
  ['"No. "@', 'A', false, { text: 'No. A' }],
  ['[[[', 7, false, { text: '7' }],
])('the format %s shows %s', (code, value, isDate1904, shown) => {
  expect(cellFormatters(isDate1904)(code)(value)).toEqual(shown);
});

describe('pictures in an .xlsx file', () => {
  const relationships = (targets, type = 'image') =>
    `<Relationships>${targets.map((target) => `<Relationship Id="${target}" Type="a/${type}" Target="/xl/${target}"/>`).join('')}</Relationships>`;
  const blip = (name) => `<pic><blipFill><blip r:embed="media/${name}"/></blipFill></pic>`;
  const anchor = (line, content, offset = 0) =>
    `<oneCellAnchor><from><col>1</col><row>${line - 1}</row><rowOff>${offset}</rowOff></from><ext cy="900000"/>${content}</oneCellAnchor>`;
  const media = (names, part) => ({
    [part]: relationships(names.map((name) => `media/${name}`)),
    ...Object.fromEntries(names.map((name) => [`xl/media/${name}`, name])),
  });
  const drawingOn = (sheet, names, anchors) => ({
    [`xl/_rels/${sheet}.xml.rels`]: relationships(['drawing.xml'], 'drawing'),
    'xl/drawing.xml': `<wsDr>${anchors.join('')}</wsDr>`,
    ...media(names, 'xl/_rels/drawing.xml.rels'),
  });
  const read = (plan, files, other = '') =>
    readParts(readXlsx, {
      'xl/workbook.xml':
        '<workbook><sheets><sheet name="Plan" r:id="plan.xml"/><sheet name="My shots" r:id="other.xml"/></sheets></workbook>',
      'xl/_rels/workbook.xml.rels': relationships(['plan.xml', 'other.xml']),
      'xl/plan.xml': worksheet(plan),
      'xl/other.xml': worksheet(other),
      ...files,
    });

  test('go to the row that they lie over, or get a note', async () => {
    const { sheets, notes } = await read(
      '<row ht="100"/>',
      drawingOn(
        'plan',
        ['a.png', 'b.png', 'c.emf', 'd.png'],
        [
          anchor(1, blip('a.png'), 95 * 12_700),
          anchor(5, `<grpSp>${blip('b.png')}${blip('c.emf')}</grpSp>`),
          anchor(6, blip('missing.png')),
          `<absoluteAnchor>${blip('d.png')}</absoluteAnchor>`,
        ],
      ),
    );
    expect(picturesOf(sheets[0])).toEqual(['2 a.png', '5 b.png', '5 c.emf']);
    expect(notes).toEqual([
      expect.stringMatching(/^2 pictures .* left out/),
      expect.stringMatching(/1 picture .* cannot show/),
    ]);
  });

  test('are found in the cells of Excel and WPS Office', async () => {
    const { sheets, notes } = await read(
      row('<c t="e" vm="1"><v>#VALUE!</v></c>') +
        row('<c t="str"><f>_xlfn.DISPIMG("ID_1",1)</f><v>x</v></c>'),
      {
        'xl/metadata.xml':
          '<metadata><futureMetadata name="XLRICHVALUE"><bk><extLst><ext><rvb i="0"/></ext></extLst></bk></futureMetadata><valueMetadata><bk><rc t="1" v="0"/></bk></valueMetadata></metadata>',
        'xl/richData/rdrichvaluestructure.xml':
          '<a><s><k n="CalcOrigin"/><k n="_rvRel:LocalImageIdentifier"/></s></a>',
        'xl/richData/rdrichvalue.xml': '<a><rv s="0"><v>5</v><v>0</v></rv></a>',
        'xl/richData/richValueRel.xml': '<a><rel r:id="media/a.png"/></a>',
        ...media(['a.png'], 'xl/richData/_rels/richValueRel.xml.rels'),
        'xl/cellimages.xml': `<a><cellImage>${blip('b.png').replace('<pic>', '<pic><nvPicPr><cNvPr name="ID_1"/></nvPicPr>')}</cellImage></a>`,
        ...media(['b.png'], 'xl/_rels/cellimages.xml.rels'),
      },
    );
    expect(picturesOf(sheets[0])).toEqual(['1 a.png', '2 b.png']);
    expect([...sheets[0].rows.flatMap(({ cells }) => cells), ...notes]).toEqual([]);
  });

  test('on a sheet of pictures go to the rows that link there, unlike those of a table', async () => {
    const link = (line) => row(`<c t="str"><f>HYPERLINK("#'My shots'!A${line}","See")</f><v>See</v></c>`);
    const files = drawingOn(
      'other',
      ['a.png', 'b.png'],
      [anchor(2, blip('a.png')), anchor(12, blip('b.png'))],
    );
    const linked = await read(link(10) + link(1), files, row(cell('Caption')));
    expect(linked.sheets.map(picturesOf)).toEqual([['1 b.png', '2 a.png']]);
    const table = await read(link(1), files, row(cell('Title'), cell('Status')));
    expect(table.sheets.map(picturesOf)).toEqual([[], ['2 a.png', '12 b.png']]);
  });
});

describe('an .ods file', () => {
  const repeated = (rows, columns, text = '') =>
    `<table-row t:number-rows-repeated="${rows}"><table-cell t:number-columns-repeated="${columns}"><p>${text}</p></table-cell></table-row>`;
  const read = (rows) =>
    readParts(readOds, { 'content.xml': `<a><spreadsheet><table>${rows}</table></spreadsheet></a>` });

  test('has its repeated cells expanded, unless they are empty', async () => {
    const { sheets } = await read(
      repeated(1000, 16_384) + repeated(2, 2, 'a <span>b</span> c') + repeated(1e12, 1e12),
    );
    expect(sheets[0].rows).toEqual([1001, 1002].map((line) => ({ line, cells: ['a b c', 'a b c'] })));
  });

  test.each([
    [1e9, 1, /rows/],
    [1, 1e9, /columns/],
  ])('is refused with %d rows of %d cells', async (rows, columns, limit) => {
    await expect(read(repeated(rows, columns, 'a'))).rejects.toThrow(limit);
  });

  test('does not count the rows of a folded group as hidden', async () => {
    const row = '<table-row t:visibility="collapse"><table-cell><p>a</p></table-cell></table-row>';
    const { sheets } = await read(`<table-row-group t:display="false">${row}</table-row-group>${row}`);
    expect(sheets[0].rows.map(({ isHidden = false }) => isHidden)).toEqual([false, true]);
  });

  test('is refused if it is encrypted', async () => {
    const manifest = '<a><file-entry><encryption-data/></file-entry></a>';
    await expect(readParts(readOds, { 'META-INF/manifest.xml': manifest })).rejects.toThrow('password');
  });
});

test.each([
  ['EncryptedPackage', '00', 'protected by a password'],
  ['Workbook', '0908020000062f000000', 'protected by a password'],
  ['Workbook', '090802000006', 'is damaged'],
  ['Workbook', '090802000006b80108000000ffff0000ffff', 'number of cells'],
  ['WordDocument', '00', 'old Word file'],
])('an old Office file with the stream %s (%s) is refused', async (stream, content, message) => {
  const file = CFB.utils.cfb_new();
  CFB.utils.cfb_add(file, stream, Buffer.from(content, 'hex'));
  await expect(readImport(fileWith('plan', CFB.write(file, { type: 'buffer' })))).rejects.toThrow(message);
});

test('an .xls file does not count the rows of a folded group as hidden', () => {
  const bytes = readFileSync(fixture('xls'));
  // Gives the record of row 4, which is hidden, the outline level 1.
  bytes[bytes.indexOf(Buffer.from('080210000300', 'hex')) + 16] |= 1;
  const [{ rows }] = readXls({ name: 'plan', bytes }, []);
  expect(rows.filter(({ isHidden }) => isHidden)).toEqual([]);
});

test('an .xls file whose sectors form a circle is refused', () => {
  const bytes = readFileSync(fixture('xls'));
  const [table, directory] = [bytes.readInt32LE(76), bytes.readInt32LE(48)];
  bytes.writeInt32LE(directory, 512 * (table + 1) + 4 * directory);
  expect(() => readXls({ name: 'plan', bytes }, [])).toThrow('is damaged');
});

test('a dropped text document is offered for import if it reads as a plan, or on the start screen', async () => {
  const minutes = fileWith('minutes.md', 'We met on Monday.\n');
  expect(await looksImportable(minutes)).toBe(false);
  expect(await looksImportable(minutes, { isStartScreen: true })).toBe(true);
  const table = '| Title | Steps | Expected result |\n|---|---|---|\n| Pay | Press Pay | Paid |\n';
  expect(await looksImportable(fileWith('plan.md', table))).toBe(true);
  expect(await looksImportable(fixture('ods'))).toBe(true);
});
