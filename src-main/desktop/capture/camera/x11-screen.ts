import { centreOf, type Point } from '@shared/evidence/geometry';
import { X11Connection } from './x11-connection';

let connection: Promise<X11Connection> | undefined;

/** Asks the X server for the centre of the screen under the pointer, over a connection that stays open. */
export async function queryScreenCentre(): Promise<Point> {
  connection ??= X11Connection.open(() => (connection = undefined));
  return centreOf(await (await connection).screenUnderPointer());
}
