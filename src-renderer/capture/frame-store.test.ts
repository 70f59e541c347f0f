import { expect, test, vi } from 'vitest';
import { FrameStore } from './frame-store';

const [WIDTH, HEIGHT] = [40, 20];
const PIXELS = WIDTH * HEIGHT;
const plane = (offset, stride) => ({ offset, stride });
const FORMATS = {
  I420: [1.5 * PIXELS, [plane(0, WIDTH), plane(PIXELS, WIDTH / 2), plane(1.25 * PIXELS, WIDTH / 2)]],
  NV12: [1.5 * PIXELS, [plane(0, WIDTH), plane(PIXELS, WIDTH)]],
  BGRA: [4 * PIXELS, [plane(0, 4 * WIDTH)]],
};

/** Returns an empty frame in which the bytes at `marks` are set. */
function frameWith(marks = [], format = 'I420') {
  const [length, layout] = FORMATS[format];
  const bytes = new Uint8Array(length);
  for (const mark of marks) bytes[mark] = 1;
  return { width: WIDTH, height: HEIGHT, bytes, layout };
}

async function addFrames(store, ...times) {
  for (const time of times) await store.add(time, async () => ({ ...frameWith(), time }));
}

async function changesIn(...frames) {
  const store = new FrameStore();
  await addFrames(store, 0);
  store.hold(1, 0, 0);
  for (const frame of frames) await store.add(1, async () => frame);
  return store.release(1).changed;
}

test('a frame is copied only while a shot or the history needs it', async () => {
  const store = new FrameStore();
  const copy = vi.fn(async () => frameWith());
  const isCopied = async () => {
    copy.mockClear();
    await store.add(1, copy);
    return copy.mock.calls.length > 0;
  };
  expect(await isCopied()).toBe(false);
  store.hold(1, 0, 0);
  expect(await isCopied()).toBe(true);
  store.release(1);
  expect(await isCopied()).toBe(false);
  store.setKeepsHistory(true);
  expect(await isCopied()).toBe(true);
  store.setKeepsHistory(false);
  expect(await isCopied()).toBe(false);
});

test.each([
  ['the first from after the request', 150, 0, 200],
  ['not one whose capture may have begun before the overlays were hidden', 150, 150, 300],
  ['none, if none comes', 350, 0, undefined],
])('the frame of a shot is %s', async (_name, time, uncoveredAt, expected) => {
  const store = new FrameStore();
  await addFrames(store, 0);
  store.hold(1, time, uncoveredAt);
  await addFrames(store, 100, 200, 300);
  store.hold(1, time, uncoveredAt);
  expect(store.release(1)?.frame.time).toBe(expected);
});

test('the history gives the last frame up to a time, and keeps only five', async () => {
  const store = new FrameStore();
  store.setKeepsHistory(true);
  await addFrames(store, 100, 200, 300, 400, 500, 600);
  const found = [199, 200, 399, 9000].map((time) => store.frameBefore(time)?.time);
  expect(found).toEqual([undefined, 200, 300, 600]);
});

test.each([
  ['I420', 'brightness', 17 * WIDTH + 33],
  ['I420', 'blue', PIXELS + 8 * (WIDTH / 2) + 16],
  ['I420', 'red', 1.25 * PIXELS + 8 * (WIDTH / 2) + 16],
  ['NV12', 'red', PIXELS + 8 * WIDTH + 33],
  ['BGRA', 'green', 4 * (17 * WIDTH + 33) + 1],
])('in %s, a change of %s marks its tile, up to the edge of the frame', async (format, _part, mark) => {
  expect(await changesIn(frameWith([], format), frameWith([mark], format))).toEqual([
    { x: 32, y: 16, width: 8, height: 4 },
  ]);
});

test('a change counts even if it is undone, and a new size changes everything', async () => {
  expect(await changesIn(frameWith([3]), frameWith([3]))).toEqual([]);
  expect(await changesIn(frameWith(), frameWith([15, 16]), frameWith())).toEqual([
    { x: 0, y: 0, width: 32, height: 16 },
  ]);
  expect(await changesIn(frameWith(), { ...frameWith(), width: HEIGHT, height: WIDTH })).toEqual([
    { x: 0, y: 0, width: WIDTH, height: 16 },
    { x: 0, y: 16, width: WIDTH, height: 4 },
  ]);
});
