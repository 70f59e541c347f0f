import { expect, test } from 'vitest';
import { createCapture } from '../../../testing/capture';
import { RecentScreens } from './recent-screens';

const SCREEN = { x: 0, y: 0, width: 200, height: 100 };

/** Starts a `RecentScreens` whose screenshots say when they were taken, in milliseconds since the start. */
async function started({ history, durationMs = 0 } = {}) {
  const { clock } = createCapture();
  const start = clock.now();
  const camera = { durationMs, failure: null, times: [] };
  const takeScreenshot = async () => {
    if (camera.durationMs > 0) await clock.sleep(camera.durationMs);
    if (camera.failure) throw camera.failure;
    camera.times.push(clock.now() - start);
    return { screen: SCREEN, time: clock.now() - start };
  };
  const recent = new RecentScreens(takeScreenshot, clock, history && (async () => history));
  await Promise.all([recent.start(), clock.advance(durationMs)]);
  const shownFor = async (time, x = 10) => (await recent.before({ x, y: 10, time: start + time })).time;
  return { recent, clock, camera, start, shownFor };
}

function fakeHistory() {
  const history = {
    hasStream: true,
    isLive: () => history.hasStream,
    screenshotBefore: async (_point, time) => (history.hasStream ? { time } : undefined),
    stop: () => (history.isStopped = true),
  };
  return history;
}

test('a click gets the last screenshot that is too old to show its effect', async () => {
  const { clock, shownFor } = await started();
  await clock.advance(300);
  expect([await shownFor(295), await shownFor(294), await shownFor(115)]).toEqual([270, 180, 90]);
});

test('a click gets a new screenshot if the kept ones are later, too old or of another screen', async () => {
  const { clock, camera, shownFor } = await started();
  await clock.advance(300);
  expect([await shownFor(100), await shownFor(300, SCREEN.width)]).toEqual([300, 300]);
  camera.failure = new Error('Refused');
  await clock.advance(400);
  expect(await shownFor(670)).toBe(270);
  await expect(shownFor(671)).rejects.toThrow('Refused');
  camera.failure = null;
  await clock.advance(100);
  expect(await shownFor(800)).toBe(720);
});

test('a slow camera gets longer pauses, but one slow screenshot does not', async () => {
  const slow = await started({ durationMs: 200 });
  await slow.clock.advance(1500);
  expect(slow.camera.times).toEqual([200, 490, 1090, 1690]);

  const { clock, camera } = await started();
  await clock.advance(100);
  camera.durationMs = 200;
  await clock.advance(100);
  camera.durationMs = 0;
  await clock.advance(300);
  expect(camera.times).toEqual([0, 90, 380, 470]);
});

test('nothing is taken or kept after stopping', async () => {
  const { recent, clock, camera, shownFor } = await started();
  await clock.advance(100);
  recent.stop();
  await clock.advance(200);
  expect(camera.times).toEqual([0, 90]);
  expect(await shownFor(200)).toBe(300);
});

test('the frames of a stream serve instead of screenshots, for as long as it works', async () => {
  const history = fakeHistory();
  const { recent, clock, camera, start, shownFor } = await started({ history });
  await clock.advance(200);
  expect([await shownFor(200), camera.times]).toEqual([start + 175, []]);
  history.hasStream = false;
  await clock.advance(100);
  expect(await shownFor(300)).toBe(270);
  recent.stop();
  expect(history.isStopped).toBe(true);
});
