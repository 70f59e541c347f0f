/** The one usual width that a rounder number lies next to. */
const LAPTOP_WIDTH = 1366;

/**
 * A screen's width or height in pixels, from the rounded figure that Electron gives: at 150%, 1,707 may stand
 * for anything from 2,559 to 2,562. Screens come in round numbers, so it is the one that halves most often.
 */
export function physicalLength(scaled: number, scaleFactor: number): number {
  if (Number.isInteger(scaleFactor)) return scaled * scaleFactor;
  const roundness = (length: number): number => (length === LAPTOP_WIDTH ? Infinity : length & -length);
  let best = Math.round(scaled * scaleFactor);
  for (let length = Math.floor((scaled - 1) * scaleFactor) + 1; length < (scaled + 1) * scaleFactor; length++)
    if (roundness(length) > roundness(best)) best = length;
  return best;
}
