import { type Display, screen } from 'electron';
import type { Point } from '@shared/evidence/geometry';
import { DESKTOP } from '../../platform';
import type { ScreenChoice } from './camera';

/**
 * Returns the display on which Electron believes the pointer to be. On X11 that may be where the pointer last
 * left one of Exhibit's windows, so use `findDisplay` wherever there is time to wait.
 */
export function guessDisplayUnderPointer(): Display {
  // Wayland does not report the pointer's position.
  return DESKTOP === 'wayland'
    ? screen.getPrimaryDisplay()
    : screen.getDisplayNearestPoint(screen.getCursorScreenPoint());
}

export async function findDisplay(choice: ScreenChoice = 'pointer'): Promise<Display> {
  if (typeof choice === 'object') return displayAt(choice);
  if (DESKTOP !== 'x11' || screen.getAllDisplays().length === 1) return guessDisplayUnderPointer();
  return import('./x11-screen')
    .then(({ queryScreenCentre }) => queryScreenCentre(choice))
    .then(displayAt, guessDisplayUnderPointer);
}

/** Returns the display nearest to a point, which is given in the units in which the system reports clicks. */
export function displayAt({ x, y }: Point): Display {
  if (process.platform === 'win32') return screen.getDisplayNearestPoint(screen.screenToDipPoint({ x, y }));
  // X11 has one scale for all screens.
  const scale = process.platform === 'darwin' ? 1 : screen.getPrimaryDisplay().scaleFactor;
  return screen.getDisplayNearestPoint({ x: Math.round(x / scale), y: Math.round(y / scale) });
}

/** Calls `listener` when a screen is added, removed, moved or resized. Returns a function that unsubscribes. */
export function onDisplaysChanged(listener: () => void): () => void {
  screen
    .on('display-added', listener)
    .on('display-removed', listener)
    .on('display-metrics-changed', listener);
  return () =>
    screen
      .off('display-added', listener)
      .off('display-removed', listener)
      .off('display-metrics-changed', listener);
}
