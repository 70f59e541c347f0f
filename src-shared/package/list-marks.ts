// Finds everything in a text that looks like the number of a list item.

export interface ListMark {
  /** Where the mark starts and ends in the text. */
  start: number;
  end: number;
  /** For a letter, its place in the alphabet. */
  number: number;
  /** The mark without its number, such as `.` or `[]`. Marks of one list mostly have the same style. */
  style: string;
  kind: 'digits' | 'letter' | 'named';
  /** True if the number has no punctuation that is usual for lists, so that it may well be part of the text. */
  isWeak: boolean;
  startsLine: boolean;
  /** The width of the white space before the mark. */
  gap: number;
}

const STEP_WORD =
  'step|schritt|paso|passo|étape|etape|stap|krok|шаг|крок|adım|langkah|bước|手順|ステップ|步骤|步驟|단계|ขั้นตอนที่';
/** A digit must not follow `.`, `:` or `-`, since the number is then a decimal, a version, a time or a range. */
const MARK = new RegExp(
  [
    String.raw`(?<!\p{sc=Latin})(?:${STEP_WORD})[ #-]{0,3}(?<named>\d{1,3})(?![.:-]?\d) ?[.):：、．）–-]?`,
    String.raw`第(?<ordinal>\d{1,3})步[:：、，]?`,
    String.raw`[[(（【](?<enclosed>\d{1,3})[\])）】][.:]?`,
    String.raw`(?<!\d)(?<digits>\d{1,3}) ?(?:\.[-)]|[)）]\.?|、|[.．:：–-](?!\d))`,
    String.raw`(?<![^\n])(?:#|B(?=\d+:))?(?<bare>\d{1,2})(?:[,/>:] ?| )(?=\p{L})`,
    String.raw`(?<wide>[１-９])[.．、）)](?![０-９])`,
    String.raw`(?<circled>[①-⑳])[.、]?`,
    String.raw`(?<!\S)\(?(?<letter>[a-z])[.)](?=[ \t])`,
  ].join('|'),
  'giu',
);

export function listMarksIn(text: string): ListMark[] {
  return Array.from(text.matchAll(MARK), ({ 0: mark, index: start, groups = {} }): ListMark => {
    const { named = groups['ordinal'], enclosed, digits, bare, wide, circled, letter } = groups;
    const numeral = named ?? enclosed ?? digits ?? bare ?? wide ?? circled ?? letter ?? '';
    let [before, gap] = [start - 1, 0];
    for (; /[^\S\n]/.test(text.charAt(before)); before--) gap += text[before] === ' ' ? 1 : 2;
    return {
      start,
      end: start + mark.length,
      number: letter ? parseInt(letter, 36) - 9 : Number(numeral.normalize('NFKC')),
      style: named ? 'named' : circled ? 'circled' : mark.replace(numeral, '').normalize('NFKC').trim(),
      kind: named ? 'named' : letter ? 'letter' : 'digits',
      isWeak: bare !== undefined,
      startsLine: before < 0 || text[before] === '\n',
      gap,
    };
  });
}
