import { answer, emit, failWith, sent, storedCase, workspace } from '../src-main/testing/bridge';
import {
  alertText,
  button,
  click,
  dialogCloses,
  EXECUTED_AT,
  field,
  fill,
  LOGIN,
  openPackage,
  show,
  showDialog,
  user,
} from '../src-main/testing/page';
import { act, fireEvent, screen, waitFor, within } from '@testing-library/react';
import { describe, expect, test, vi } from 'vitest';
import { HTTP_PAIR, MARKDOWN } from '@shared/evidence/media-types';
import { BLANK_STEP } from '@shared/package/steps';
import { headView } from '../src-main/formats/evp/views/view';
import { ExecutionTime } from './cases/execution-time';
import { registerCommands } from './commands/registry';
import { NoteEditor } from './evidence/note-editor';
import { TitleField } from './fields/title-field';
import { NewComment } from './review/comment-box';
import { SettingsDialog } from './shell/settings-dialog';
import { ShortcutsDialog } from './shell/shortcuts-dialog';
import { subscribeToCapture, useCapture } from './state/capture-state';
import { edit, moveInHistory } from './state/editing';
import { startComment } from './state/review-state';
import { StepCard } from './steps/step-card';
import { FieldsDialog } from './summary/fields';
import { Dialog } from './ui/dialog';

const undo = () => act(async () => moveInHistory('undo'));
const storedHead = () => headView(workspace.document);
const addNote = (type, text) => ({
  type: 'add-items',
  caseId: LOGIN,
  items: [{ id: 'note', type, content: { text }, caption: 'Receipt' }],
});

describe('the dialog shell', () => {
  const showShell = (run, props = {}) =>
    showDialog(
      <Dialog title="Rename" action={{ label: 'Apply', run }} {...props}>
        <input aria-label="Name" />
      </Dialog>,
    );

  test('focuses the first field, runs the action once however often Enter is pressed, and then closes', async () => {
    let finish;
    const run = vi.fn(() => new Promise((resolve) => (finish = resolve)));
    await showShell(run);
    expect(document.activeElement).toBe(field('Name'));
    await user.keyboard('{Enter}{Enter}');
    expect(run).toHaveBeenCalledOnce();
    screen.getByRole('progressbar', { name: 'Working' });
    finish();
    await dialogCloses();
  });

  test('shows an error until the next attempt, and stays open without one if the user cancels', async () => {
    const run = vi
      .fn()
      .mockImplementationOnce(failWith('The disk is full.'))
      .mockImplementationOnce(failWith('Cancelled.', 'cancelled', 'cancelled'));
    await showShell(run);
    await click('Apply');
    expect(await alertText()).toBe('The disk is full.');
    await click('Apply');
    await waitFor(() => expect(screen.queryByRole('progressbar')).toBeNull());
    expect(screen.queryByRole('alert')).toBeNull();
    screen.getByRole('dialog', { name: 'Rename' });
  });

  test.each([
    ['Escape', () => user.keyboard('{Escape}')],
    // A browser sends this event instead of the key if the focused control has been removed or disabled.
    [
      'Escape without focus',
      () => fireEvent(screen.getByRole('dialog'), new Event('cancel', { cancelable: true })),
    ],
    ['Cancel', () => click('Cancel')],
    ['Close', () => click('Close')],
  ])('%s closes it without running the action, unless mayClose refuses', async (_, dismiss) => {
    const run = vi.fn();
    await showShell(run, { mayClose: vi.fn().mockReturnValueOnce(false) });
    await dismiss();
    screen.getByRole('dialog');
    await dismiss();
    await dialogCloses();
    expect(run).not.toHaveBeenCalled();
  });
});

describe('a live text field', () => {
  const commit = (title, group) => edit('Rename', { type: 'set-case', caseId: LOGIN, title }, group);
  const showTitle = () => show(({ title }) => <TitleField label="Title" title={title} commit={commit} />);

  test('stores each keystroke, and makes one undo step of each visit', async () => {
    await showTitle();
    await user.type(field('Title'), ' ok');
    expect(storedCase(LOGIN).title).toBe('Login ok');
    await user.tab();
    await user.type(field('Title'), '!!');
    await undo();
    expect(field('Title').value).toBe('Login ok');
    await undo();
    expect(field('Title').value).toBe('Login');
  });

  test('keeps a single line free of line breaks', async () => {
    await showTitle();
    await fill('Title', 'Log\nout');
    await user.keyboard('{Enter}');
    expect(storedCase(LOGIN).title).toBe('Log out');
  });

  test('does not send invalid text, and shows the stored text again when focus leaves', async () => {
    await showTitle();
    await user.clear(field('Title'));
    expect(await alertText()).toBe('A title cannot be empty.');
    expect(sent('edit:apply')).toEqual([]);
    await user.tab();
    await waitFor(() => expect(field('Title').value).toBe('Login'));
  });

  test('reports a refused edit, and keeps the typed text while it has focus', async () => {
    answer({ 'edit:apply': failWith('The package is read-only.') });
    await showTitle();
    await user.type(field('Title'), '!');
    expect(await alertText()).toBe('The package is read-only.');
    expect(field('Title').value).toBe('Login!');
  });
});

