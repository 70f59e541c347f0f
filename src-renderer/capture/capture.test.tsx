import { answer, emit, sent } from '../../src-main/testing/bridge';
import {
  button,
  CHECKOUT,
  click,
  dialogCloses,
  field,
  LOGIN,
  openPackage,
  show,
  user,
} from '../../src-main/testing/page';
import { act, screen } from '@testing-library/react';
import { beforeEach, expect, test } from 'vitest';
import { BLANK_STEP } from '@shared/package/steps';
import { useCapture } from '../state/capture-state';
import { useStore } from '../state/store';
import { RunInvitation } from '../summary/run-invitation';
import { BarPage } from './bar-page';
import { NotePage } from './note-page';
import { toggleRun } from './start-run';

const STEP = {
  ...BLANK_STEP,
  number: 1,
  action: 'Log in',
  data: 'https://shop.test:8080',
  expected: 'It greets',
};
const RUN = {
  current: {
    title: 'Login',
    status: null,
    number: 2,
    preconditions: 'Logged out',
    data: 'user: qa@example.com\npassword: a: b',
    details: [],
    stepCount: 3,
    step: STEP,
  },
  counts: { pass: 1, fail: 0, blocked: 0, none: 3 },
  lastResult: null,
  isAsking: false,
  isFinished: false,
};

const showBar = (change) =>
  show(() => <BarPage run={{ ...RUN, ...change }} capture={useCapture.getState()} />);
const messages = (type) =>
  sent('overlay:message').flatMap(([message]) => (message.type === type ? message : []));
const actions = () => messages('action').map(({ action }) => action);

beforeEach(() => answer({ 'overlay:message': () => undefined }));

test('the bar shows the whole step and the progress, and a click copies a value of the test data', async () => {
  await showBar();
  expect(screen.getByRole('region', { name: 'Step 1 of 3' }).textContent).toMatch(
    /PreconditionsLogged out.*Log in.*Test data.*ExpectedIt greets/,
  );
  expect(screen.getByRole('progressbar', { name: '1 of 4 done' }).value).toBe(1);
  for (const data of screen.getAllByRole('button', { name: /^Copy/ })) await user.click(data);
  expect(messages('copy').map(({ text }) => text)).toEqual([
    'https://shop.test:8080',
    'qa@example.com',
    'a: b',
  ]);
});

test('on Wayland the bar names commands instead of keys, and shows confirmations', async () => {
  const shortcuts = [{ action: 'pass', keys: 'Ctrl+Alt+P', problem: null }];
  await show(() => (
    <BarPage run={RUN} capture={{ ...useCapture.getState(), shortcuts, needsDesktopKeys: true }} />
  ));
  expect(screen.queryByText(/Ctrl\+Alt/)).toBeNull();
  await click('Copy exhibit capture pass');
  expect(messages('copy')).toEqual([{ type: 'copy', text: 'exhibit capture pass' }]);
  act(() => void emit('confirmation', { message: 'Screenshot added', tone: 'done' }));
  expect(screen.getByRole('heading', { level: 2 }).textContent).toBe('Screenshot added');
  act(() => void emit('confirmation', null));
  expect(screen.queryByText('Screenshot added')).toBeNull();
});

test('the bar has labelled results, offers what to do after a failure, and keeps the captures in a menu', async () => {
  await showBar({
    lastResult: { status: 'fail', message: 'Step 1 failed', canMarkUp: true, canSkipCase: true },
  });
  screen.getByText('Step 1 failed');
  expect(screen.queryByRole('button', { name: 'Capture a Region' })).toBeNull();
  for (const name of [
    'Pass',
    'Fail',
    'Blocked',
    'Undo',
    'Mark Up',
    'Skip Rest of Case',
    'Capture',
    'Capture a Region',
  ])
    await click(name);
  expect(actions()).toEqual(['pass', 'fail', 'blocked', 'undo-result', 'mark-up', 'skip-case', 'region']);
  expect(button('Capture').getAttribute('aria-expanded')).toBe('false');
});

