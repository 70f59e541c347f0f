// Recognises Gherkin's keywords more leniently than its parser does, and finds a file's language by them.
import { type Dialect, dialects } from '@cucumber/gherkin';

const TITLE_KINDS = ['feature', 'rule', 'background', 'scenarioOutline', 'examples', 'scenario'] as const;
const MAX_KEYWORD_LENGTH = 60;
const SAMPLE_LINES = 300;

type TitleKind = (typeof TITLE_KINDS)[number];

export interface KeywordLine {
  kind: TitleKind | 'step';
  /** The line with its keyword spelled as the parser expects it. */
  corrected: string;
}

export class Keywords {
  private readonly titles = new Map<string, { kind: TitleKind; keyword: string }>();
  /** Longest first, since one keyword may start with another. */
  private readonly steps: { keyword: string; folded: string }[];

  constructor(readonly dialect: Dialect) {
    for (const kind of TITLE_KINDS)
      for (const keyword of dialect[kind]) this.titles.set(fold(keyword), { kind, keyword });
    const { given, when, then, and, but } = dialect;
    this.steps = [...given, ...when, ...then, ...and, ...but]
      .sort((a, b) => b.length - a.length)
      .map((keyword) => ({ keyword, folded: fold(keyword) }));
  }

  /** Accepts any letter case, missing accents, a number before the colon, and a colon after a step's keyword. */
  match(line: string): KeywordLine | undefined {
    const start = line.slice(0, MAX_KEYWORD_LENGTH);
    const [label = '', word = '', number = ''] = /^([^:：\d#]+)(#?[\d.]*) *[:：]/.exec(start) ?? [];
    const title = this.titles.get(fold(word.trim()));
    if (title) {
      const isExact = this.dialect[title.kind].some((each) => label === `${each}:`);
      const corrected = `${title.keyword}: ${number} ${line.slice(label.length).trim()}`;
      return { kind: title.kind, corrected: isExact ? line : corrected };
    }
    if (this.steps.some(({ keyword }) => line.startsWith(keyword))) return { kind: 'step', corrected: line };
    const folded = fold(start.replace(/[:,]\s*|\s/, ' '));
    const keyword = this.steps.find((each) => folded.startsWith(each.folded))?.keyword;
    if (keyword === undefined) return undefined;
    return {
      kind: 'step',
      corrected: keyword + line.slice(keyword.trimEnd().length).replace(/^[:,]?\s*/, ''),
    };
  }
}

/** Returns the code of the language whose keywords fit best. Of equally good ones, it is `preferred`. */
export function languageOf(lines: readonly string[], preferred: string): string {
  const sample = lines.filter((line) => /^\p{L}/u.test(line)).slice(0, SAMPLE_LINES);
  const scoreOf = (dialect: Dialect): number => {
    const keywords = new Keywords(dialect);
    const kinds = sample.flatMap((line) => keywords.match(line)?.kind ?? []);
    return kinds.length + 2 * kinds.filter((kind) => kind !== 'step').length;
  };
  const [best] = Object.entries(dialects)
    .map(([code, dialect]) => ({ code, score: scoreOf(dialect) + (code === preferred ? 0.5 : 0) }))
    .sort((a, b) => b.score - a.score);
  return best?.code ?? preferred;
}

function fold(text: string): string {
  return text
    .toLowerCase()
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .replaceAll('’', "'");
}
