import { execFileSync } from 'node:child_process';
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { newPackage, ok, shown, verified } from '../src-main/testing/cli';
import { fileWith, ROOT, scratch } from '../src-main/testing/files';
import { png } from '../src-main/testing/images';
import { draftPackage } from '../src-main/testing/packages';
import { attested, newSigner } from '../src-main/testing/signing';
import { expect, test } from './support/app';
import { nameTester } from './support/bar';
import { copy, overlay } from './support/desktop';
import { checkScreen } from './support/screens';

const step = (app, number) => app.page.getByRole('group', { name: `Step ${number}`, exact: true });
const field = (app, number, label) => step(app, number).getByRole('textbox', { name: label });
const clipboard = (type) =>
  execFileSync('xclip', ['-selection', 'clipboard', '-t', type, '-o'], { encoding: 'utf8' });

function planOf(...rows) {
  const path = newPackage();
  ok('import', path, fileWith('plan.csv', ['Title,Requirement,Steps,Status', ...rows].join('\n')), '--steps');
  return path;
}

test('steps are written, pasted, moved, judged and deleted by keyboard, and survive a crash', async ({
  launch,
}) => {
  const path = newPackage('Pay');
  let app = await launch(path);
  const { keyboard } = app.page;
  await app.resize(800, 600);
  await app.caseRow('Pay').click();
  await expect(app.page.getByLabel('Case title')).toHaveValue('Pay');
  await keyboard.press('ControlOrMeta+Shift+t');
  for (const [label, text] of [
    ['Action', 'Open the basket'],
    ['Expected', 'It shows tea'],
  ]) {
    await expect(field(app, 1, label)).toBeFocused();
    await keyboard.type(text);
    await keyboard.press('Enter');
  }
  await expect(field(app, 2, 'Action')).toBeFocused();
  await copy('UTF8_STRING', '1\tPress Pay\tIt is paid\n2\tLog in\t\n3\tLeave\t\n');
  await keyboard.press('ControlOrMeta+v');
  await expect(field(app, 4, 'Action')).toHaveValue('Leave');
  await expect(step(app, 2)).toBeFocused();
  await keyboard.press('ArrowDown');
  await expect(step(app, 3)).toBeFocused();
  await keyboard.press('Alt+ArrowUp');
  await expect(step(app, 2)).toBeFocused();
  await keyboard.press('ControlOrMeta+1');
  await expect(step(app, 3)).toBeFocused();
  await keyboard.press('ControlOrMeta+2');
  await expect(field(app, 3, 'Actual')).toBeFocused();
  await keyboard.type('Error 500');
  await app.addFiles(fileWith('shot.png', png(200, 80)));
  await expect(app.cards()).toHaveCount(1);
  await checkScreen(app, 'steps');
  await step(app, 4).focus();
  await keyboard.press('Delete');
  await expect(step(app, 4)).toHaveCount(0);
  await keyboard.press('ControlOrMeta+z');
  await expect(field(app, 4, 'Action')).toHaveValue('Leave');

  await app.kill();
  app = await launch();
  await expect(app.page.getByText(/1 screenshot.*4 steps/)).toBeVisible();
  await app.button('Recover').click();
  await app.page.getByLabel('Search').fill('error 500');
  await expect(app.caseTitles()).toHaveText(['Pay']);
  await app.save();
  expect(shown(path).cases[0]).toMatchObject({
    status: 'fail',
    steps: [
      { action: 'Open the basket', expected: 'It shows tea', status: null },
      { action: 'Log in', status: 'pass' },
      { action: 'Press Pay', expected: 'It is paid', actual: 'Error 500', status: 'fail' },
      { action: 'Leave' },
    ],
    evidence: [{ step: 3 }],
  });
});

test('a list that is pasted into a case becomes steps, or text if that was meant', async ({ launch }) => {
  const app = await launch(newPackage('Pay'));
  await app.caseRow('Pay').click();
  await copy('UTF8_STRING', '1. Open\n2. Press');
  await app.page.keyboard.press('ControlOrMeta+v');
  await expect(field(app, 2, 'Action')).toHaveValue('Press');
  await app.button('Paste as text instead').click();
  await expect(app.cards()).toContainText('2. Press');
  await expect(step(app, 1)).toHaveCount(0);
});