test('the bar shows the fields of a case without steps', async () => {
  await showBar({ current: { ...RUN.current, step: null, details: [{ name: 'Action', value: 'Search' }] } });
  expect(screen.getByRole('region', { name: 'Login' }).textContent).toContain('ActionSearch');
});

test('a finished run shows its summary, and no button for a result', async () => {
  await showBar({ isFinished: true, counts: { pass: 3, fail: 1, blocked: 0, none: 0 } });
  expect(screen.getByRole('heading').textContent).toBe('Run finished: 3 passed, 1 failed.');
  expect(screen.queryByRole('button', { name: 'Pass' })).toBeNull();
});

test.each([
  { canCancel: false, kept: 'No' },
  { canCancel: true, kept: '' },
])(
  'a prompt sends each keystroke, and Escape discards only a quick note: %o',
  async ({ canCancel, kept }) => {
    await show(() => <NotePage heading="Why?" canCancel={canCancel} />);
    await user.keyboard('No{Escape}');
    expect(messages('typing').map(({ text }) => text)).toEqual(['N', 'No']);
    expect(messages('note')).toEqual([{ type: 'note', text: kept }]);
  },
);

test('starting a run asks for the tester’s name only the first time', async () => {
  answer({ 'capture:toggle-bar': () => undefined });
  await show();
  await act(toggleRun);
  expect([button('Start Run').disabled, sent('capture:toggle-bar')]).toEqual([true, []]);
  await user.type(field('Your name'), ' QA team {Enter}');
  await dialogCloses();
  await act(toggleRun);
  expect(sent('settings:change')).toEqual([[{ authorName: 'QA team' }]]);
  expect([sent('capture:toggle-bar').length, screen.queryByRole('dialog')]).toEqual([2, null]);
});

test('the summary offers Start Run until a case has been begun', async () => {
  await show(() => <RunInvitation />);
  button('Start Run');
  act(() => openPackage([{ type: 'set-case', caseId: LOGIN, status: 'pass' }]));
  expect(screen.queryByRole('button', { name: 'Start Run' })).toBeNull();
});

test('a case is not counted as done while the tester works on the steps after its failure', async () => {
  await showBar({
    current: { ...RUN.current, status: 'fail' },
    counts: { pass: 1, fail: 1, blocked: 0, none: 2 },
  });
  expect(screen.getByRole('progressbar', { name: '1 of 4 done' }).value).toBe(1);
});

test.each([
  { number: 1, done: 1 },
  { number: 3, done: 2 },
])(
  'while the tester explains a failure, only the last step completes the case: %o',
  async ({ number, done }) => {
    await showBar({
      current: { ...RUN.current, status: 'fail', step: { ...STEP, number, status: 'fail' } },
      counts: { pass: 1, fail: 1, blocked: 0, none: 2 },
      isAsking: true,
    });
    expect(screen.getByRole('progressbar').value).toBe(done);
  },
);

test('the summary offers to continue a run while a case with steps has no result, unless it is sealed', async () => {
  const pass = (caseId) => ({ type: 'set-case', caseId, status: 'pass' });
  const addStep = { type: 'add-steps', caseId: CHECKOUT, steps: [{ ...BLANK_STEP, id: 'pay' }] };
  openPackage([addStep, pass(LOGIN)]);
  await show(() => <RunInvitation />);
  button('Continue Run');
  screen.getByText('1 case has no result yet.');
  act(() => useStore.setState(({ head }) => ({ head: { ...head, sealCount: 1 } })));
  expect(screen.queryByRole('button', { name: 'Continue Run' })).toBeNull();
  act(() => openPackage([addStep, pass(LOGIN), pass(CHECKOUT)]));
  expect(screen.queryByRole('button', { name: 'Continue Run' })).toBeNull();
});
