import { mkdirSync, readdirSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { exhibit, newPackage, ok, run } from '../../../testing/cli';
import { copyOf } from '../../../testing/forgeries';
import { fileWith, scratch } from '../../../testing/files';
import { png } from '../../../testing/images';
import { newSigner } from '../../../testing/signing';
import { makeZip, tampered, unzip } from '../../../testing/zips';
import { elementsAt, streamElements } from '../../import/xml';
import { LOOPS } from './placeholders';

const OFFICE = 'http://schemas.openxmlformats.org';
const NAMESPACE = `xmlns:w="${OFFICE}/wordprocessingml/2006/main"`;
const relationship = (type, target) =>
  `<Relationships><Relationship Id="r1" Type="${OFFICE}/officeDocument/2006/relationships/${type}" Target="${target}"/></Relationships>`;

/** Each `|` starts another run, as Word does at will. */
const p = (text) =>
  `<w:p>${text
    .split('|')
    .map((piece) => `<w:r><w:rPr><w:i/></w:rPr><w:t>${piece}</w:t></w:r>`)
    .join('')}</w:p>`;
const tr = (...cells) =>
  `<w:tr>${cells.map((text) => `<w:tc><w:tcPr><w:tcW w:w="3240" w:type="dxa"/></w:tcPr>${p(text)}</w:tc>`).join('')}</w:tr>`;
const table = (...rows) => `<w:tbl>${rows.join('')}</w:tbl>`;

function template(body, types = '') {
  return makeZip({
    '[Content_Types].xml': `<Types>${types}</Types>`,
    '_rels/.rels': relationship('officeDocument', 'word/document.xml'),
    'word/_rels/document.xml.rels': relationship('header', 'header1.xml'),
    'word/document.xml': `<w:document ${NAMESPACE}><w:body>${body}</w:body></w:document>`,
    'word/header1.xml': `<w:hdr ${NAMESPACE}>${p('Report on {title}')}</w:hdr>`,
  });
}

/** Returns the text of each paragraph or table row. Fails unless the XML is well-formed. */
async function linesOf(bytes) {
  const lines = [];
  const textOf = (node) => (node.name === 'br' ? '\n' : node.text + node.children.map(textOf).join(''));
  const isLine = ({ name, parent }) => name === 'tr' || (name === 'p' && parent.name !== 'tc');
  for await (const node of streamElements({ bytes, name: 'part' }, isLine))
    if (node.parent)
      lines.push(node.name === 'p' ? textOf(node) : elementsAt(node, 'tc').map(textOf).join(' | '));
  return lines;
}

let path;
beforeAll(() => {
  process.env.EXHIBIT_HOME = scratch();
  path = newPackage('Pay {title} <b>', 'Search');
  for (const action of ['Order', 'Pay\nnow']) ok('step', 'add', path, 'Pay {title} <b>', '--action', action);
  ok('step', 'set', path, 'Pay {title} <b>', '2', '--status', 'fail', '--actual', 'Error & more');
  ok('add', path, 'Pay {title} <b>', fileWith('a.png', png(1000, 100)), '--step', '2');
  ok('case', 'set', path, 'Search', '--status', 'pass');
});

function exportWith(form, source = path, ...flags) {
  const out = join(scratch(), 'out.docx');
  return { out, ...run('export', source, '--format', 'docx', '--template', form, '--out', out, ...flags) };
}
const bodyOf = ({ out }) => linesOf(unzip(out)['word/document.xml']);

test('placeholders are filled in paragraphs, rows and headers, and users’ text stays text', async () => {
  const form = template(
    p('{{x}} {pas|sed} of {|total}. {#cases}') +
      p('{title}: {status}') +
      table(tr('{#steps}{action}', '{actual}', '{#pictures}{picture}{/pictures}{/st|eps}')) +
      p('{/cases}The end'),
  );
  const result = exportWith(form);
  expect(await bodyOf(result)).toEqual([
    '{x} 1 of 2. ',
    'Pay {title} <b>: Failed',
    'Order |  | ',
    'Pay\nnow | Error & more | ',
    'Search: Passed',
    'The end',
  ]);
  const parts = unzip(result.out);
  expect(await linesOf(parts['word/header1.xml'])).toEqual(['Report on Run']);
  // The picture fits its cell of 200 pixels, and the table of the case without steps is gone.
  expect(String(parts['word/document.xml']).match(/<wp:extent[^>]*>|<w:tbl>/g)).toEqual([
    '<w:tbl>',
    '<wp:extent cx="1905000" cy="190500"/>',
  ]);
  expect(Object.values(parts)).toContainEqual(png(1000, 100));
});

test('a case’s placeholders in a row of steps stay the case’s, also if it has no steps', async () => {
  const form = template(
    table(tr('{#cases}{number}', '{status}', '{#steps}{number}', '{status}{/steps}{/cases}')),
  );
  expect(await bodyOf(exportWith(form))).toEqual([
    '1 | Failed | 1 | Not run',
    '1 | Failed | 2 | Failed',
    '2 | Passed |  | ',
  ]);
});

test('files for each case go into a folder without writing to its parent, which may be read-only', () => {
  const folder = join(scratch(), 'reports');
  mkdirSync(folder);
  utimesSync(join(folder, '..'), 0, 0);
  ok('export', path, '--format', 'docx', '--per-case', '--out', folder, '--force');
  expect([readdirSync(folder).length, statSync(join(folder, '..')).mtimeMs]).toEqual([2, 0]);
});

test('a whole template may be one paragraph', async () => {
  const form = template(p('{#cases}[{number}{#steps} {number}{/steps}]{/cases}'));
  expect(await bodyOf(exportWith(form))).toEqual(['[1 1 2][2]']);
});

test('a text box or content control whose loop is empty keeps a paragraph, as Word demands', () => {
  const loop = p('{#pictures}') + p('{picture}') + p('{/pictures}');
  const box = `<w:p><w:r><w:pict><w:txbxContent>${loop}</w:txbxContent></w:pict></w:r></w:p>`;
  const control = `<w:tbl><w:tr><w:tc><w:sdt><w:sdtContent>${loop}</w:sdtContent></w:sdt></w:tc></w:tr></w:tbl>`;
  const { out } = exportWith(template(p('{#cases}') + box + control + p('{/cases}')));
  const xml = String(unzip(out)['word/document.xml']);
  expect(xml).toContain('<w:txbxContent><w:p/></w:txbxContent>');
  expect(xml).toContain('</w:sdt><w:p/></w:tc>');
});

test('a content control keeps the filled-in text, and its id is not repeated', () => {
  const control = (id, text) =>
    `<w:sdt><w:sdtPr><w:id w:val="${id}"/><w:showingPlcHdr/><w:dataBinding w:xpath="/${id}"/></w:sdtPr><w:sdtContent>${p(text)}</w:sdtContent></w:sdt>`;
  const { out } = exportWith(
    template(control(1, 'Company') + p('{#cases}') + control(2, '{status}') + p('{/cases}')),
  );
  expect(String(unzip(out)['word/document.xml']).match(/<w:(id|showingPlcHdr|dataBinding)[^>]*>/g)).toEqual([
    '<w:id w:val="1"/>',
    '<w:showingPlcHdr/>',
    '<w:dataBinding w:xpath="/1"/>',
  ]);
});

test.each([
  ['{#cases}{#notes}{titel}{/notes}{/cases}', 'unknown placeholder {titel}'],
  ['{#constructor}{/constructor}', 'unknown placeholder {#constructor}'],
  ['{#cases}{#steps}{/cases}', 'opens {#steps}, but does not close it'],
  ['{#cases}', 'opens {#cases}, but does not close it'],
  ['{/cases}', 'closes {/cases}, which it has not opened'],
  ['{action}', '{action} must be inside {#steps}'],
  ['{#steps}{/steps}', '{#steps} must be inside {#cases}'],
  ['{title and more', 'brace without its partner: {title and more'],
])('%s is refused', (text, message) => {
  const { out, status, stderr } = exportWith(template(p(text)));
  expect([status, stderr, readdirSync(join(out, '..'))]).toEqual([2, expect.stringContaining(message), []]);
});

test('a template with macros is refused', () => {
  const form = template(
    p('A'),
    '<Default Extension="bin" ContentType="application/vnd.ms-office.vbaProject"/>',
  );
  expect(exportWith(form).stderr).toContain('without macros');
});

test('a rejected or altered case is named, although the template shows no case', async () => {
  const rejected = copyOf(path);
  ok(
    'reject',
    rejected,
    'Search',
    '--reason',
    'Wrong build',
    '--key',
    fileWith('key.asc', (await newSigner()).record.secretKey),
  );
  const form = template(p('All is well'));
  expect((await bodyOf(exportWith(form, rejected))).join('\n')).toMatch(
    /^Do not rely.*\n“Search”: Passed · Rejected[^]*Wrong build/,
  );
  const altered = tampered(path, (entries) => {
    for (const name of Object.keys(entries))
      if (name.startsWith('test_cases/')) entries[name] = String(entries[name]).replace('"fail"', '"pass"');
  });
  const result = exportWith(form, altered);
  expect([result.status, await bodyOf(result)]).toEqual([
    1,
    expect.arrayContaining(['“Pay {title} <b>”: Altered']),
  ]);
});

test('the starter uses every placeholder, and gives a file for each case on request', async () => {
  const starter = join(scratch(), 'starter.docx');
  expect(exhibit('template', '--out', starter).status).toBe(0);
  const source = Object.values(unzip(starter)).join();
  for (const [loop, { placeholders }] of Object.entries(LOOPS))
    for (const name of [loop && `#${loop}}`, ...placeholders]) expect(source).toContain(`{${name}`);
  const { out } = exportWith(starter, path, '--per-case');
  const names = readdirSync(out);
  expect(names).toEqual([expect.stringMatching(/Pay.*\.docx$/), expect.stringMatching(/Search\.docx$/)]);
  const text = (await bodyOf({ out: join(out, names[1]) })).join('\n');
  expect([text.includes('Search'), text.includes('Error & more')]).toEqual([true, false]);
  expect(text).toContain('1 of the package’s 2 cases');
});
