import { setTimeout as sleep } from 'node:timers/promises';
import type { BrowserWindow } from 'electron';
import { concealingOn, DESKTOP } from '../platform';
import type { Camera } from './camera/camera';

/** On X11 an empty list of shapes is an empty window, and no list undoes it. */
const SHAPES = {
  none: { x: -2, y: -2, width: 1, height: 1 },
  whole: { x: 0, y: 0, width: 8000, height: 8000 },
};
const CONCEALING = concealingOn(DESKTOP);

/** How many reasons each window has to be invisible: a picture may be taken during a recording. */
const reasons = new WeakMap<BrowserWindow, number>();
/** Keys that follow each other within this time are one burst. */
const BURST_GAP_MS = 300;

/** The pictures of one burst, during which nothing appears and nothing else takes the machine's time. */
interface Burst {
  shooting: number;
  uncovered: Promise<void>;
  afterwards: (() => void)[];
  end?: NodeJS.Timeout;
}
let burst: Burst | undefined;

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
  if (CONCEALING.overlay === 'opacity') window.setOpacity(isInvisible ? 0 : 1);
  else if (CONCEALING.overlay === 'shape') window.setShape([isInvisible ? SHAPES.none : SHAPES.whole]);
  else if (isInvisible) window.hide();
  else window.show();
}

export function showsInPictures(window: BrowserWindow): boolean {
  return !CONCEALING.isLeftOutOfPictures && !reasons.get(window);
}

/** Runs `shoot` while `overlays` are out of the picture. They come back however it ends. */
export async function withoutOverlays<T>(
  camera: Camera,
  overlays: BrowserWindow[],
  shoot: () => Promise<T>,
): Promise<T> {
  const current = (burst ??= beginBurst(camera, overlays.filter(showsInPictures)));
  clearTimeout(current.end);
  current.shooting++;
  try {
    await current.uncovered;
    return await shoot();
  } finally {
    if (--current.shooting === 0) current.end = setTimeout(endBurst, BURST_GAP_MS);
  }
}

function beginBurst(camera: Camera, inSight: BrowserWindow[]): Burst {
  const afterwards: (() => void)[] = [];
  const hide = (): void => void afterwards.push(...inSight.map(conceal));
  return {
    shooting: 0,
    afterwards,
    uncovered: inSight.length > 0 ? camera.uncover(inSight, hide) : Promise.resolve(),
  };
}

function endBurst(): void {
  const steps = burst?.afterwards ?? [];
  burst = undefined;
  for (const step of steps) step();
}

/** For showing a window, or for heavy work: neither may happen in the middle of a burst. */
export function afterPictures(step: () => void): void {
  if (burst) burst.afterwards.push(step);
  else step();
}

/** For a capture that is started in one of Exhibit's own windows, which would otherwise fill the picture. */
export async function withWindowAside<T>(window: BrowserWindow, shoot: () => Promise<T>): Promise<T> {
  const minimizes = CONCEALING.minimizesOwnWindow;
  const reveal = minimizes ? () => window.isDestroyed() || window.show() : conceal(window);
  if (minimizes) window.minimize();
  try {
    await sleep(CONCEALING.stepAsideMs);
    return await shoot();
  } finally {
    reveal();
  }
}