describe('the note editor', () => {
  const storedText = () => storedCase(LOGIN).items[0].text;
  function showNote(type, text) {
    openPackage([addNote(type, text)]);
    return show(({ items }) => <NoteEditor caseId={LOGIN} item={items[0]} />);
  }

  test('starts at the end of the text, and keeps Windows line endings', async () => {
    await showNote('text/plain', 'one\r\ntwo');
    await user.keyboard('{Enter}3');
    expect(storedText()).toBe('one\r\ntwo\r\n3');
  });

  test('previews Markdown as it is written', async () => {
    await showNote(MARKDOWN, '');
    const preview = within(screen.getByRole('group', { name: 'Preview' }));
    preview.getByText('The preview appears here.');
    await user.paste('# Totals');
    await preview.findByRole('heading', { name: 'Totals' });
    expect(storedText()).toBe('# Totals');
  });

  test('edits one half of an HTTP pair without changing the other', async () => {
    await showNote(HTTP_PAIR, 'GET /a\x1eHTTP/1.1 200');
    await user.keyboard('b');
    await user.type(field('Response'), ' OK');
    expect(storedText()).toBe('GET /ab\x1eHTTP/1.1 200 OK');
  });
});

describe('the text of a step', () => {
  const storedActions = () => storedCase(LOGIN).items.map(({ step }) => step.action);
  const focusMovesTo = (number, label) =>
    waitFor(() => {
      const card = screen.getByRole('group', { name: `Step ${number}` });
      expect(document.activeElement).toBe(within(card).getByLabelText(label));
    });
  function showStep(step, editable = true) {
    openPackage([{ type: 'add-steps', caseId: LOGIN, steps: [{ ...BLANK_STEP, id: 'first', ...step }] }]);
    return show(({ items }) =>
      items.map((item, index) => <StepCard key={item.id} caseId={LOGIN} {...{ item, index, editable }} />),
    );
  }

  test('Enter moves from the action to the expected result, and then to a new step', async () => {
    await showStep();
    await user.type(field('Action'), 'a{Shift>}{Enter}{/Shift}b{Enter}');
    await focusMovesTo(1, 'Expected');
    await user.keyboard('c{Enter}');
    await focusMovesTo(2, 'Action');
    expect(storedCase(LOGIN).items.map(({ step }) => step)).toMatchObject([
      { action: 'a\nb', expected: 'c' },
      BLANK_STEP,
    ]);
  });

  test.each([
    ['Action', ['Open', 'Pay']],
    ['Expected', ['']],
  ])('a list pasted into %s leaves the actions %j', async (label, actions) => {
    await showStep();
    await fill(label, '1. Open\n2. Pay');
    expect(storedActions()).toEqual(actions);
  });

  test.each([
    ['deletes a blank step', {}, []],
    ['keeps a step that has test data', { data: '4111' }, ['']],
    ['keeps a step that has other text', { expected: 'Paid' }, ['']],
  ])('Backspace in an empty field %s', async (_, step, actions) => {
    await showStep(step);
    await user.type(field('Action'), '{Backspace}');
    expect(storedActions()).toEqual(actions);
  });

  test('test data is stored apart from the action, and Enter moves on to the expected result', async () => {
    await showStep({ action: 'Pay' });
    await user.type(field('Test data'), '41{Enter}');
    await focusMovesTo(1, 'Expected');
    expect(storedCase(LOGIN).items[0].step).toMatchObject({ action: 'Pay', data: '41' });
  });

  test('a read-only step shows only the parts that have text', async () => {
    await showStep({ action: 'Pay', data: '4111' }, false);
    screen.getByText('4111');
    screen.getByText('Pay');
    expect(screen.queryByRole('textbox')).toBeNull();
    expect(screen.queryByText('Expected')).toBeNull();
  });
});

