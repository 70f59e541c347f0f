import { type Area, centreOf, type Point } from '@shared/evidence/geometry';
import type { ScreenChoice } from './camera';
import { X11Connection } from './x11-connection';

let connection: Promise<X11Connection> | undefined;

/** Returns the area of the chosen screen, in physical pixels. */
export async function chosenScreen(server: X11Connection, choice: ScreenChoice = 'pointer'): Promise<Area> {
  if (typeof choice === 'object') return server.screenAt(choice);
  // The window may close while it is being queried.
  const focused = choice === 'focus' ? await focusedWindowCentre(server).catch(() => null) : null;
  return server.screenAt(focused ?? (await server.pointer()));
}

/** Asks the X server for the centre of the chosen screen, over a connection that stays open. */
export async function queryScreenCentre(choice: ScreenChoice): Promise<Point> {
  connection ??= X11Connection.open(() => (connection = undefined));
  return centreOf(await chosenScreen(await connection, choice));
}

/** Returns null if no window has the focus, or one of Exhibit's own. */
async function focusedWindowCentre(server: X11Connection): Promise<Point | null> {
  const [window] = await server.numberProperty(server.root, '_NET_ACTIVE_WINDOW');
  if (!window) return null;
  const [area, [pid]] = await Promise.all([
    server.areaOf(window),
    server.numberProperty(window, '_NET_WM_PID'),
  ]);
  return pid === process.pid ? null : centreOf(area);
}
