import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ok } from '../src-main/testing/cli';
import { fileWith, scratch } from '../src-main/testing/files';
import { png } from '../src-main/testing/images';
import { unzip } from '../src-main/testing/zips';
import { demoPackage, expect, test } from './support/app';
import { overflowing } from './support/screens';

const PICTURES = process.env.EXHIBIT_TEST_SCREENS;
const DIALOGS = 'export send convert attest reject seal scan keys fields settings shortcuts'.split(' ');
/** Names of products, formats and keys, dates, and the languages in their own words. */
const SAME_EVERYWHERE =
  /Exhibit|Markdown|JUnit|Evidence(Angel| (Pack(age( draft)?)?|Bundle))|[KM]iB|Shift|Enter|Delete|Esc|ed25519|English|Deutsch|Español|[A-Z][a-z]{2} \d|\S*\.(evp|png|com|json)[^\n]*|\S*demo\S*/gi;

const choose = (language) =>
  writeFileSync(join(process.env.EXHIBIT_HOME, 'settings.json'), JSON.stringify({ version: 1, language }));

/** None of its words is in Latin letters, so each such word in the window is the window's own. */
function greekPackage() {
  const path = join(scratch(), 'δ.evp');
  const env = { EXHIBIT_PASSPHRASE: '' };
  const key = ['--key', ok('key', 'generate', '--name', 'Δοκιμή', '--email', 'qa@example.com', { env })];
  ok('new', path, '--title', 'Πακέτο');
  ok(
    'import',
    path,
    fileWith('σ.csv', 'Title,Steps,Expected,Status,Πεδίο\nΑ,1. α,β,fail,γ\n,2. δ,ε,,\nΒ,1. ζ,η,pass,θ\n'),
  );
  ok('add', path, 'Α', fileWith('ε.png', png(300, 200)));
  ok('attest', path, ...key, '--meaning', 'approved');
  ok('case', 'set', path, 'Β', '--status', 'blocked');
  ok('reject', path, 'Α', '--reason', 'Όχι', ...key);
  return path;
}

/** Goes to each main screen by means that are the same in every language. */
async function tour(app, look) {
  const { page } = app;
  const closeDialog = async () => {
    await page.keyboard.press('Escape');
    await expect(page.locator('dialog')).toHaveCount(0);
  };
  await app.inWindow((window) => window.setSize(800, 600));
  await expect(page.locator('.verdict-chip[aria-busy=false]')).toBeVisible();
  await look('summary');
  await app.menu('next-case');
  await page.locator('main img').first().waitFor({ state: 'attached' });
  await look('case');
  await app.menu('review-panel');
  await look('review');
  await app.menu('review-panel');
  for (const command of DIALOGS) {
    await app.menu(command);
    await page.locator('dialog').waitFor();
    await expect(page.locator('dialog [aria-busy=true]')).toHaveCount(0, { timeout: 60_000 });
    await look(command);
    await closeDialog();
  }
  await page.locator('main .lucide-pen-line').first().click();
  await page.locator('dialog canvas').first().waitFor();
  await look('markup');
  await closeDialog();
  await app.menu('review-mode');
  await look('stepping');
}

/** The pseudo-language has no plain vowel in lower case. */
async function wordsLeftOut(page) {
  const text = await page.evaluate(() => [
    document.body.innerText,
    ...[...document.querySelectorAll('option, [title], [aria-label], [placeholder], [alt]')].flatMap(
      (element) => [
        element.matches('option') ? element.textContent : '',
        ...['title', 'aria-label', 'placeholder', 'alt'].map((name) => element.getAttribute(name)),
      ],
    ),
  ]);
  return (
    text
      .join('\n')
      .replace(SAME_EVERYWHERE, '')
      .match(/\p{L}*[aeiou]\p{L}*/gu) ?? []
  );
}

