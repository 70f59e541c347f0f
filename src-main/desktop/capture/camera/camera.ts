import type { BrowserWindow } from 'electron';
import type { Area, Point } from '@shared/evidence/geometry';
import { DESKTOP } from '../../platform';
import type { Still } from './still';
import { systemCamera } from './system-camera';
import type { Surface, WindowArea } from './window-areas';

export interface Shot {
  /** The screen under the pointer, pixel for pixel. */
  still: Still;
  /** Where that screen is, in the units in which the system tells of clicks. */
  screen: Area;
  /** Empty unless asked for, and on a system that does not tell where windows are. */
  windows: WindowArea[];
  surfaces: Surface[];
}

export interface Camera {
  /** Windows in `ignoring` are invisible at the moment, and cover nothing. */
  shoot: (windows?: { ignoring: BrowserWindow[] }) => Promise<Shot>;
  /** The window at a point of a shot, which has just been clicked. Its title is empty where the system does not tell. */
  clicked: (shot: Shot, point: Point) => Promise<{ isOwn: boolean; title: string }>;
  /** Calls `hide`, and resolves once the screen shows what was under `windows`. */
  uncover: (windows: BrowserWindow[], hide: () => void) => Promise<void>;
}

let chosen: Promise<Camera> | undefined;

/** On X11 the server itself, which answers at once and in real pixels. Elsewhere, and failing that, Electron. */
export function camera(): Promise<Camera> {
  if (DESKTOP !== 'x11') return Promise.resolve(systemCamera);
  return (chosen ??= import('./x11-camera')
    .then(({ connectX11Camera }) => connectX11Camera(() => (chosen = undefined)))
    .catch(() => systemCamera));
}
