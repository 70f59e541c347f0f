// Tells buttons, fields and highlighted rows apart. Distances are in text heights.
import type { Point } from '@shared/evidence/geometry';
import { bottomOf, middleOf, rightOf } from './edges';
import type { Phrase } from './phrases';
import { type Colour, colourDistance, pointsIn, type Region } from './regions';
import type { Scene } from './scene';

/** A higher box holds several lines. */
const MAX_LINE_HEIGHT = 4.5;
/** Typed text starts at most this far from the edge of its field. */
const MAX_FIELD_PADDING = 1.8;
/** A text area has less padding than a page or a panel. */
const MAX_TEXT_AREA_PADDING = 1.3;
/** A button has at least this much room on each side of its text. A field that is full has less. */
const MIN_BUTTON_PADDING = 0.4;
/** The least difference between the colour channels of a selection colour. Fields are grey or pale. */
const MIN_SATURATION = 60;
const MIN_BORDER_CONTRAST = 8;

/** A rectangle of one colour, and the phrases on it. */
export interface Box {
  region: Region;
  colour: Colour;
  phrases: Phrase[];
}

/** Returns the innermost rectangle around a point, if its top edge is in the picture. */
export function boxAt({ regions, phrases, unit }: Scene, spot: Point): Box | undefined {
  const region = regions.at(spot) ?? regions.around(spot)[0];
  if (!region || region.y === 0) return undefined;
  // Rounded corners and highlights make the outermost rows unreliable.
  const isFilled = (y: number): boolean =>
    [...pointsIn({ ...region, y, height: 1 })].filter((point) => regions.at(point) === region).length >
    0.7 * (region.width - unit);
  if (!isFilled(region.y + 1) || !isFilled(bottomOf(region) - 1)) return undefined;
  const colour = regions.colourAt({ x: region.x + region.width / 2, y: region.y + 1 });
  return { region, colour, phrases: phrases.filter(({ background }) => background === region) };
}

function isOneLine({ unit }: Scene, { region }: Box): boolean {
  return region.height <= MAX_LINE_HEIGHT * unit;
}

/** A button has one text in its centre, possibly after an icon. */
export function isButton(scene: Scene, box: Box): boolean {
  const { region, phrases } = box;
  const [phrase] = phrases;
  if (!phrase || phrases.length > 1 || !isOneLine(scene, box)) return false;
  if (region.x === 0 || rightOf(region) === scene.regions.bounds.width) return false;
  const after = rightOf(region) - rightOf(phrase);
  const isBalanced = (before: number): boolean =>
    Math.min(before, after) >= MIN_BUTTON_PADDING * scene.unit &&
    Math.abs(before - after) <= 0.35 * scene.unit;
  return isBalanced(phrase.x - region.x) || isBalanced(blankWidthAtLeft(scene, box, phrase));
}

function blankWidthAtLeft({ regions }: Scene, { region }: Box, phrase: Phrase): number {
  const row = [...pointsIn({ x: region.x, y: middleOf(phrase), width: phrase.x - region.x, height: 1 })];
  return row.findIndex((point, at) => at > 1 && regions.at(point) !== region);
}

/** The row of a menu or a list has a selection colour, or its text lines up with that of the next row. */
export function isHighlightedRow(scene: Scene, box: Box): boolean {
  const { region, colour, phrases } = box;
  const [first, second] = phrases;
  if (!first || phrases.length > 2 || !isOneLine(scene, box)) return false;
  // A second text is the keyboard shortcut of a row in a menu. Anything else makes this a bar of controls.
  if (second && !/\+|^F\d+$/.test(second.text)) return false;
  const isNeighbour = (other: Phrase): boolean =>
    other.background !== undefined &&
    other.background.height > 1.5 * region.height &&
    Math.abs(other.x - first.x) <= 2 &&
    Math.abs(Math.abs(middleOf(other) - middleOf(first)) - region.height) <= 0.25 * region.height;
  const isIndented = first.x - region.x > MAX_FIELD_PADDING * scene.unit;
  if (rightOf(region) === scene.regions.bounds.width) return false;
  return (
    (isSaturated(colour) && first.x - region.x < 4 * scene.unit) ||
    ((isIndented || !hasBorder(scene, box)) && scene.phrases.some(isNeighbour))
  );
}

function isSaturated(colour: Colour): boolean {
  return Math.max(...colour) - Math.min(...colour) >= MIN_SATURATION;
}

/** A field has a border, and is empty or has text that starts in its top left corner. */
export function isField(scene: Scene, box: Box): boolean {
  const { region, colour } = box;
  if (region.x === 0 || region.width < 2.5 * scene.unit || isSaturated(colour) || !hasBorder(scene, box))
    return false;
  return box.phrases.length === 0 ? isOneLine(scene, box) : startsInCorner(scene, box);
}

/** Returns whether the text in a box could have been typed, as in an address bar or an editor. */
export function mayHoldTypedText(scene: Scene, box: Box): boolean {
  if (!isOneLine(scene, box)) return startsInCorner(scene, box);
  // Three or more separate texts are a menu bar or a row of a table. A short box is a tab.
  return box.phrases.length < 3 && (startsInCorner(scene, box) || box.region.width > 15 * scene.unit);
}

function startsInCorner(scene: Scene, box: Box): boolean {
  const { region } = box;
  const [first] = box.phrases;
  if (!first) return false;
  if (isOneLine(scene, box)) return first.x - region.x <= MAX_FIELD_PADDING * scene.unit;
  return Math.max(first.x - region.x, first.y - region.y) <= MAX_TEXT_AREA_PADDING * scene.unit;
}

/** Returns whether a line left of the box differs both from the box and from what lies beyond the line. */
function hasBorder({ regions, unit }: Scene, { region }: Box): boolean {
  const colourAt = (offset: number): Colour =>
    regions.colourAt({ x: region.x - offset, y: middleOf(region) });
  const reach = Math.round(unit / 3);
  const [inside, outside] = [colourAt(0), colourAt(reach)];
  return Array.from({ length: reach - 1 }, (_, at) => colourAt(at + 1)).some(
    (line) => Math.min(colourDistance(line, inside), colourDistance(line, outside)) >= MIN_BORDER_CONTRAST,
  );
}