describe('the comment box', () => {
  const POST = '{Control>}{Enter}{/Control}';
  const showBox = () => show((view) => <NewComment view={view} />);

  test('requires a name the first time, and remembers it', async () => {
    await showBox();
    await fill('Comment', 'Wrong total');
    await click('Comment');
    expect(storedHead().threads).toEqual([]);
    await fill('Your name', ' Ada ');
    await user.keyboard(POST);
    expect(storedHead().threads).toMatchObject([
      { caseId: LOGIN, itemId: null, comments: [{ author: 'Ada', text: 'Wrong total' }] },
    ]);
    expect(sent('settings:change')).toEqual([[{ authorName: 'Ada' }]]);
    await waitFor(() => expect(field('Comment').value).toBe(''));
  });

  test('keeps the text and its target after Escape, and posts it there', async () => {
    openPackage([addNote('text/plain', '42')], { authorName: 'Ada' });
    await showBox();
    act(() => startComment({ caseId: LOGIN, itemId: 'note' }));
    await user.keyboard('No{Escape}');
    expect(sent('recovery:keep-drafts').at(-1)[1].comments).toMatchObject([{ text: 'No', itemId: 'note' }]);
    await click('Comment');
    expect(storedHead().threads).toMatchObject([{ itemId: 'note', comments: [{ author: 'Ada' }] }]);
  });

  test('posts once if the keys are pressed again before the main process answers', async () => {
    openPackage([], { authorName: 'Ada' });
    answer({ 'edit:apply': () => new Promise(() => undefined) });
    await showBox();
    await fill('Comment', 'Wrong total');
    await user.keyboard(POST + POST);
    expect(sent('edit:apply')).toHaveLength(1);
  });

  test('keeps the text if posting fails, and can try again', async () => {
    openPackage([], { authorName: 'Ada' });
    answer({ 'edit:apply': failWith('The package is read-only.') });
    await showBox();
    await fill('Comment', 'Wrong total');
    await user.keyboard(POST);
    expect(await alertText()).toBe('The package is read-only.');
    expect(field('Comment').value).toBe('Wrong total');
    await user.keyboard(POST);
    expect(sent('edit:apply')).toHaveLength(2);
  });
});

describe('the execution time', () => {
  test.each([
    ['keeps its fractions of a second if it is left alone', null, EXECUTED_AT],
    ['keeps its offset if it is changed', '2026-03-04T09:30', '2026-03-04T09:30:00+05:30'],
  ])('%s', async (_, value, stored) => {
    await show((view) => <ExecutionTime view={view} />);
    await click('Change the execution time');
    // user-event cannot type into the segments of a date input.
    if (value) fireEvent.change(field('Date and time (UTC+05:30)'), { target: { value } });
    await click('Change');
    await dialogCloses();
    expect(storedCase(LOGIN).executedAt).toBe(stored);
  });
});

describe('custom fields', () => {
  const ticket = { id: 'ticket', name: 'Ticket', description: '', primary: true };

  test('only the first field is primary by default', async () => {
    await showDialog(<FieldsDialog />);
    for (const name of ['Ticket', 'Browser']) {
      await click('Add field');
      await fill('Name', ` ${name} `);
      await click('Add');
      await screen.findByRole('button', { name: `Edit ${name}` });
    }
    expect(storedHead().fields).toMatchObject([
      { name: 'Ticket', primary: true },
      { name: 'Browser', primary: false },
    ]);
  });

  test('renaming keeps the id, and a removal can be undone', async () => {
    openPackage([{ type: 'set-field', field: ticket }]);
    await showDialog(<FieldsDialog />);
    await click('Edit Ticket');
    await fill('Name', 'Issue');
    await click('Change');
    await click('Remove Issue');
    expect(storedHead().fields).toEqual([]);
    await click('Undo');
    expect(storedHead().fields).toEqual([{ ...ticket, name: 'Issue' }]);
  });
});

