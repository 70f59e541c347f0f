import { expect, test } from 'vitest';
import { createCapture } from '../../testing/capture';

test('a look at the summary page during a run does not change which step gets the next result', async () => {
  const { controller, windows } = createCapture();
  const window = windows.open({ 'Log in': ['Open the page', 'Submit', 'Log out'], Pay: ['Enter a card'] });
  controller.toggleBar();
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
