import type { Phrase } from './phrases';
import type { Regions } from './regions';

/** The height of a line of text, in pixels, on a screen that is not scaled. */
const USUAL_TEXT_HEIGHT = 12;

/** What has been found in the picture around a click. */
export interface Scene {
  regions: Regions;
  /** From top to bottom, and from left to right within a row. */
  phrases: Phrase[];
  /** The typical height of the text in pixels. Distances are measured in it, so they suit any scaling. */
  unit: number;
}

export function sceneOf(regions: Regions, phrases: Phrase[]): Scene {
  const heights = phrases.map(({ height }) => height).sort((a, b) => a - b);
  return { regions, phrases, unit: Math.max(USUAL_TEXT_HEIGHT, heights[(heights.length - 1) >> 1] ?? 0) };
}
