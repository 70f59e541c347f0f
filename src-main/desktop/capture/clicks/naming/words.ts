// Checks the words that OCR has recognised against the pixels of the picture.
import type { Area, Point } from '@shared/evidence/geometry';
import type { Word } from '@shared/evidence/picture-text';
import { grown } from '../../camera/areas';
import { type Colour, colourDistance, pointsIn, type Region, type Regions } from './regions';

/** The least difference between a pixel of a letter and its background. */
const MIN_INK = 48;
/** OCR confuses the two cases of these letters, because they differ only in size. */
const SAME_SHAPE_IN_BOTH_CASES = /^[cosuvwxz]\p{Ll}/u;

/** A word whose area is in pixels. */
export interface MeasuredWord extends Word {
  background: Region | undefined;
  /** The sum of the differences between the word's pixels and its background. */
  ink: Colour;
}

export function measure(word: Word, regions: Regions): MeasuredWord {
  const { width, height } = regions.bounds;
  const reported = {
    x: Math.round(word.x * width),
    y: Math.round(word.y * height),
    width: Math.round(word.width * width),
    height: Math.round(word.height * height),
  };
  const background = regions.backgroundOf(grown(reported, 1, 1));
  if (!background) return { ...word, ...reported, background, ink: [0, 0, 0] };
  const isInk = (point: Point): boolean =>
    colourDistance(regions.colourAt(point), background.colour) >= MIN_INK;
  const area = tallestInkedBand(reported, isInk);
  const colours = [...pointsIn(area)].map((point) => regions.colourAt(point));
  const sum = (channel: 0 | 1 | 2): number =>
    colours.reduce((total, colour) => total + colour[channel] - background.colour[channel], 0);
  const isCapital = SAME_SHAPE_IN_BOTH_CASES.test(word.text) && startsTall(area, isInk);
  const text = isCapital ? word.text.charAt(0).toUpperCase() + word.text.slice(1) : word.text;
  return { ...word, ...area, text, background: background.region, ink: [sum(0), sum(1), sum(2)] };
}

/** Trims an area to its rows of letters. OCR sometimes reports twice a word's height. */
function tallestInkedBand(area: Area, isInk: (point: Point) => boolean): Area {
  let [tallest, run] = [{ ...area, height: 0 }, 0];
  for (let y = area.y; y < area.y + area.height; y++) {
    run = [...pointsIn({ ...area, y, height: 1 })].some(isInk) ? run + 1 : 0;
    if (run > tallest.height) tallest = { ...area, y: y + 1 - run, height: run };
  }
  return tallest.height > 0 ? tallest : area;
}

/** Returns whether the first letter of a word reaches clearly higher than most of the word. */
function startsTall(area: Area, isInk: (point: Point) => boolean): boolean {
  const tops = Array.from({ length: area.width }, (_, at) =>
    [...pointsIn({ ...area, x: area.x + at, width: 1 })].findIndex(isInk),
  ).filter((top) => top >= 0);
  const first = Math.min(...tops.slice(0, Math.ceil(0.4 * area.height)));
  return (tops.toSorted((a, b) => a - b)[tops.length >> 1] ?? 0) - first >= 0.14 * area.height;
}
