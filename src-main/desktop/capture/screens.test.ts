// What the controller does when there is more than one screen.
import { inflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { createCapture, waitUntil } from '../../testing/capture';

const [LEFT, RIGHT] = [0, 200].map((x) => ({ x, y: 0, width: 200, height: 100 }));
const WARNING = 'The system did not say which screen this shows.';
const GREY = 90;

/** The pointer is on the left screen and the focus on the right, until a test changes `desk`. */
function twoScreens() {
  const desk = { pointer: LEFT, focus: RIGHT, screens: [LEFT, RIGHT], isScreenUnknown: false, taken: [] };
  const screenAt = ({ x }) => desk.screens.findLast((screen) => screen.x <= x);
  const camera = {
    async takeScreenshot(_windows, choice = 'pointer') {
      const screen = typeof choice === 'object' ? screenAt(choice) : desk[choice];
      desk.taken.push(screen);
      const bitmap = { width: 200, height: 100, pixels: Buffer.alloc(4 * 200 * 100, GREY) };
      return { bitmap, screen, isScreenUnknown: desk.isScreenUnknown, windows: [], surfaces: [] };
    },
    clickedWindow: async () => ({ isOwn: false, title: 'Shop' }),
  };
  const capture = createCapture();
  const { overlays, screens } = capture;
  Object.assign(screens, {
    camera: async () => camera,
    displayAt: (point) => ({ bounds: screenAt(point) }),
    displayCount: () => desk.screens.length,
    listSources: async () => [{ id: 'screen:0', name: 'Screen 1', thumbnail: { toPNG: () => Buffer.of() } }],
  });
  const open = overlays.open.bind(overlays);
  overlays.open = () => Object.assign(open(), { addImage: () => '' });
  overlays.openFullScreen = (bounds) => Object.assign(overlays.open(), { bounds });
  overlays.concealAll = () => () => {};
  const window = capture.windows.open({ Pay: ['Open', 'Order'] });
  const pictures = () => Promise.all(window.evidence().map((item) => window.contentOf(item)));
  return { ...capture, desk, window, pictures };
}

test('a key takes the screen under the pointer, and a click on the bar the one with the focus', async () => {
  const { controller, overlays, desk } = twoScreens();
  controller.toggleBar();
  for (const action of ['screen', 'pass']) await controller.run(action);
  for (const action of ['screen', 'pass']) await overlays.showing('bar').send({ type: 'action', action });
  expect(desk.taken).toEqual([LEFT, LEFT, RIGHT, RIGHT]);
});

test('a region is repeated on its own screen, and is not cut from another once that is unplugged', async () => {
  const { controller, overlays, desk, pictures } = twoScreens();
  desk.pointer = RIGHT;
  const selecting = controller.run('region');
  const selector = await waitUntil(() => overlays.showing('region'));
  await selector.send({ type: 'region', area: { x: 0, y: 0, width: 0.25, height: 0.5 } });
  await selecting;
  desk.pointer = LEFT;
  await controller.run('same-region');
  desk.screens = [LEFT];
  await controller.run('same-region');
  expect([selector.bounds, ...desk.taken]).toEqual([RIGHT, RIGHT, RIGHT, LEFT]);
  expect((await pictures()).map((png) => png.readUInt32BE(16))).toEqual([50, 50, 200]);
});

test('a picture of an unknown screen is kept, and both its caption and the confirmation say so', async () => {
  const { controller, overlays, desk, window } = twoScreens();
  desk.isScreenUnknown = true;
  await controller.run('screen');
  expect(window.evidence()).toMatchObject([{ caption: WARNING }]);
  expect(overlays.confirmations).toEqual([
    { message: `Screenshot added to step 1 of “Pay”. ${WARNING}`, tone: 'failed' },
  ]);
});

test.each([
  [false, { caption: expect.stringMatching(/Shop$/), hasRing: true }],
  [true, { caption: expect.stringContaining(`Shop · ${WARNING}`), hasRing: false }],
])('a recorded click takes the clicked screen (unknown: %s)', async (isScreenUnknown, expected) => {
  const { controller, overlays, input, clock, desk, window, pictures } = twoScreens();
  desk.isScreenUnknown = isScreenUnknown;
  const finished = controller.run('steps');
  await waitUntil(() => overlays.showing('steps'));
  input.listener.onPress({ x: 300, y: 50, button: 1, time: clock.now(), tick: 0 });
  await Promise.all([controller.run('steps'), finished]);
  const [png] = await pictures();
  // A plain grey picture consists of the row filter's type, the first pixel of each row and zeros.
  const hasRing = inflateSync(png.subarray(png.indexOf('IDAT') + 4)).some((byte) => byte > GREY);
  expect({ caption: window.evidence()[0].caption, hasRing }).toEqual(expected);
  expect(desk.taken.at(-1)).toBe(RIGHT);
});

test('if only one of two screens is listed, it is shown before it is recorded', async () => {
  const { controller, overlays } = twoScreens();
  const recording = controller.run('record');
  const picker = await Promise.race([waitUntil(() => overlays.showing('picker')), recording]);
  expect(picker.view.sources).toMatchObject([{ name: 'Screen 1' }]);
  picker.close();
  await recording;
});
