// Finds the text that labels a field, a check box or a radio button. Distances are in text heights.
import type { Area, Point } from '@shared/evidence/geometry';
import type { Box } from './boxes';
import { bottomOf, middleOf, rightOf } from './edges';
import type { Phrase } from './phrases';
import { pointsIn, type Region } from './regions';
import type { Scene } from './scene';

const TOGGLE = { minSize: 0.8, maxSize: 2, maxGap: 1 };
/** A circle fills 79% of its bounding box. Letters and most icons fill less. */
const MIN_TOGGLE_FILL = 0.74;
const MAX_GAP = { left: 12, above: 1.5 };
/** The room that a field's border and focus ring may take. */
const BORDER = 0.4;

/** If there is a check box or a radio button at the spot, returns the text that follows it. */
export function labelOfToggle(scene: Scene, spot: Point): Phrase | undefined {
  const { regions, phrases, unit } = scene;
  const label = phrases.find(
    (phrase) =>
      phrase.x > spot.x &&
      phrase.x - spot.x <= (TOGGLE.maxSize + TOGGLE.maxGap) * unit &&
      Math.abs(middleOf(phrase) - spot.y) <= unit,
  );
  const shape = label?.background && regions.shapeAt(spot, label.background);
  if (!label || !shape || !isToggle(shape, unit) || !isLevel(label, shape, unit)) return undefined;
  const gap = label.x - rightOf(shape);
  const before = nearestAtLeft(scene, shape);
  // A shape that is as close to the text before it may belong to that text, like the close icon of a tab.
  const isCloser = !before || shape.x - rightOf(before) > 1.2 * gap;
  return gap >= 0 && gap <= TOGGLE.maxGap * unit && isCloser ? label : undefined;
}

function isToggle({ width, height, pixelCount }: Region, unit: number): boolean {
  return (
    width >= TOGGLE.minSize * unit &&
    width <= TOGGLE.maxSize * unit &&
    Math.abs(width - height) <= 2 &&
    pixelCount >= MIN_TOGGLE_FILL * width * height
  );
}

/** Returns the text left of a field or above it. If there are both, only a colon or closeness decides. */
export function labelOfField(scene: Scene, { region }: Box): Phrase | undefined {
  const surface = scene.regions.at({ x: region.x - 2 * BORDER * scene.unit, y: region.y + scene.unit / 2 });
  if (!surface) return undefined;
  const [left, above] = [labelAtLeft(scene, region, surface), labelAbove(scene, region, surface)];
  if (!left || !above) return left ?? above;
  const marked = [left, above].filter(({ text }) => text.endsWith(':'));
  if (marked.length === 1) return marked[0];
  return region.x - rightOf(left) > 3 * scene.unit ? above : undefined;
}

/** Text that closely follows a colon is a value, in a field whose border may not have been found. */
export function followsLabel(scene: Scene, phrase: Phrase): boolean {
  const before = nearestAtLeft(scene, phrase);
  return before !== undefined && before.text.endsWith(':') && phrase.x - rightOf(before) <= 3 * scene.unit;
}

function labelAtLeft(scene: Scene, field: Area, surface: Region): Phrase | undefined {
  const { regions, unit } = scene;
  const label = nearestAtLeft(scene, field);
  if (label?.background !== surface || field.x - rightOf(label) > MAX_GAP.left * unit) return undefined;
  // An asterisk may follow the label. Anything else in between could be the control that it really labels.
  const x = rightOf(label) + unit;
  const between = { x, y: middleOf(label), width: field.x - BORDER * unit - x, height: 1 };
  return [...pointsIn(between)].every((point) => regions.at(point) === surface) ? label : undefined;
}

function labelAbove({ phrases, unit }: Scene, field: Area, surface: Region): Phrase | undefined {
  const [label, ...others] = phrases.filter(
    (phrase) =>
      bottomOf(phrase) <= field.y &&
      field.y - bottomOf(phrase) <= MAX_GAP.above * unit &&
      rightOf(phrase) > field.x &&
      phrase.x < rightOf(field),
  );
  const fits =
    label?.background === surface && others.length === 0 && Math.abs(label.x - field.x) <= 1.2 * unit;
  return fits ? label : undefined;
}

function nearestAtLeft({ phrases, unit }: Scene, area: Area): Phrase | undefined {
  return phrases
    .filter((phrase) => phrase.x < area.x && rightOf(phrase) <= area.x + 2 && isLevel(phrase, area, unit))
    .sort((a, b) => b.x - a.x)[0];
}

function isLevel(a: Area, b: Area, unit: number): boolean {
  return Math.abs(middleOf(a) - middleOf(b)) <= unit / 2;
}