test('a plan’s preview asks for unknown columns, remembers them, and updates from a pasted revision', async ({
  launch,
}) => {
  const app = await launch();
  await app.resize(800, 600);
  await copy('UTF8_STRING', 'Title\tSteps\nPay\t"1. Open\n2. Press"\n');
  await app.page.keyboard.press('ControlOrMeta+v');
  await expect(app.dialog().getByRole('cell', { name: 'Press' })).toBeVisible();
  await app.page.keyboard.press('Escape');
  await app.drop(join(ROOT, 'src-main', 'exchange', 'import', 'fixtures', 'plan.xlsx'));
  await expect(app.page.getByLabel('Role of Aktion')).toHaveValue('action');
  await checkScreen(app, 'plan preview');
  await app.button('Import 2 cases').click();
  await expect(app.page.getByRole('dialog')).toHaveCount(0);
  await app.drop(fileWith('plan.csv', 'Otsikko;Vaiheet;Status\nMaksa;"1. Avaa\n2. Paina";Jumissa'));
  await expect(app.dialog()).toContainText('Judging by its cells, “Otsikko” holds the titles.');
  await app.page.getByLabel('Result for Jumissa').selectOption('Blocked');
  await app.page.getByLabel('Role of Otsikko').selectOption('Title');
  await app.page.getByLabel('Role of Vaiheet').selectOption('Step');
  await expect(app.page.getByRole('checkbox', { name: /Maksa 2 steps Blocked/ })).toBeChecked();
  await app.button('Import 1 case').click();
  await expect(app.caseTitles()).toHaveText(['Mit Karte zahlen', 'Erstatten', 'Maksa']);

  await copy(
    'text/html',
    '<table><tr><th>Otsikko<th>Vaiheet<th>Status<tr><td>Maksa<td><ol><li>Avaa<li>Odota<li>Paina</ol></table>',
  );
  await app.menu('import-clipboard');
  await expect(app.dialog()).toContainText(/were remembered.*1 changed, 0 new.*Step 2 is new\s+Odota/s);
  await checkScreen(app, 'plan update');
  await app.button('Update 1 case').click();
  await app.caseRow('Maksa').click();
  await expect(field(app, 2, 'Action')).toHaveValue('Odota');
  await app.page.keyboard.press('ControlOrMeta+z');
  await expect(field(app, 2, 'Action')).toHaveValue('Paina');
  await expect(app.caseTitles()).toHaveCount(3);
});

test('cases are grouped and counted by a field, and a run keeps to what is listed', async ({ launch }) => {
  const path = planOf(
    'Pay,"REQ-1, REQ-2",1. Open 2. Press,',
    'Refund,REQ-2,Ask,pass',
    'Leave,REQ-1,Close,',
    'Help,,Read,blocked',
  );
  ok('step', 'set', path, 'Pay', '2', '--status', 'fail', '--actual', 'Error 500');
  const app = await launch(path);
  const { page } = app;
  await expect(page.getByRole('region', { name: 'What did not pass' })).toContainText(
    /Pay.*Step 2: Press → Error 500.*Help/,
  );
  await expect(page.getByRole('row')).toHaveText([
    /^Requirement/,
    'REQ-120101',
    'REQ-221100',
    'No value10010',
  ]);
  await page.getByLabel('Group', { exact: true }).selectOption('By Requirement');
  await expect(page.getByRole('treeitem')).toHaveText([
    /REQ-11 failed\/ 2/,
    /Pay/,
    /Leave/,
    /REQ-2/,
    /Pay/,
    /Refund/,
    /No value/,
    /Help/,
  ]);
  await checkScreen(app, 'groups and coverage');

  await page.getByRole('treeitem').nth(4).click();
  await page.keyboard.press('ArrowDown');
  await expect(page.getByLabel('Case title')).toHaveValue('Refund');
  await page.keyboard.press('ArrowLeft');
  await expect(app.caseTitles()).toHaveText(['Pay', 'Leave', 'Help']);
  await page.getByRole('treeitem').nth(1).click();
  await nameTester(app);
  await app.button('Run').click();
  const bar = await overlay(app, 'Pay');
  await app.button('Next Case', bar).click();
  await expect(bar.getByRole('heading')).toHaveText('Leave');

  const opened = app.electron.waitForEvent('window');
  await app.menu('new-run-failed');
  await expect((await opened).locator('.case-title')).toHaveText(['Pay', 'Help']);
});