describe('settings and shortcuts', () => {
  const shortcuts = [
    { action: 'screen', keys: 'Ctrl+Alt+S', problem: null },
    { action: 'note', keys: '', problem: null },
    { action: 'region', keys: 'F9', problem: 'Another application uses F9.' },
  ];
  const row = (label) => within(screen.getByText(label).closest('li'));
  function showWithShortcuts(dialog) {
    useCapture.setState({ shortcuts, needsDesktopKeys: false });
    answer({ 'capture:suspend-shortcuts': () => undefined });
    return showDialog(dialog);
  }

  test('each change is stored at once', async () => {
    await showDialog(<SettingsDialog />);
    await user.selectOptions(field('Language'), 'Deutsch');
    await fill('Your name', 'Ada ');
    await click(/^Take a screenshot/, 'checkbox');
    expect(sent('settings:change').flat()).toEqual([
      { language: 'de' },
      { authorName: 'Ada' },
      { shootsWithResult: false },
    ]);
  });

  test('a new shortcut needs a modifier, and the old ones are suspended while it is chosen', async () => {
    await showWithShortcuts(<SettingsDialog />);
    await click('Quick Note: Off');
    await user.keyboard('q');
    expect(sent('capture:suspend-shortcuts')).toEqual([[true]]);
    await user.keyboard('{Control>}{Alt>}q{/Alt}{/Control}');
    expect(sent('settings:change')).toEqual([[{ shortcuts: { note: 'Ctrl+Alt+Q' } }]]);
    expect(sent('capture:suspend-shortcuts')).toEqual([[true], [false]]);
  });

  test('keys that cannot work or are in use are refused with the reason, until others are pressed', async () => {
    registerCommands([{ id: 'export', label: 'Export', keys: 'CmdOrCtrl+Shift+E', run() {} }]);
    await showWithShortcuts(<SettingsDialog />);
    await click('Quick Note: Off');
    const refusal = () => row('Quick Note').queryByRole('alert')?.textContent;
    for (const [keys, reason] of [
      ['{Control>}{PrintScreen}{/Control}', 'Ctrl+PrintScreen cannot be a shortcut, because'],
      ['{Control>}c{/Control}', 'Other applications need Ctrl+C'],
      ['{Control>}{Alt>}s{/Alt}{/Control}', 'Ctrl+Alt+S is already used for “Capture the Screen”.'],
      ['{Control>}{Shift>}e{/Shift}{/Control}', 'Ctrl+Shift+E is already used for “Export”.'],
    ]) {
      await user.keyboard(keys);
      expect(refusal()).toContain(reason);
    }
    fireEvent.keyUp(document.activeElement, { key: 'PrintScreen' });
    expect(refusal()).toContain('PrintScreen cannot be a shortcut');
    expect(sent('settings:change')).toEqual([]);

    await user.keyboard('{F8}');
    expect(refusal()).toBeUndefined();
    expect(sent('settings:change')).toEqual([[{ shortcuts: { note: 'F8' } }]]);
  });

  test('a shortcut is not reset to keys that another action has taken', async () => {
    await showWithShortcuts(<SettingsDialog />);
    act(() => useCapture.setState({ shortcuts: shortcuts.with(0, { ...shortcuts[0], keys: 'Ctrl+Alt+N' }) }));
    await user.click(row('Quick Note').getByText('Reset'));
    expect(row('Quick Note').getByRole('alert').textContent).toContain(
      'already used for “Capture the Screen”',
    );
    expect(sent('settings:change')).toEqual([]);
  });

  test('only on Wayland, Settings and the start of a run name the commands to bind to keys', async () => {
    await showWithShortcuts(<SettingsDialog />);
    answer({ 'capture:state': () => useCapture.getState() });
    await act(subscribeToCapture);
    const publish = (change) => act(() => void emit('capture', { ...useCapture.getState(), ...change }));
    const commands = () => screen.queryAllByText(/^exhibit capture \w+$/);
    const notice = () => screen.queryByText(/such as “exhibit capture pass”/);
    publish({ isBarShown: true });
    expect([commands(), notice()]).toEqual([[], null]);

    publish({ isBarShown: false, needsDesktopKeys: true });
    expect([commands().length, notice()]).toEqual([7, null]);
    expect(screen.queryByText('Keys in any application')).toBeNull();
    await click('Copy exhibit capture pass');
    expect(await navigator.clipboard.readText()).toBe('exhibit capture pass');
    publish({ isBarShown: true });
    expect(notice()).not.toBeNull();
  });

  test('on Wayland, the list of shortcuts names commands instead of keys that may not work', async () => {
    await showWithShortcuts(<ShortcutsDialog />);
    expect(screen.queryByText('In any application')).not.toBeNull();
    act(() => useCapture.setState({ needsDesktopKeys: true }));
    expect(screen.queryByText('In any application')).toBeNull();
    expect(button('Copy exhibit capture screen')).toBeDefined();
  });

  test('Escape stops choosing a shortcut and leaves the dialog open', async () => {
    await showWithShortcuts(<SettingsDialog />);
    await click('Quick Note: Off');
    await user.keyboard('{Escape}');
    expect(button('Quick Note: Off').getAttribute('aria-pressed')).toBe('false');
    expect(sent('settings:change')).toEqual([]);
  });

  test('a default shortcut can be turned off, and one that does not work can be reset', async () => {
    await showWithShortcuts(<SettingsDialog />);
    expect(await alertText()).toBe('Another application uses F9.');
    await user.click(row('Capture the Screen').getByText('Turn off'));
    await user.click(row('Capture a Region').getByText('Reset'));
    expect(sent('settings:change').at(-1)).toEqual([{ shortcuts: { screen: '', region: 'Ctrl+Alt+R' } }]);
  });

  test('the list of shortcuts leaves out those that are turned off', async () => {
    await showWithShortcuts(<ShortcutsDialog />);
    expect(screen.getByText('Capture the Screen').nextSibling.textContent).toBe('Ctrl+Alt+S');
    expect(screen.queryByText('Quick Note')).toBeNull();
  });
});
