import { answer, failWith, sent } from '../../../src-main/testing/bridge';
import { alertText, button, click, field, fill, showDialog, user } from '../../../src-main/testing/page';
import { screen, waitFor } from '@testing-library/react';
import { describe, expect, test } from 'vitest';
import { BLANK_STEP } from '@shared/package/steps';
import { ImportDialog } from './import-dialog';
import { pastedTable } from './pasted-table';

const previewOf = (titles, more) => ({
  id: 'preview',
  format: 'CSV',
  isRequests: false,
  rows: titles.map((title) => ({ title, status: null, itemCount: 0, stepCount: 0 })),
  fields: [],
  notes: [],
  ...more,
});
const table = {
  sheet: 'Web',
  sheets: ['Web', 'App'],
  columns: ['Name', 'Summary', 'Owner'].map((name) => ({ name, role: name === 'Name' ? 'title' : 'field' })),
  rows: [],
  statusWords: [{ word: 'Retest', count: 2, status: null, isKnown: false }],
};
const lastRequest = () => sent('import:preview').at(-1)[0];
function showImport(preview) {
  const done = () => undefined;
  answer({ 'import:preview': preview, 'import:apply': done, 'import:update': done, 'import:forget': done });
  return showDialog(<ImportDialog name="plan.csv" mayAttach={false} />);
}

test.each([
  ['results', {}],
  ['a plan', { table }],
])('imports the rows of %s that match the filter and are ticked', async (_, more) => {
  await showImport(() => previewOf([...'abcdefgh', 'Pay by card', 'Pay later', 'Repay'], more));
  await fill('Filter by title', 'PAY');
  await click('All 3', 'checkbox');
  expect(button('Import 0 cases').disabled).toBe(true);
  await click('All 3', 'checkbox');
  await click(/^Pay later/, 'checkbox');
  await click('Import 2 cases');
  expect(sent('import:apply')).toEqual([['preview', [8, 10]]]);
});

test('offers to go on without unreadable files', async () => {
  await showImport(({ skipUnreadable }) =>
    skipUnreadable ? previewOf(['a']) : failWith('Stuck.', 'unreadable-file')(),
  );
  screen.getByText('Stuck.');
  await click(/^Go on without/, 'checkbox');
  await screen.findByRole('button', { name: 'Import 1 case' });
  expect(screen.getByRole('checkbox', { name: /^Go on without/ }).checked).toBe(true);
});

test('masks the credentials of requests unless the user says otherwise', async () => {
  await showImport(() => previewOf(['GET /'], { format: 'HAR', isRequests: true }));
  screen.getByText('HAR. The requests go into “Login”.');
  await click('Mask credentials', 'checkbox');
  expect(sent('import:preview').map(([options]) => options.keepCredentials)).toEqual([false, true]);
});

