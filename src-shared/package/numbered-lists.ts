// Splits a numbered list as a reader would, also if its numbers restart, repeat, skip or share a line.
import { type ListMark, listMarksIn } from './list-marks';

export interface NumberedLine {
  number: number;
  text: string;
}

export interface NumberedList {
  /** The text before the first item. */
  introduction: string;
  items: NumberedLine[];
  /** True if the items name their steps, as in "Step 2:". */
  namesSteps: boolean;
}

/** A number that is further ahead than this belongs to the text, such as a status code. */
const MAX_SKIP = 30;
const MIN_GAP_FOR_BREAK = 8;
const CJK = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}]/u;
/** After these words a number belongs to the sentence: "Set the amount to 2. Save". */
const LEADS_TO_NUMBER =
  /(?:(?<!\p{L})(?:to|of|is|be|by|than|and|or|from|see|repeat|steps?|version|am|im|vom|zum|den|der|auf)|[=<>+#$€£]) $/iu;
const COUNTED_THING = /\b(?:page|line|row|item|option|tab|level|number|user|value|quantity) $/i;
const FILE_OR_HOST =
  /^(?:x|png|jpe?g|gif|pdf|txt|csv|docx?|xlsx?|zip|html?|com|org|net)\b|^[a-z\d-]+\.[a-z]{2}/;

/** Returns null if the text has no numbered list. Lists inside an item stay in its text. */
export function numberedList(text: string): NumberedList | null {
  // "2 Save" may be an item, but "2 books" is not.
  const all = listMarksIn(text).filter(({ isWeak, end }) => !isWeak || !/\p{Ll}/u.test(text.charAt(end)));
  const first = firstMark(text, all);
  if (!first) return null;
  // "Step 3:" may continue "2.", but plain numbers under "Step 2:" are an inner list.
  const kinds = first.kind === 'digits' ? ['digits', 'named'] : [first.kind];
  const later = all.filter(({ start, kind }) => start > first.start && kinds.includes(kind));
  const marks = outerMarks(text, first, later);
  const introduction = text.slice(0, first.start).trim();
  if (marks.length === 1 && (introduction !== '' || first.kind === 'letter' || first.isWeak)) return null;
  return {
    introduction,
    namesSteps: first.kind === 'named',
    items: marks.map(({ number, end }, index) => ({
      number,
      text: text.slice(end, marks[index + 1]?.start).trim(),
    })),
  };
}

function firstMark(text: string, marks: readonly ListMark[]): ListMark | undefined {
  const textStart = text.search(/\S/);
  return marks.find(({ start, number, kind, isWeak, startsLine, gap }) => {
    if (isWeak) return number === 1;
    if (start === textStart) return kind !== 'letter' || number === 1;
    if (startsLine) return number === 1 || (number === 2 && kind !== 'letter');
    return number === 1 && /\D[:：.。]$/.test(text.slice(Math.max(0, start - gap - 2), start - gap));
  });
}

/** Picks the marks that start an item of the outermost list. */
function outerMarks(text: string, first: ListMark, marks: readonly ListMark[]): ListMark[] {
  const lineMarks = marks.filter(({ startsLine }) => startsLine);
  const lastWithNumber = new Map(lineMarks.map((mark) => [mark.number, mark]));
  const outer = [first];
  let [last, linesPassed] = [first, 0];
  let lineGap = first.startsLine ? first.gap : 0;
  let inner: ListMark | undefined;

  const isSetOff = (mark: ListMark): boolean => mark.style !== last.style || mark.gap > lineGap;
  const isInner = (mark: ListMark, next?: ListMark): boolean => {
    const continuesOuter = mark.number === last.number + 1;
    if (inner && mark.number === inner.number + 1 && mark.style === inner.style)
      return isSetOff(inner) ? isSetOff(mark) : !continuesOuter || lastWithNumber.get(mark.number) !== mark;
    if (mark.number !== 1) return !continuesOuter && mark.gap > lineGap + 1;
    const followsColon = /[:：]\s*$/.test(text.slice(Math.max(0, mark.start - 12), mark.start));
    // In a list that numbers every item 1, only the first has lost its indentation.
    if (last.number === 1 && mark.style === last.style) return next?.number === 2;
    return isSetOff(mark) || followsColon;
  };

  for (const [index, mark] of marks.entries()) {
    if (mark.startsLine) {
      linesPassed++;
      if (mark.number > last.number + MAX_SKIP) continue;
      if ((first.kind === 'letter' || mark.isWeak) && mark.number !== last.number + 1) continue;
      if (mark.isWeak && lastWithNumber.get(mark.number) !== mark) continue;
      inner = last.number > 0 && isInner(mark, lineMarks[linesPassed]) ? mark : undefined;
      if (inner) continue;
      lineGap = mark.gap;
    } else {
      const context = {
        last,
        count: outer.length,
        nextLine: lineMarks[linesPassed],
        nextNumber: marks[index + 1]?.number,
      };
      if (inner || !startsItemInLine(text, mark, context)) continue;
    }
    outer.push((last = mark));
  }
  return outer;
}

/** Whether a number in the middle of a line starts the next item, and is not part of a sentence. */
function startsItemInLine(
  text: string,
  mark: ListMark,
  {
    last,
    count,
    nextLine,
    nextNumber,
  }: { last: ListMark; count: number; nextLine?: ListMark; nextNumber?: number },
): boolean {
  const before = text.slice(Math.max(last.end, mark.start - 12), mark.start);
  const after = text.slice(mark.end, mark.end + 40);
  const advance = mark.number - last.number;
  if (advance < 0 || advance > MAX_SKIP || before === '' || /^ *(?:\n|$)/.test(after)) return false;
  if (FILE_OR_HOST.test(after)) return false;
  // A row of spaces stands in for a line break.
  if (mark.gap > MIN_GAP_FOR_BREAK && advance === 1) return true;
  // A number that the list would otherwise lack is an item, whatever word precedes it.
  const fillsGap = advance === 1 && nextNumber === mark.number + 1 && /^ ?\p{Lu}/u.test(after);
  if (LEADS_TO_NUMBER.test(before) && !fillsGap) return false;
  if (nextLine && nextLine.number > last.number && nextLine.number <= mark.number) return false;
  if (mark.gap > 2) return mark.number > 1;
  if (mark.style !== last.style && !(mark.gap > 0 && /^[.)]$/.test(mark.style) && advance === 1))
    return false;
  if (mark.style === 'circled') return advance === 1;

  const isCjk = CJK.test(after.charAt(0));
  const endsSentence = /(?:\D[.,]|[;!。；，])\s*$/.test(before);
  const isGlued = /[\p{L})）"”]$/u.test(before) && (isCjk || /^ ?\p{Lu}\p{Ll}/u.test(after));
  if (mark.gap === 0 && !endsSentence && !isGlued) return false;
  // If the items so far have a line each, a number needs more than its value to count as a mark.
  if (last.startsLine && count > 1)
    return (
      advance === 1 &&
      (endsSentence ||
        (/^(?:\p{L}| \p{Lu})/u.test(after) && !COUNTED_THING.test(before)) ||
        nextLine?.number === mark.number + 1)
    );
  return advance === 1 || (isCjk && advance > 0) || (count > 1 && advance <= 2 && /^ ?\p{Lu}/u.test(after));
}
