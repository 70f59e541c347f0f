// Reports are judged on paper: by Poppler, and for Word through LibreOffice.
import { execFileSync } from 'node:child_process';
import { copyFileSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ok } from '../src-main/testing/cli';
import { fileWith, scratch } from '../src-main/testing/files';
import { png } from '../src-main/testing/images';
import { showcase } from '../src-main/testing/showcase';
import { unzip } from '../src-main/testing/zips';
import { demoPackage, expect, test } from './support/app';
import { checkScreen } from './support/screens';

const poppler = (tool, ...args) => execFileSync(tool, args, { encoding: 'utf8' });
const logo = () => fileWith('logo.png', png(300, 100));

function asPdf(path) {
  if (path.endsWith('.pdf')) return path;
  const profile = `-env:UserInstallation=file://${scratch()}`;
  execFileSync('soffice', [profile, '--headless', '--convert-to', 'pdf', '--outdir', dirname(path), path], {
    stdio: 'ignore',
  });
  return path.replace(/docx$/, 'pdf');
}

function signedOff() {
  const path = demoPackage();
  const env = { EXHIBIT_PASSPHRASE: '' };
  const key = ['--key', ok('key', 'generate', '--name', 'QA lead', '--email', 'qa@example.com', { env })];
  ok('case', 'add', path, '--title', 'The whole page', '--status', 'pass');
  ok(
    'add',
    path,
    'The whole page',
    fileWith(
      'page.png',
      png(1200, 6000, (x, y) => [y / 24, x % 200, (y >> 7) % 2 ? 220 : 90]),
    ),
  );
  ok('case', 'add', path, '--title', 'After it', '--status', 'blocked');
  ok('attest', path, ...key, '--meaning', 'approved');
  ok('reject', path, 'Apply a voucher', '--reason', 'There is no picture of the total', ...key);
  ok('seal', path, ...key);
  return path;
}

for (const format of ['pdf', 'docx']) {
  test(`a report in ${format} can be handed in as it is`, () => {
    process.env.EXHIBIT_HOME = scratch();
    const out = join(scratch(), `report.${format}`);
    ok(
      'export',
      signedOff(),
      '--format',
      format,
      '--out',
      out,
      '--organisation',
      'Example & Co',
      '--logo',
      logo(),
      '--coverage',
      'browser',
      '--paper',
      'letter',
    );
    const pdf = asPdf(out);
    if (process.env.EXHIBIT_TEST_SCREENS)
      copyFileSync(pdf, join(process.env.EXHIBIT_TEST_SCREENS, `report ${format}.pdf`));
    const pages = poppler('pdftotext', '-layout', pdf, '-').split('\f');
    const images = poppler('pdfimages', '-list', pdf)
      .split('\n')
      .slice(2, -1)
      .map((row) => row.trim().split(/ +/));
    expect(poppler('pdfinfo', pdf)).toContain('(letter)');
    expect(pages[0]).toMatch(/Example & Co.*Demo: web shop checkout.*Rejected\./s);
    expect(images[0].slice(0, 5)).toEqual(['1', '0', 'image', '300', '100']);
    expect(pages.join()).toMatch(
      /Sign-off.*QA lead.*Approved.*6 of 6 cases.*What did not pass.*Step 2: Press Refund.*no picture of the total.*Coverage.*Firefox/s,
    );

    const pageOf = (title) => pages.findLastIndex((page) => page.includes(title)) + 1;
    for (const title of ['2. Refund an order', '5. The whole page', '6. After it']) {
      const listed = Number(new RegExp(`${title}.*[ .](\\d+)\\n`).exec(pages.join())[1]);
      // Word's are estimates, until it has laid the pages out itself.
      expect(Math.abs(listed - pageOf(title)), title).toBeLessThanOrEqual(format === 'docx' ? 1 : 0);
    }
    // The tall picture begins under its heading, goes on over pages, and is six inches wide or more.
    const strips = images.filter(([, , , width]) => width === '1200');
    expect(Number(strips[0][0])).toBe(pageOf('5. The whole page'));
    expect(new Set(strips.map(([page]) => page)).size).toBeGreaterThan(2);
    expect(Math.max(...strips.map((row) => Number(row[12])))).toBeLessThan(200);
  });
}

test('Word gets real headings, and text that stays text', () => {
  process.env.EXHIBIT_HOME = scratch();
  const out = join(scratch(), 'report.docx');
  ok('export', showcase(), '--format', 'docx', '--out', out);
  const xml = unzip(out)['word/document.xml'].toString();
  expect(xml.match(/w:val="Heading1"/g)).toHaveLength(5);
  expect(xml.match(/<w:instrText[^>]*>\s*\w+/g).every((field) => /(TOC|PAGEREF)$/.test(field))).toBe(true);
  expect(poppler('pdftotext', asPdf(out), '-')).toMatch(
    /=1\+1.*bold.*<script>alert\(1\)<\/script>.*500 Oops.*END/s,
  );
});

test('the window remembers how a report is laid out', async ({ launch }) => {
  const [path, out] = [demoPackage(), join(scratch(), 'report.html')];
  let app = await launch(path);
  await app.button('Export').click();
  await app.page.getByLabel('Organisation').fill('Example & Co');
  await app.willChoose(logo());
  await app.button('Add a logo…').click();
  await app.dialog().getByLabel('Coverage').selectOption('By Browser');
  await app.page.getByLabel('Details only').check();
  await expect(app.button('Remove the logo')).toBeVisible();
  await checkScreen(app, 'report options');
  await app.willChoose(join(scratch(), 'first.html'));
  await app.button('Export…').click();
  await expect(app.page.getByText('Saved first.html.')).toBeVisible();
  await app.close();

  app = await launch(path);
  await app.button('Export').click();
  await expect(app.page.getByLabel('Organisation')).toHaveValue('Example & Co');
  await app.willChoose(out);
  await app.button('Export…').click();
  await expect(app.page.getByText('Saved report.html.')).toBeVisible();
  const html = readFileSync(out, 'utf8');
  expect(html).toMatch(
    /class="organisation"><img src="data:image\/png.*Example &amp; Co.*2 passed.*Coverage/s,
  );
  expect(html.match(/<h2 id="case-\d+"/g)).toEqual(['<h2 id="case-2"']);
});
