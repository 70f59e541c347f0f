import { expect, test, vi } from 'vitest';
import { createCapture } from '../../../testing/capture';
import { WaylandOverlays } from './wayland-overlays';

/** The texts of the notifications that the desktop shows. */
const shown = vi.hoisted(() => new Set());

vi.mock('electron', () => ({
  app: { name: 'Exhibit', commandLine: { getSwitchValue: () => 'wayland' } },
  Notification: class {
    constructor({ body }) {
      this.body = body;
    }
    show = () => shown.add(this.body);
    close = () => shown.delete(this.body);
  },
}));

function setUp() {
  shown.clear();
  const { clock } = createCapture();
  const overlays = new WaylandOverlays(clock);
  const camera = { uncover: vi.fn(async (_windows, hide) => hide()) };
  /** Resolves with the notifications that are on the screen when a slow screenshot ends. */
  const shoot = () => overlays.withoutOverlays(camera, () => clock.sleep(500).then(() => [...shown]));
  return { clock, overlays, camera, shoot };
}

test('a screenshot waits for a notification to leave the screen, but not for one that has gone', async () => {
  const { clock, overlays, camera, shoot } = setUp();
  for (const pauseMs of [1000, 60_000]) {
    overlays.confirm('Added');
    await clock.advance(pauseMs);
    const [inPicture] = await Promise.all([shoot(), clock.advance(1000)]);
    expect([inPicture, camera.uncover.mock.calls.length]).toEqual([[], 1]);
  }
});

test('a notification that comes during a screenshot is shown after it', async () => {
  const { clock, overlays, shoot } = setUp();
  const shot = shoot();
  await clock.advance(100);
  overlays.confirm('Added');
  await clock.advance(1000);
  expect([await shot, [...shown]]).toEqual([[], ['Added']]);
});
