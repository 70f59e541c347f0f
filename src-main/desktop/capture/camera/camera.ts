import type { BrowserWindow } from 'electron';
import { DESKTOP } from '../../platform';
import { systemCamera } from './system-camera';
import type { Still } from './still';
import type { WindowArea } from './window-areas';

export interface Shot {
  /** The screen under the pointer, pixel for pixel. */
  still: Still;
  /** Empty unless asked for, and on a system that does not tell where windows are. */
  windows: WindowArea[];
}

export interface Camera {
  /** Windows in `ignoring` are invisible at the moment, and cover nothing. */
  shoot: (windows?: { ignoring: BrowserWindow[] }) => Promise<Shot>;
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