test('the pseudo-language shows no text left out, in the window, its menus and a report', async ({
  launch,
}) => {
  const path = greekPackage();
  choose('en-XA');
  const app = await launch(path);
  await tour(app, async (name) => expect.soft(await wordsLeftOut(app.page), name).toEqual([]));
  const labels = await app.electron.evaluate(({ Menu }) =>
    Menu.getApplicationMenu().items.flatMap((menu) =>
      [menu, ...menu.submenu.items].map(({ label }) => label),
    ),
  );
  expect(labels.length).toBeGreaterThan(70);
  expect(labels.filter((label) => !/^(⟦|$)/.test(label))).toEqual([]);

  const report = join(scratch(), 'report.html');
  ok('export', path, '--format', 'html', '--out', report, '--language', 'en-XA', '--coverage', 'Πεδίο');
  const text = readFileSync(report, 'utf8').replace(/<style>.*<\/style>|<[^>]*>|&\w+;|\w{64}/gs, ' ');
  expect(text.replace(SAME_EVERYWHERE, '').match(/\p{L}*[aeiou]\p{L}*/gu)).toBeNull();
});

for (const [system, summary] of [
  ['de_DE', 'Übersicht'],
  ['ja_JP', '概要'],
]) {
  test(`on a system in ${system}, the main screens fit into 800×600`, async ({ launch }) => {
    const app = await launch(demoPackage(), { env: { LANGUAGE: system } });
    await expect(app.page.getByText(summary, { exact: true })).toBeVisible();
    await tour(app, async (name) => {
      if (PICTURES) await app.page.screenshot({ path: join(PICTURES, `${system} ${name}.png`) });
      expect.soft(await overflowing(app.page), name).toEqual([]);
    });
  });
}

test('a chosen language holds at once and from then on, a report has its own, and what is stored is English', async ({
  launch,
}) => {
  const [path, report] = [demoPackage(), join(scratch(), 'report.html')];
  let app = await launch(path);
  await app.menu('settings');
  await app.page.getByLabel('Language').selectOption('Español');
  await expect(app.page.getByLabel('Idioma')).toBeFocused();
  await expect
    .poll(() => app.electron.evaluate(({ Menu }) => Menu.getApplicationMenu().getMenuItemById('save').label))
    .toBe('Guardar');
  await app.close();

  app = await launch(path);
  await app.button('Exportar').click();
  await app.page.getByLabel('Idioma').selectOption('日本語');
  await app.willChoose(report);
  await app.button('Exportar…').click();
  await expect(app.page.getByText('Se guardó report.html.')).toBeVisible();
  expect(readFileSync(report, 'utf8')).toMatch(/<html lang="ja">.*テストレポート/s);

  await app.menu('add-case');
  await expect(app.page.getByLabel('Título del caso')).toBeFocused();
  await app.menu('add-step');
  await app.page.getByLabel('Acción').fill('Entrar');
  await app.page.keyboard.press('Control+2');
  await app.page.keyboard.press('Control+s');
  await expect
    .poll(() =>
      Object.values(unzip(path))
        .find((file) => file.includes('Entrar'))
        ?.toString(),
    )
    .toMatch(/New case.*Failed/s);
});

test('Enter and Escape that belong to an input method submit and close nothing', async ({ launch }) => {
  const app = await launch(demoPackage());
  const { page } = app;
  const browser = await page.context().newCDPSession(page);
  const compose = async (field) => {
    await field.focus();
    await browser.send('Input.imeSetComposition', { text: 'にほん', selectionStart: 3, selectionEnd: 3 });
    for (const key of ['Escape', 'Enter'])
      await browser.send('Input.dispatchKeyEvent', { type: 'rawKeyDown', key, windowsVirtualKeyCode: 229 });
    await browser.send('Input.insertText', { text: '日本' });
    await expect(field).toBeFocused();
    await expect(field).toHaveValue(/日本/);
  };
  await compose(page.getByRole('searchbox'));
  await page.getByRole('searchbox').fill('');
  await app.menu('next-case');
  await compose(page.getByLabel('Case title'));
  await app.menu('add-step');
  await expect(page.locator('[name=action]:focus')).toHaveValue('');
  await compose(page.getByLabel('Action', { exact: true }).last());
  await app.menu('comment');
  await compose(page.getByRole('textbox', { name: 'Comment' }));
  await app.menu('settings');
  await compose(app.dialog().getByLabel('Your name'));
  await page.keyboard.press('Escape');
  await app.button('Mark up').first().click();
  await app
    .dialog()
    .getByRole('radio', { name: 'Text' })
    .or(app.dialog().getByRole('button', { name: 'Text', exact: true }))
    .click();
  // The canvas has no size until the picture has loaded.
  await app.dialog().locator('canvas[width]').first().click({ force: true });
  await compose(page.getByLabel('Text of the mark'));
});
