import { expect, test } from 'vitest';
import { createCapture, flush } from '../../../testing/capture';
import { ScreenStream } from './screen-stream';
import { StreamCamera } from './stream-camera';

const SLOW_MS = 475;
const SIZE = { width: 2, height: 2 };
const AREAS = [0, 2].map((x) => ({ x, y: 0, ...SIZE }));
const [FRAME, LOSSLESS] = [1, 2];

const frameWith = (changed = []) => ({ ...SIZE, pixels: new Uint8Array(16).fill(FRAME), changed });
/** Tells for each pixel of a screenshot whether it came from the frame or from the lossless picture. */
const originsOf = ({ bitmap }) => [...bitmap.pixels.filter((_, at) => at % 4 === 0)];
const all = (origin) => Array(4).fill(origin);

/** Stands in for the hidden page. It answers at once, with `frame` where the request allows one. */
class FakePage {
  requests = [];
  frame = frameWith();
  answers = true;
  isClosed = false;
  closed = new Promise((resolve) => (this.close = () => resolve((this.isClosed = true))));

  display({ request }) {
    this.requests.push(request);
    const { id, type, needsFrame } = request;
    const hasFrame = type === 'frame-before' || needsFrame || this.frame?.changed.length > 0;
    const answer = { type: 'stream-answer', id, frame: hasFrame ? this.frame : undefined };
    if (id && this.answers) queueMicrotask(() => this.onMessage(answer));
  }
}

function setUp() {
  const { clock } = createCapture();
  const desk = { clock, pages: [], pointer: 0, slowCount: 0, failure: null };
  const indexOf = (point) => (point ? AREAS.findLastIndex(({ x }) => x <= point.x) : desk.pointer);
  desk.camera = new StreamCamera({
    clock,
    findDisplay: async (point) => ({ id: indexOf(point) }),
    async openStreams() {
      if (desk.failure) throw desk.failure;
      return AREAS.map((area, displayId) => {
        desk.pages.push(new FakePage());
        return new ScreenStream({ displayId, area, size: SIZE }, desk.pages.at(-1), clock);
      });
    },
    slowCamera: {
      uncover: (_windows, hide) => (hide(), clock.sleep(35)),
      async takeScreenshot(_windows, point) {
        const screen = AREAS[indexOf(point)];
        desk.slowCount++;
        await clock.sleep(SLOW_MS);
        if (desk.failure) throw desk.failure;
        return { bitmap: { ...SIZE, pixels: Buffer.alloc(16, LOSSLESS) }, screen };
      },
    },
  });
  /** Takes a screenshot, and calls `meanwhile` before the slow camera has answered. */
  desk.shoot = async (meanwhile) => {
    const [screenshot] = await Promise.all([
      desk.camera.takeScreenshot(),
      flush()
        .then(meanwhile)
        .then(() => clock.advance(20_000)),
    ]);
    return originsOf(screenshot);
  };
  return desk;
}

async function opened() {
  const desk = setUp();
  desk.camera.open();
  await flush();
  return desk;
}

const openPages = ({ pages }) => pages.map(({ isClosed }) => !isClosed);

test('streams are open only between open and close, and are replaced when the screens change', async () => {
  const desk = setUp();
  desk.camera.reopen();
  expect([await desk.shoot(), desk.pages]).toEqual([all(LOSSLESS), []]);
  desk.camera.open();
  desk.camera.open();
  await flush();
  expect(openPages(desk)).toEqual([true, true]);
  desk.camera.reopen();
  await flush();
  expect(openPages(desk)).toEqual([false, false, true, true]);
  desk.camera.close();
  desk.camera.open();
  desk.camera.close();
  await flush();
  expect(openPages(desk)).toEqual(Array(6).fill(false));
});

test('a screenshot is lossless, except where the screen under the pointer changed after the request', async () => {
  const desk = await opened();
  desk.pages[1].frame = frameWith([{ x: 1, y: 0, width: 1, height: 2 }]);
  expect(await desk.shoot()).toEqual(all(LOSSLESS));
  desk.pointer = 1;
  expect(await desk.shoot()).toEqual([LOSSLESS, FRAME, LOSSLESS, FRAME]);
});

test('the frame must be from after the overlays were hidden', async () => {
  const { camera, clock, pages, shoot } = await opened();
  const start = clock.now();
  await Promise.all([camera.uncover([], () => {}), clock.advance(50)]);
  await shoot();
  expect(pages[0].requests.slice(1)).toMatchObject([
    { type: 'hold', time: start + 50, uncoveredAt: start + 35 },
    { type: 'release', time: start + 50 + SLOW_MS },
  ]);
});

