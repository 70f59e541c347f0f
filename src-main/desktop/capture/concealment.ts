import { setTimeout as sleep } from 'node:timers/promises';
import type { BrowserWindow } from 'electron';
import type { Camera } from './camera/camera';
import { isWayland } from './refusal';

/** On X11 an empty list of shapes is an empty window, and no list undoes it. */
const SHAPES = {
  none: { x: -2, y: -2, width: 1, height: 1 },
  whole: { x: 0, y: 0, width: 8000, height: 8000 },
};
/** For a window manager's animation, and for the windows underneath to draw what was covered. */
const STEP_ASIDE_MS = process.platform === 'linux' ? 450 : 100;

/** How many reasons each window has to be invisible: a picture may be taken during a recording. */
const reasons = new WeakMap<BrowserWindow, number>();
/** What the pictures that are being taken have in common. */
let underWay: { count: number; uncovered: Promise<void>; afterwards: (() => void)[] } | undefined;

/** Keeps a small window of Exhibit's out of pictures, in its place and order. Returns the function that ends this. */
export function conceal(window: BrowserWindow): () => void {
  const count = (change: number): void => {
    const sum = (reasons.get(window) ?? 0) + change;
    reasons.set(window, sum);
    if (!window.isDestroyed()) setInvisible(window, sum > 0);
  };
  count(1);
  return () => count(-1);
}

function setInvisible(window: BrowserWindow, isInvisible: boolean): void {
  if (process.platform !== 'linux') window.setOpacity(isInvisible ? 0 : 1);
  else if (!isWayland()) window.setShape([isInvisible ? SHAPES.none : SHAPES.whole]);
  else if (isInvisible) window.hide();
  else window.show();
}

/** Windows alone leaves a protected window out of pictures while the user still sees it. */
export function showsInPictures(window: BrowserWindow): boolean {
  return process.platform !== 'win32' && !reasons.get(window);
}

/** Runs `shoot` while `overlays` are out of the picture. They come back however it ends. */
export async function withoutOverlays<T>(
  camera: Camera,
  overlays: BrowserWindow[],
  shoot: () => Promise<T>,
): Promise<T> {
  if (!underWay) {
    const afterwards: (() => void)[] = [];
    const inSight = overlays.filter(showsInPictures);
    const hide = (): void => void afterwards.push(...inSight.map(conceal));
    const uncovered = inSight.length > 0 ? camera.uncover(inSight, hide) : Promise.resolve();
    underWay = { count: 0, uncovered, afterwards };
  }
  const shared = underWay;
  shared.count++;
  try {
    await shared.uncovered;
    return await shoot();
  } finally {
    if (--shared.count === 0) {
      underWay = undefined;
      for (const step of shared.afterwards) step();
    }
  }
}

/** For showing a window, which must not happen in the middle of a picture. */
export function afterPictures(step: () => void): void {
  if (underWay) underWay.afterwards.push(step);
  else step();
}

/** For a capture that is started in one of Exhibit's own windows, which would otherwise fill the picture. */
export async function withWindowAside<T>(window: BrowserWindow, shoot: () => Promise<T>): Promise<T> {
  // A window manager keeps the place and state of a minimised window, but not of a hidden one.
  const minimizes = process.platform === 'linux' && !isWayland();
  const reveal = minimizes ? () => window.isDestroyed() || window.show() : conceal(window);
  if (minimizes) window.minimize();
  try {
    await sleep(STEP_ASIDE_MS);
    return await shoot();
  } finally {
    reveal();
  }
}
