import { expect, test } from 'vitest';
import { createCapture, flush } from '../../../testing/capture';
import { SharedSource } from './shared-source';
import { IDLE_SHARING_MS, WaylandCamera } from './wayland-camera';

/** Stands in for the hidden page and the desktop's share dialog. Its screen has one shade. */
class FakeSharePage {
  isOpen = true;
  closed = new Promise((resolve) => (this.onClosed = resolve));

  show(shade) {
    this.shade = shade;
    this.onMessage({ type: 'share-changed' });
  }

  cancel() {
    this.onMessage({ type: 'ended' });
  }

  display({ wantsFrame }) {
    if (wantsFrame && this.isOpen)
      this.onMessage({
        type: 'share-frame',
        width: 50,
        height: 50,
        pixels: Buffer.alloc(10_000, this.shade),
      });
  }

  close() {
    this.isOpen = false;
    this.onClosed();
  }
}

function setUp() {
  const { clock } = createCapture();
  const [dialogs, refusals] = [[], []];
  const share = () => {
    dialogs.push(new FakeSharePage());
    return new SharedSource(dialogs.at(-1), clock);
  };
  const camera = new WaylandCamera(share, clock, ({ message }) => refusals.push(message));
  /** Resolves with the shade in the screenshot, or with the message of its error. */
  const shoot = () =>
    camera.takeScreenshot().then(
      ({ bitmap }) => bitmap.pixels[0],
      ({ message }) => message,
    );
  return { camera, clock, dialogs, refusals, shoot };
}

const REFUSAL = expect.stringContaining('the screen was not shared');

test('a run asks once, at its start, however long it takes', async () => {
  const { camera, clock, dialogs, shoot } = setUp();
  camera.setInUse(true);
  expect(dialogs).toHaveLength(1);
  for (const shade of [1, 2]) {
    dialogs[0].show(shade);
    const shot = shoot();
    await clock.advance(2 * IDLE_SHARING_MS);
    expect(await shot).toBe(shade);
  }
  expect(dialogs).toMatchObject([{ isOpen: true }]);
  camera.setInUse(false);
  await clock.advance(IDLE_SHARING_MS);
  expect(dialogs).toMatchObject([{ isOpen: false }]);
});

test('outside a run, screenshots share one dialog, and sharing ends some time after the last', async () => {
  const { clock, dialogs, shoot } = setUp();
  const shots = [shoot(), shoot()];
  dialogs[0].show(1);
  await clock.advance(IDLE_SHARING_MS - 1000);
  shots.push(shoot());
  await clock.advance(IDLE_SHARING_MS - 1000);
  expect(await Promise.all(shots)).toEqual([1, 1, 1]);
  expect(dialogs).toMatchObject([{ isOpen: true }]);
  await clock.advance(1000);
  expect(dialogs).toMatchObject([{ isOpen: false }]);
});

test('Cancel is reported, and only a screenshot asks again', async () => {
  const { camera, dialogs, refusals, shoot } = setUp();
  camera.setInUse(true);
  dialogs[0].cancel();
  await flush();
  camera.setInUse(true);
  expect([dialogs.length, refusals]).toEqual([1, [REFUSAL]]);
  const shot = shoot();
  dialogs[1].cancel();
  expect(await shot).toEqual(REFUSAL);
});

test('a screenshot fails, and does not give an old picture, if the user stops the sharing', async () => {
  const { camera, clock, dialogs, shoot } = setUp();
  camera.setInUse(true);
  dialogs[0].show(1);
  const shot = shoot();
  dialogs[0].cancel();
  await clock.advance(1000);
  expect(await shot).toEqual(REFUSAL);
});

test('a screenshot waits until the overlays have faded, but not for a screen that is never still', async () => {
  const { camera, clock, dialogs, shoot } = setUp();
  camera.setInUse(true);
  dialogs[0].show(9);
  const slowOverlay = { webContents: { executeJavaScript: () => clock.sleep(100) } };
  const shot = camera.uncover([slowOverlay], () => undefined).then(shoot);
  // A frame arrives that still shows the overlay.
  dialogs[0].show(9);
  await clock.advance(600);
  for (const shade of [2, 1, 0]) {
    dialogs[0].show(shade);
    await clock.advance(100);
  }
  await clock.advance(200);
  expect(await shot).toBe(0);

  dialogs[0].show(0);
  const ofVideo = shoot();
  for (let shade = 1; shade < 20; shade++) {
    await clock.advance(100);
    dialogs[0].show(shade);
  }
  expect(await ofVideo).toBe(6);
});

test('a screenshot that waited for the dialog has the time of its picture, not that of the key', async () => {
  const { camera, clock, dialogs } = setUp();
  const { controller, windows } = createCapture({ clock, screens: { camera: async () => camera } });
  const window = windows.open({ Pay: [] });
  const keyTime = clock.now();
  const added = controller.run('screen');
  await clock.advance(60_000);
  dialogs[0].show(1);
  await Promise.all([added, clock.advance(1000)]);
  expect(Date.parse(window.evidence()[0].capturedAt) - keyTime).toBeGreaterThanOrEqual(60_000);
});