describe('a plan', () => {
  test('gives a role to one column at a time, and forgets the choices on another sheet', async () => {
    await showImport(() => previewOf(['a'], { table }));
    await user.selectOptions(field('Role of Summary'), 'Status');
    await user.selectOptions(field('Role of Name'), 'Field');
    await user.selectOptions(field('Role of Owner'), 'Status');
    await user.selectOptions(field('Result for Retest'), 'Failed');
    await user.selectOptions(field('Result for Retest'), 'Not run');
    expect(lastRequest().choices).toEqual({
      columns: [
        ['field', 'Name'],
        ['status', 'Owner'],
      ],
      statusWords: [['Retest', null]],
      steps: true,
    });
    await user.selectOptions(field('Sheet'), 'App');
    expect([lastRequest().sheet, lastRequest().choices]).toEqual(['App', undefined]);
  });

  test('keeps the columns after a role fails, so that it can be changed back', async () => {
    await showImport(({ choices }) =>
      choices?.columns[0][0] === 'date' ? failWith('“Ada” is no date.')() : previewOf(['a', 'b'], { table }),
    );
    await click(/^a/, 'checkbox');
    await user.selectOptions(field('Role of Owner'), 'Date');
    expect(await alertText()).toBe('“Ada” is no date.');
    expect(button('Import 1 case').disabled).toBe(true);
    await user.selectOptions(field('Role of Owner'), 'Field');
    await waitFor(() => expect(button('Import 1 case').disabled).toBe(false));
  });

  test('asks for the title column if none is known', async () => {
    await showImport(() => previewOf([], { table }));
    screen.getByText('Choose which column holds the titles.');
    expect(button('Import 0 cases').disabled).toBe(true);
  });

  test('cannot be imported until the order of its dates is chosen', async () => {
    await showImport(({ choices }) =>
      previewOf(['a'], { table, ambiguousDate: choices?.dateOrder ? undefined : 'Which?' }),
    );
    expect(button('Import 1 case').disabled).toBe(true);
    await click(/^Month first/, 'radio');
    await waitFor(() => expect(button('Import 1 case').disabled).toBe(false));
    expect(lastRequest().choices.dateOrder).toBe('mdy');
  });

  test('shows the steps of 10,000 cases a page at a time, and imports all', async () => {
    const preview = previewOf(
      Array.from({ length: 10_000 }, (_, at) => `Case ${at}`),
      { table },
    );
    preview.rows[9999].content = {
      values: [],
      steps: [{ ...BLANK_STEP, action: 'Pay', data: 'Visa', itemCount: 2 }],
    };
    await showImport(() => preview);
    expect(screen.getAllByText(/^Case \d/)).toHaveLength(50);
    await user.click(screen.getByLabelText('Previous page'));
    expect(screen.getByText('Visa').closest('table').textContent).toBe('#ActionTest dataResult1PayVisa2');
    await user.click(screen.getByText(/^Import 10,?000 cases/));
    expect(sent('import:apply')[0][1]).toHaveLength(10_000);
  });

  test('builds on remembered choices, and forgets them on request', async () => {
    const remembered = { columns: [['title', 'Summary']], statusWords: [], steps: false };
    await showImport(({ choices }) =>
      previewOf(['a'], {
        table,
        remembered: choices || sent('import:forget').length > 0 ? undefined : remembered,
      }),
    );
    await user.selectOptions(field('Result for Retest'), 'Failed');
    expect(lastRequest().choices).toEqual({ ...remembered, statusWords: [['Retest', 'fail']] });
    await click('Forget them');
    await waitFor(() => expect(screen.queryByText(/were remembered/)).toBeNull());
    expect(field('Role of Summary').value).toBe('field');
  });

  test('updates what changed by default, or adds all as new', async () => {
    const details = [{ what: 'Step 1: action', before: 'Pay 10', after: 'Pay 20' }];
    const cases = [
      { change: 'unchanged', details: [] },
      { change: 'new', details: [] },
      { change: 'changed', details, affectsResults: true, outdatesAttestation: true },
    ];
    await showImport(() =>
      previewOf([...'abc'], { table, repeats: ['Twice.'], revision: { cases, missing: ['Old'] } }),
    );
    expect(screen.getByRole('dialog').textContent).toMatch(
      /1 changed, 1 new, 1 unchanged.*1 attested case.*will be kept.Old.*Changed.*Pay 10 Pay 20.*New.*Unchanged/,
    );
    expect(screen.queryByText('Twice.')).toBeNull();
    await click('Add all as new cases', 'radio');
    screen.getByText('Twice.');
    button('Import 3 cases');
    await click('Update the cases in the package', 'radio');
    await click(/^Keep the results/, 'checkbox');
    expect(lastRequest().keepResults).toBe(true);
    await click('Update 2 cases');
    expect([sent('import:update'), sent('import:apply')]).toEqual([[['preview', [1, 2]]], []]);
  });
});

test.each([
  ['merged cells', '<tr><td rowspan=2>A<td colspan=2>B<td>C<tr><td>D<td>E<td>F', 'A\tB\t\tC\n\tD\tE\tF'],
  ['lines and quotes', '<tr><td><p>Say\n "hi"</p><p>Go<br>on</p><td>&nbsp;', '"Say ""hi""\nGo\non"\t'],
  ['a numbered list', '<tr><td><ol start=2><li><p>Open<li>Pay</ol>', '"2. Open\n3. Pay"'],
  ['a table in a cell', '<tr><td>A<td><table><tr><td>b<td>c</table>', 'A\tb c'],
])('a pasted table keeps %s', (_, rows, text) => {
  expect(pastedTable(`<style>td {}</style><table>${rows}</table>`, 'plain')).toEqual({
    text,
    pictureCount: 0,
  });
});

test('pasted text without HTML is a table only if it has tabs', () => {
  expect(pastedTable('', 'Title\tSteps').text).toBe('Title\tSteps');
  expect(pastedTable('<p>Hello</p>', 'Hello')).toBeNull();
});
