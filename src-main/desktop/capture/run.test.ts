import { expect, test } from 'vitest';
import { createCapture, flush, waitUntil } from '../../testing/capture';

function startRun(plan) {
  const capture = createCapture();
  const { controller, overlays, windows } = capture;
  const window = windows.open(plan);
  controller.toggleBar();
  const bar = () => overlays.showing('bar');
  const fail = async () => {
    const recording = controller.run('fail');
    await (await waitUntil(() => overlays.showing('note'))).send({ type: 'note', text: '' });
    await recording;
  };
  return { ...capture, window, bar, fail };
}

test('a look at the summary page during a run does not change which step gets the next result', async () => {
  const { controller, window } = startRun({ 'Log in': ['Open', 'Submit', 'Log out'], Pay: ['Enter a card'] });
  await controller.run('forward');
  window.evp.setShownCase(null);
  await controller.run('pass');
  expect(window.steps().map(({ status }) => status)).toEqual([null, 'pass', null, null]);
});

test('the end of a run is announced without the mark of success, because cases may have failed', async () => {
  const { controller, windows, overlays } = createCapture();
  windows.open({ Search: [] });
  controller.toggleBar();
  for (const action of ['pass', 'pass', 'next']) await controller.run(action);
  expect(overlays.confirmations.slice(-3)).toEqual([
    { message: 'Run finished: 1 passed.', tone: 'neutral' },
    { message: 'Run finished: 1 passed.', tone: 'neutral' },
    { message: 'This is the last case.', tone: 'neutral' },
  ]);
});

test('a run that was interrupted after a failed step continues in that case', async () => {
  const { controller, window, bar, fail } = startRun({ 'Log in': ['Open', 'Submit'], Pay: ['Enter a card'] });
  await fail();
  controller.toggleBar();
  await flush();
  window.evp.setShownCase(null);
  controller.toggleBar();
  expect(bar().view.run.current).toMatchObject({ title: 'Log in', step: { action: 'Submit' } });
});

test('the last result names its case once the run has gone on, and a finished run leads to the summary', async () => {
  const { controller, window, bar, fail } = startRun({ 'Log in': ['Open'], Pay: ['Enter a card'] });
  await fail();
  expect(bar().view.run.lastResult.message).toBe('“Log in”: Step 1 failed');
  await controller.run('pass');
  await bar().send({ type: 'action', action: 'show-summary' });
  expect([bar(), window.events.at(-1)]).toEqual([undefined, ['command', 'summary']]);
});
