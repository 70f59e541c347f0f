// Names the control at a click. A wrong name is worse than none, so every rule gives up when in doubt.
import type { Area, Point } from '@shared/evidence/geometry';
import type { Rows } from '@shared/evidence/picture-text';
import type { ClickTarget } from '@shared/package/recorded-steps';
import { shorten } from '@shared/text/wording';
import { contains, grown } from '../../camera/areas';
import type { Bitmap } from '../../camera/bitmap';
import { boxAt, isButton, isField, isHighlightedRow, mayHoldTypedText } from './boxes';
import { followsLabel, labelOfField, labelOfToggle } from './labels';
import { type Phrase, phrasesIn } from './phrases';
import { Regions } from './regions';
import { type Scene, sceneOf } from './scene';

const MAX_CHARACTERS = 60;
/** How far beside and how far above or below a text a click still counts as on it, in text heights. */
const REACH = { across: 0.35, down: 0.5 };
const KEY_COMBINATION = /^(?:Ctrl|Alt|Shift|Strg)\s?\+/;

/** Returns the control at `spot`, or null if its name is not certain. `rows` is the text recognised in `bitmap`. */
export function clickTarget(bitmap: Bitmap, spot: Point, rows: Rows): ClickTarget | null {
  const regions = new Regions(bitmap);
  const scene = sceneOf(regions, phrasesIn(rows, regions));
  const toggleLabel = labelOfToggle(scene, spot);
  if (toggleLabel) return named('control', toggleLabel);

  const box = boxAt(scene, spot);
  if (box) {
    if (isButton(scene, box) || isHighlightedRow(scene, box)) return named('control', box.phrases[0]);
    const label = isField(scene, box) ? labelOfField(scene, box) : undefined;
    if (label) return named('field', label);
    if (mayHoldTypedText(scene, box)) return null;
  }
  const phrase = phraseAt(scene, spot);
  return phrase && !followsLabel(scene, phrase) ? named('control', phrase) : null;
}

function phraseAt({ phrases, regions, unit }: Scene, spot: Point): Phrase | undefined {
  const point: Area = { ...spot, width: 0, height: 0 };
  const found = phrases.filter(
    (phrase) =>
      contains(grown(phrase, Math.round(REACH.across * unit), Math.round(REACH.down * unit)), point) &&
      (regions.at(spot) ?? phrase.background) === phrase.background,
  );
  return found.length === 1 ? found[0] : undefined;
}

function named(kind: ClickTarget['kind'], phrase: Phrase | undefined): ClickTarget | null {
  if (!phrase?.isCertain || KEY_COMBINATION.test(phrase.text)) return null;
  return { kind, name: shorten(phrase.text.replace(/:$/, ''), MAX_CHARACTERS) };
}