test('screenshots that come while the slow camera is busy share its next picture, and stay apart', async () => {
  const desk = await opened();
  const changed = [0, 1, 0].map((x, at) => [{ x, y: at >> 1, width: 1, height: 1 }]);
  const [page] = desk.pages;
  const display = page.display.bind(page);
  page.display = (view) => {
    if (view.request.type === 'release') page.frame = frameWith(changed.shift());
    display(view);
  };
  const shots = [];
  for (let count = 0; count < 3; count++) {
    shots.push(desk.camera.takeScreenshot());
    await desk.clock.advance(100);
  }
  await desk.clock.advance(2 * SLOW_MS);
  expect(desk.slowCount).toBe(2);
  expect((await Promise.all(shots)).map(originsOf)).toEqual([
    [FRAME, LOSSLESS, LOSSLESS, LOSSLESS],
    [LOSSLESS, FRAME, LOSSLESS, LOSSLESS],
    [LOSSLESS, LOSSLESS, FRAME, LOSSLESS],
  ]);
});

test('painting on a screenshot does not change another that shares its lossless picture', async () => {
  const { camera, clock } = await opened();
  const both = Promise.all([camera.takeScreenshot(), camera.takeScreenshot()]);
  await clock.advance(SLOW_MS);
  const [painted, other] = await both;
  painted.bitmap.pixels.fill(0);
  expect(originsOf(other)).toEqual(all(LOSSLESS));
});

test.each([
  ['ends', (page) => page.onMessage({ type: 'ended' })],
  ['crashes', (page) => page.close()],
  ['stops answering', (page) => (page.answers = false)],
])('if the stream %s during a screenshot, the slow camera takes over', async (_name, fail) => {
  const desk = await opened();
  desk.pages[0].frame = frameWith([AREAS[0]]);
  expect(await desk.shoot(() => fail(desk.pages[0]))).toEqual(all(LOSSLESS));
  expect(await desk.shoot()).toEqual(all(LOSSLESS));
  expect(openPages(desk)).toEqual([false, false, true, true]);
});

test('a screenshot keeps its frame if the run ends meanwhile', async () => {
  const desk = await opened();
  desk.pages[0].frame = frameWith([AREAS[0]]);
  expect(await desk.shoot(() => desk.camera.close())).toEqual(all(FRAME));
  expect(openPages(desk)).toEqual([false, false]);
});

test('the whole frame is used if the slow camera fails or takes another screen', async () => {
  const desk = await opened();
  desk.pointer = 1;
  const both = Promise.all([desk.camera.takeScreenshot(), desk.camera.takeScreenshot(undefined, AREAS[0])]);
  await desk.clock.advance(SLOW_MS);
  expect((await both).map((screenshot) => [originsOf(screenshot), screenshot.screen])).toEqual([
    [all(LOSSLESS), AREAS[1]],
    [all(FRAME), AREAS[0]],
  ]);
  desk.failure = new Error('Refused');
  expect(await desk.shoot()).toEqual(all(FRAME));
  desk.pages[1].frame = undefined;
  await expect(desk.shoot()).rejects.toThrow('Refused');
});

test('if no stream can be opened, the slow camera gives the picture or the error', async () => {
  const desk = setUp();
  desk.failure = new Error('Refused');
  desk.camera.open();
  expect((await desk.camera.keepHistory()).isLive()).toBe(false);
  await expect(desk.shoot()).rejects.toThrow('Refused');
  desk.failure = null;
  expect(await desk.shoot()).toEqual(all(LOSSLESS));
});

test('the history serves the clicked screen, and goes on in new streams until it is stopped', async () => {
  const { camera, pages } = await opened();
  const history = await camera.keepHistory();
  expect((await history.screenshotBefore({ x: 3, y: 1 }, 70)).screen).toEqual(AREAS[1]);
  expect(pages[1].requests.at(-1)).toMatchObject({ type: 'frame-before', time: 70 });
  expect(await history.screenshotBefore({ x: 4, y: 1 }, 70)).toBeUndefined();
  camera.reopen();
  await flush();
  history.stop();
  camera.reopen();
  await flush();
  expect([2, 4].map((at) => pages[at].requests.map(({ type }) => type))).toEqual([
    ['open', 'start-history', 'stop-history'],
    ['open'],
  ]);
});

test('streams are not opened again if they soon end a second time', async () => {
  const desk = await opened();
  for (const index of [0, 2]) {
    desk.pages[index].close();
    await flush();
  }
  expect(openPages(desk)).toEqual([false, false, false, true]);
});
