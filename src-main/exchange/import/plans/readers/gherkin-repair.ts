// Corrects the small syntax errors that feature files have when people write them and no tool runs them.
import type { KeywordLine, Keywords } from './gherkin-keywords';

export interface SourceLine {
  text: string;
  /** The line's number in the file. */
  number: number;
}

export interface RepairedFile {
  /** The lines of each feature, since the parser takes only one at a time. */
  features: SourceLine[][];
  correctedLines: number[];
}

export function repairGherkin(lines: readonly string[], keywords: Keywords): RepairedFile {
  const repairer = new Repairer(keywords);
  for (const [index, text] of lines.entries()) repairer.add({ text, number: index + 1 });
  return { features: repairer.features, correctedLines: [...repairer.corrected].sort((a, b) => a - b) };
}

class Repairer {
  readonly features: SourceLine[][] = [];
  readonly corrected = new Set<number>();
  /** The kind of the latest keyword. */
  private section: KeywordLine['kind'] | undefined;
  /** Tags are held back until it is known what they belong to. */
  private tags: SourceLine[] = [];
  private docStringFence: string | undefined;
  private tableWidth: number | undefined;
  /** The latest step, until a table or a doc string follows it. */
  private openStep: SourceLine | undefined;

  constructor(private readonly keywords: Keywords) {}

  add(line: SourceLine): void {
    const text = line.text.trim();
    if (this.docStringFence !== undefined) {
      if (text.startsWith(this.docStringFence)) this.docStringFence = undefined;
      return this.keep(line);
    }
    if (text === '' || text.startsWith('#')) return;
    if (text.startsWith('@')) return void this.tags.push(this.withText(line, joinWordsOfTags(text)));
    const match = this.keywords.match(text);
    if (match && (match.kind !== 'step' || this.takesSteps())) return this.addKeyword(line, match);
    if (text.startsWith('|') && (this.section === 'step' || this.section === 'examples'))
      return this.addTableRow(line, text);

    const fence = /^("""|```)/.exec(text)?.[0];
    if (fence && this.section === 'step' && !text.includes(fence, fence.length)) {
      [this.docStringFence, this.openStep] = [fence, undefined];
      return this.keep(line);
    }
    // The parser allows free text only below a title. After a step, it is the rest of that step.
    if (this.openStep) this.openStep.text += ` ${text}`;
    if (this.openStep || this.section === undefined) this.corrected.add(line.number);
    else this.keep(line);
  }

  private takesSteps(): boolean {
    return this.section !== undefined && !['feature', 'rule'].includes(this.section);
  }

  private addKeyword(line: SourceLine, { kind, corrected }: KeywordLine): void {
    if (kind === 'feature' || this.section === undefined) {
      if (kind !== 'feature' || this.section !== undefined) this.corrected.add(line.number);
      const [keyword = ''] = this.keywords.dialect.feature;
      this.features.push(kind === 'feature' ? [] : [{ ...line, text: `${keyword}:` }]);
    }
    for (const tag of this.tags.splice(0)) {
      if (kind === 'step' || kind === 'background') this.corrected.add(tag.number);
      else this.keep(tag);
    }
    const kept = this.withText(line, corrected);
    this.keep(kept);
    [this.section, this.tableWidth, this.openStep] = [kind, undefined, kind === 'step' ? kept : undefined];
  }

  /** Gives a row as many cells as the table's first. Surplus bars are taken for text of the last cell. */
  private addTableRow(line: SourceLine, text: string): void {
    const cells = [...text.slice(1).matchAll(/((?:\\.|[^\\|])*)(?:\||\\?$)/g)].map(([, cell = '']) => cell);
    while (cells.length > (this.tableWidth ?? 0) && cells.at(-1) === '') cells.pop();
    const width = (this.tableWidth ??= cells.length);
    const last = cells.splice(width - 1).join('\\|');
    const padding = '|'.repeat(Math.max(0, width - 1 - cells.length));
    this.keep(this.withText(line, `|${[...cells, padding + last].join('|')}|`));
    this.openStep = undefined;
  }

  private withText(line: SourceLine, text: string): SourceLine {
    if (text !== line.text.trim()) this.corrected.add(line.number);
    return { ...line, text };
  }

  private keep(line: SourceLine): void {
    this.features.at(-1)?.push(line);
  }
}

/** Turns `@Priority: High` into one tag, since a tag cannot hold a space. */
function joinWordsOfTags(line: string): string {
  const [tags = '', ...comment] = line.split(/(?=\s#)/);
  return [tags.replace(/(?<=\S)\s+(?=[^\s@])/g, '_'), ...comment].join('');
}
