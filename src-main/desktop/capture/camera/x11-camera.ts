import { setTimeout as sleep } from 'node:timers/promises';
import type { Area } from '@shared/evidence/geometry';
import { overlap } from './areas';
import type { Camera } from './camera';
import { type Surface, surfaceAt, windowAreas } from './window-areas';
import { nativeIdOf } from './sources';
import { X11Connection } from './x11-connection';
import { chosenScreen } from './x11-screen';

const POLL_INTERVAL_MS = 4;
/**
 * The longest wait for the screen's pixels to change after a window is hidden. A limit is needed, because
 * hiding a window that was not drawn yet changes no pixels.
 */
const MAX_WAIT_MS = 150;
/**
 * How long to wait after hiding a window, so that the application underneath can repaint. Without a
 * compositor, the X server itself paints only the background.
 */
const REPAINT_MS = 30;

export async function connectX11Camera(onLost: () => void): Promise<Camera> {
  const server = await X11Connection.open(onLost);
  await server.pixelsOf({ x: 0, y: 0, width: 1, height: 1 }).catch((error: unknown) => {
    server.close();
    throw error;
  });

  return {
    async takeScreenshot(wanted, choice) {
      const screen = await chosenScreen(server, choice);
      const [bitmap, surfaces] = await Promise.all([
        server.pixelsViaSharedMemory(screen),
        wanted ? surfacesOn(server) : [],
      ]);
      const ignored = wanted?.ignoring.map(nativeIdOf) ?? [];
      const visible = surfaces.filter(({ id }) => !ignored.includes(id));
      return { bitmap, screen, surfaces: visible, windows: windowAreas(visible, screen) };
    },

    clickedWindow: async (screenshot, point) => surfaceAt((await screenshot).surfaces, point, process.pid),

    async uncover(windows, hide) {
      const covered = await Promise.all(
        windows.map((window) => watchPixels(server, nativeIdOf(window)).catch(() => null)),
      );
      hide();
      const deadline = performance.now() + MAX_WAIT_MS;
      for (const hasChanged of covered)
        while (hasChanged && !(await hasChanged()) && performance.now() < deadline)
          await sleep(POLL_INTERVAL_MS);
      await sleep(REPAINT_MS);
    },
  };
}

/**
 * Returns a function that checks whether the pixels in the window's current area have changed. Returns null
 * if the window is off the screen.
 */
async function watchPixels(server: X11Connection, window: number): Promise<(() => Promise<boolean>) | null> {
  const area = overlap(...(await Promise.all([server.areaOf(window), server.areaOf(server.root)])));
  if (!area) return null;
  const before = await server.pixelsOf(area);
  return async () => !(await server.pixelsOf(area)).pixels.equals(before.pixels);
}

async function surfacesOn(server: X11Connection): Promise<Surface[]> {
  const [managed, topLevel] = await Promise.all([
    server.numberProperty(server.root, '_NET_CLIENT_LIST_STACKING'),
    server.childrenOf(server.root),
  ]);
  // A window may close while it is being queried, and is then left out.
  const described = [...new Set([...managed, ...topLevel])].map((id) =>
    surfaceOf(server, id, managed.includes(id)).catch(() => null),
  );
  return (await Promise.all(described)).filter((surface) => surface !== null);
}

async function surfaceOf(server: X11Connection, id: number, isManaged: boolean): Promise<Surface | null> {
  const { isVisible, bypassesWindowManager } = await server.stateOf(id);
  if (!isVisible || !(isManaged || bypassesWindowManager)) return null;
  const [whole, frame, shadow, [owner], [pid], title] = await Promise.all([
    server.areaOf(id),
    server.numberProperty(id, '_NET_FRAME_EXTENTS'),
    server.numberProperty(id, '_GTK_FRAME_EXTENTS'),
    server.numberProperty(id, 'WM_TRANSIENT_FOR'),
    server.numberProperty(id, '_NET_WM_PID'),
    server.titleOf(id),
  ]);
  if (whole.width * whole.height <= 1) return null;
  const area = withMargins(
    whole,
    shadow.map((margin) => -margin),
  );
  return {
    id,
    program: server.programOf(id),
    area,
    outerArea: withMargins(area, frame),
    isPopup: !isManaged,
    owner,
    pid,
    title,
  };
}

function withMargins(
  { x, y, width, height }: Area,
  [left = 0, right = 0, top = 0, bottom = 0]: number[],
): Area {
  return { x: x - left, y: y - top, width: width + left + right, height: height + top + bottom };
}
