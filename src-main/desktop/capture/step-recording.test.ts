import { inflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { createCapture, waitUntil } from '../../testing/capture';

/** The recognised word "Save", in the middle of the area around a click in the middle of the screen. */
const SAVE = { rows: [[{ text: 'Save', x: 0.4, y: 0.4, width: 0.2, height: 0.2, confidence: 96 }]] };

async function startRecording({ plan = { Explore: [] }, ...overrides } = {}) {
  const capture = createCapture(overrides);
  const { controller, windows, overlays, clock, input } = capture;
  const window = windows.open(plan);
  const finished = controller.run('steps');
  const indicator = await waitUntil(() => overlays.showing('steps'));
  return {
    ...capture,
    window,
    indicator,
    finished,
    actions: () => window.steps().map(({ action }) => action),
    async click({ afterMs = 1000, ...press } = {}) {
      await clock.advance(afterMs);
      input.listener.onPress({ x: 100, y: 50, button: 1, time: clock.now(), tick: clock.now(), ...press });
    },
    stop: () => Promise.all([controller.run('steps'), finished]),
  };
}

/** Reads the top left pixel's red value. It follows the first row's filter byte in the image data. */
function shadeOf(png) {
  return inflateSync(png.subarray(png.indexOf('IDAT') + 4))[1];
}

test('each click becomes a step with a picture and the text at the spot, and one undo removes them all', async () => {
  const { click, stop, actions, window, overlays } = await startRecording({ recognise: async () => SAVE });
  for (const button of [1, 2, 3, 4]) await click({ button });
  await stop();
  expect(actions()).toEqual(['Click "Save"', 'Right-click "Save"', 'Middle-click "Save"']);
  expect(window.evidence()).toMatchObject([1, 2, 3].map((stepNumber) => ({ stepNumber, caption: 'Shop' })));
  expect(overlays.confirmations).toEqual([{ message: '3 steps recorded.', tone: 'done' }]);
  window.workspace.undo();
  expect([actions(), window.cases().length]).toEqual([[], 1]);
});

test('the picture shows the screen before the click took effect', async () => {
  const { camera, clock, click, stop, window } = await startRecording();
  camera.shade = 40;
  await clock.advance(170);
  // The screenshot at 180 ms already shows the response to a click that is reported at 190 ms.
  camera.shade = 200;
  await click({ afterMs: 20 });
  await stop();
  expect(shadeOf(await window.contentOf(window.evidence()[0]))).toBe(40);
});

test('with a camera that keeps frames, the picture is the frame before the click, without the overlays', async () => {
  const { camera, overlays, controller, windows, clock, input } = createCapture();
  const window = windows.open({ Explore: [] });
  const frame = await camera.takeScreenshot();
  frame.bitmap.pixels.fill(70);
  let isKept = true;
  camera.keepHistory = async () => ({
    isLive: () => true,
    screenshotBefore: async (_point, time) => (time < clock.now() ? frame : undefined),
    stop: () => (isKept = false),
  });
  // This eraser changes the first pixel's red value, which shows that the frame went through it.
  const takeWithout = (take) => take().then((screenshot) => (screenshot.bitmap.pixels[2]++, screenshot));
  overlays.openEraser = async () => ({ takeWithout, close() {} });
  const finished = controller.run('steps');
  await waitUntil(() => overlays.showing('steps'));
  input.listener.onPress({ x: 100, y: 50, button: 1, time: clock.now(), tick: 0 });
  await Promise.all([controller.run('steps'), finished]);
  expect([shadeOf(await window.contentOf(window.evidence()[0])), isKept]).toEqual([71, false]);
});

test.each([
  ['quick', { afterMs: 200 }, ['Double-click the marked spot']],
  ['slow', { afterMs: 400 }, ['Click the marked spot', 'Click the marked spot']],
  ['distant', { afterMs: 200, x: 120 }, ['Click the marked spot', 'Click the marked spot']],
])('a %s second click', async (_kind, second, expected) => {
  const { click, stop, actions } = await startRecording();
  await click();
  await click(second);
  await stop();
  expect(actions()).toEqual(expected);
});

test('typing becomes one step between clicks, and one at the end', async () => {
  const { click, stop, actions, input } = await startRecording();
  input.listener.onTyping();
  input.listener.onTyping();
  await click();
  input.listener.onTyping();
  await stop();
  expect(actions()).toEqual(['Type some text', 'Click the marked spot', 'Type some text']);
});

test('clicks and typing in Exhibit itself are not recorded', async () => {
  const { click, stop, actions, input, camera, overlays } = await startRecording();
  camera.windowUnderPointer = { isOwn: true, title: 'Exhibit' };
  input.isFocused = true;
  await click();
  input.listener.onTyping();
  await stop();
  expect([actions(), overlays.confirmations[0].message]).toEqual([[], 'No click was recorded.']);
});

test('in a planned step, a click adds a captioned picture and no step', async () => {
  const { click, stop, actions, window } = await startRecording({
    plan: { Pay: ['Enter a card'] },
    recognise: async () => SAVE,
  });
  await click();
  await stop();
  expect(actions()).toEqual(['Enter a card']);
  expect(window.evidence()).toMatchObject([{ stepNumber: 1, caption: 'Click "Save" · Shop' }]);
});

test('recognised text does not replace what the tester has typed meanwhile', async () => {
  let finishRecognition;
  const { click, stop, actions, window } = await startRecording({
    recognise: () => new Promise((resolve) => (finishRecognition = resolve)),
  });
  await click();
  await waitUntil(() => finishRecognition);
  const [{ id: caseId, items }] = window.cases();
  window.evp.apply([{ type: 'set-step', caseId, stepId: items[0].id, action: 'Save the order' }], 'Edit');
  finishRecognition(SAVE);
  await stop();
  expect(actions()).toEqual(['Save the order']);
});

test('clicks that come faster than they can be stored keep their steps, and the user is told of the missing pictures', async () => {
  const { input, clock, stop, actions, window, overlays } = await startRecording();
  for (let index = 0; index < 22; index++)
    input.listener.onPress({ x: 9 * index, y: 50, button: 1, time: clock.now(), tick: 0 });
  await stop();
  expect([actions().length, window.evidence().length]).toEqual([22, 20]);
  expect(overlays.confirmations[0].message).toMatch(/^2 clicks have no picture/);
});

test('a pause stops the input hook and the screenshots until the recording is resumed', async () => {
  const { indicator, input, clock, click, stop, actions } = await startRecording();
  indicator.send({ type: 'action', action: 'pause' });
  await clock.advance(1000);
  expect([indicator.view.isPaused, input.listener, clock.timers.size]).toEqual([true, null, 0]);
  indicator.send({ type: 'action', action: 'pause' });
  await click();
  await stop();
  expect(actions()).toHaveLength(1);
});

test('if the input hook fails, the steps so far are kept and the error is shown', async () => {
  const { click, input, finished, actions, overlays, controller } = await startRecording();
  await click();
  input.listener.onError(new Error('The hook crashed.'));
  await finished;
  expect([actions().length, controller.state.isRecordingSteps]).toEqual([1, false]);
  expect(overlays.confirmations).toEqual([{ message: 'The hook crashed.', tone: 'failed' }]);
});

test('closing the window ends the recording, after the last click is written', async () => {
  const { click, window, actions, input, overlays, controller } = await startRecording();
  await click();
  await window.close();
  expect(actions()).toHaveLength(1);
  expect([input.listener, overlays.windows.size, controller.state.isRecordingSteps]).toEqual([
    null,
    0,
    false,
  ]);
});

test('the recording also ends if its package is replaced in the same window', async () => {
  const { window, input, clock, overlays } = await startRecording();
  await window.closePackage();
  await clock.advance(1000);
  expect([input.listener, overlays.windows.size, clock.timers.size]).toEqual([null, 0, 0]);
});

test('two quick presses of the key start and stop one recording', async () => {
  const { controller, windows, overlays } = createCapture();
  await Promise.all([controller.run('steps'), controller.run('steps')]);
  expect([windows.all().length, overlays.windows.size, controller.state.isRecordingSteps]).toEqual([
    1,
    0,
    false,
  ]);
});

test('where clicks cannot be heard, the recorder is refused before it opens a package or watches the screens', async () => {
  const { controller, windows, overlays, input } = createCapture();
  input.assertAvailable = input.listen = () => Promise.reject(new Error('Not on this system.'));
  const states = [];
  windows.onChange(() => states.push(controller.state.isRecordingSteps));
  await controller.run('steps');
  expect(overlays.confirmations).toEqual([{ message: 'Not on this system.', tone: 'failed' }]);
  expect([windows.all().length, states.includes(true)]).toEqual([0, false]);
});