test('a failure becomes a bug report on the clipboard, with its pictures at hand', async ({ launch }) => {
  const path = planOf('Pay <now>,REQ-1,1. Open *it* 2. Press 3. Leave,');
  ok(
    'step',
    'set',
    path,
    'Pay <now>',
    '2',
    '--status',
    'fail',
    '--expected',
    'It is paid',
    '--actual',
    'Error 500',
  );
  ok('add', path, 'Pay <now>', fileWith('shot.png', png(300, 160)), '--step', '2');
  const app = await launch(path);
  await app.caseRow('Pay').click();
  await app.button('Copy as a bug report').click();
  await expect(app.dialog().getByRole('img', { name: 'shot.png' })).toHaveAttribute('draggable', 'true');
  await checkScreen(app, 'bug report');
  expect(clipboard('UTF8_STRING')).toContain(
    '## Pay \\<now\\>\n\n### Steps to reproduce\n\n1. Open \\*it\\*\n2. Press\n\n### Expected\n\nIt is paid\n\n### Actual\n\nError 500\n\n### Details\n\n- Status: Failed\n- Requirement: REQ-1',
  );
  expect(clipboard('text/html')).toMatch(/Pay &lt;now&gt;<\/h2>.*<ol><li>Open \*it\*<\/li>/);
});

test('a bug report warns of what the check found, also right after an edit', async ({ launch }) => {
  const app = await launch(await attested(draftPackage(), await newSigner()));
  await app.caseRow('Log out').click();
  await app.page.getByLabel('Case title').fill('Sign out');
  await expect(app.caseRow('Sign out')).toBeVisible();
  await app.button('Copy as a bug report').click();
  await expect(app.page.getByText('Copied the bug report.')).toBeVisible();
  const warning = 'This case was changed since it was attested.';
  expect(clipboard('UTF8_STRING')).toContain(`## Sign out\n\n### Warning\n\n${warning}`);
  expect(clipboard('text/html')).toContain(warning);
});

test('a colleague’s copy is merged in the window, with a conflict side by side', async ({ launch }) => {
  const path = planOf('Pay,,Press,', 'Refund,,Ask,');
  const other = join(scratch(), 'other.evp');
  copyFileSync(path, other);
  ok('step', 'set', path, 'Pay', '1', '--status', 'pass');
  ok('step', 'set', other, 'Pay', '1', '--status', 'fail', '--actual', 'Error 500');
  ok('add', other, 'Pay', fileWith('shot.png', png(300, 160)), '--step', '1');
  ok('step', 'set', other, 'Refund', '1', '--status', 'pass');
  const app = await launch(path);
  await app.willChoose(other);
  await app.menu('merge');
  await expect(app.dialog()).toContainText(
    /1 case is taken from other.evp.*Conflict 1 of 1: Pay.*StatusPassedFailed.*Error 500/s,
  );
  await expect(app.dialog().getByRole('img', { name: 'shot.png' })).toHaveJSProperty('naturalWidth', 300);
  await expect(app.button('Merge')).toBeDisabled();
  await app.page.getByLabel('Keep both').check();
  await checkScreen(app, 'merge');
  await app.button('Merge').click();
  await expect(app.caseTitles()).toHaveText(['Pay', 'Pay (other.evp)', 'Refund']);
  await expect(app.page.getByRole('region', { name: 'Notices' })).toContainText(
    'Merged. Both copies of “Pay” are kept.',
  );
  await app.save();
  expect(shown(path).cases).toMatchObject([
    { status: 'pass' },
    { status: 'fail', evidence: [{ step: 1 }] },
    { status: 'pass' },
  ]);
  expect(verified(path).status).toBe(0);
  await app.page.keyboard.press('ControlOrMeta+z');
  await expect(app.caseTitles()).toHaveCount(2);
});
