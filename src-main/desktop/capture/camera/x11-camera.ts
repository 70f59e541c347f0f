import { setTimeout as sleep } from 'node:timers/promises';
import type { BrowserWindow } from 'electron';
import type { Area } from '@shared/evidence/geometry';
import { overlap } from './areas';
import type { Camera } from './camera';
import { type Surface, surfaceAt, windowAreas } from './window-areas';
import { X11Connection } from './x11-connection';

const LOOK_EVERY_MS = 4;
/** A window that was only just shown may not be on the screen yet, and then nothing changes when it goes. */
const LONGEST_WAIT_MS = 150;
/** Without a compositor, the server paints the background and leaves the rest to the application. */
const REPAINT_MS = 30;

export async function connectX11Camera(onLost: () => void): Promise<Camera> {
  const server = await X11Connection.open(onLost);
  await server.pixelsOf({ x: 0, y: 0, width: 1, height: 1 }).catch((error: unknown) => {
    server.close();
    throw error;
  });

  return {
    async shoot(wanted) {
      const screen = await server.screenUnderPointer();
      const [still, surfaces] = await Promise.all([
        server.manyPixelsOf(screen),
        wanted ? surfacesOn(server) : [],
      ]);
      const ignored = wanted?.ignoring.map(idOf) ?? [];
      const inSight = surfaces.filter(({ id }) => !ignored.includes(id));
      return { still, screen, surfaces: inSight, windows: windowAreas(inSight, screen) };
    },

    clicked: ({ surfaces }, point) => Promise.resolve(surfaceAt(surfaces, point, process.pid)),

    async uncover(windows, hide) {
      const covered = await Promise.all(
        windows.map((window) => watch(server, idOf(window)).catch(() => null)),
      );
      hide();
      const deadline = performance.now() + LONGEST_WAIT_MS;
      for (const hasChanged of covered)
        while (hasChanged && !(await hasChanged()) && performance.now() < deadline)
          await sleep(LOOK_EVERY_MS);
      await sleep(REPAINT_MS);
    },
  };
}

function idOf(window: BrowserWindow): number {
  return window.isDestroyed() ? 0 : window.getNativeWindowHandle().readUInt32LE();
}

/** Returns the function that tells whether the screen has changed where a window is now. */
async function watch(server: X11Connection, window: number): Promise<(() => Promise<boolean>) | null> {
  const area = overlap(...(await Promise.all([server.areaOf(window), server.areaOf(server.root)])));
  if (!area) return null;
  const before = await server.pixelsOf(area);
  return async () => !(await server.pixelsOf(area)).pixels.equals(before.pixels);
}

async function surfacesOn(server: X11Connection): Promise<Surface[]> {
  const [managed, topLevel] = await Promise.all([
    server.numbersOf(server.root, '_NET_CLIENT_LIST_STACKING'),
    server.childrenOf(server.root),
  ]);
  // Any of them may close while it is being asked about.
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
    server.numbersOf(id, '_NET_FRAME_EXTENTS'),
    server.numbersOf(id, '_GTK_FRAME_EXTENTS'),
    server.numbersOf(id, 'WM_TRANSIENT_FOR'),
    server.numbersOf(id, '_NET_WM_PID'),
    server.titleOf(id),
  ]);
  if (whole.width * whole.height <= 1) return null;
  const area = widened(
    whole,
    shadow.map((margin) => -margin),
  );
  return {
    id,
    program: server.programOf(id),
    area,
    outerArea: widened(area, frame),
    isPopup: !isManaged,
    owner,
    pid,
    title,
  };
}

function widened({ x, y, width, height }: Area, [left = 0, right = 0, top = 0, bottom = 0]: number[]): Area {
  return { x: x - left, y: y - top, width: width + left + right, height: height + top + bottom };
}
