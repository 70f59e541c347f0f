// Splits steps that have no numbers: bullets, plain lines, and Given/When/Then.
import type { NumberedList } from '@shared/package/numbered-lists';

const BULLET = /^([ \t]*)(-+>|=>|[•●○◦▪■・·➢➤►→\uf0b7]|[-–*+>](?![\d*-]))[ \t]*/;
const KEYWORD = /^(?:(given|when)|(then)|and|but)[ :,]/i;
/** A line that ends like this is not finished. */
const OPEN_END =
  /(?:[,:：，、(=&]|(?<!\p{L})(?:and|or|the|a|an|to|of|with|for|from|that|und|oder|der|die|das))$/u;
/** A line that starts like this is a step, even in lower case. */
const ACTION_VERB = /^(?:click|tap|press|enter|type|select|choose|open|go to|navigate|fill|submit|verify)\b/;
/** A line that starts like this adds to the line before it: a bracket, an address, or a named value. */
const ADDITION =
  /^(?:[(（"“<{}]|https?:|www\.|\S+@|(?!action|step)[\p{L}_-]+(?: \p{L}+)? ?[:：=](?!\/) ?\S)/iu;

/** Returns null if the text has no bullets. Bullets of another shape, or further in, are an inner list. */
export function bulletedList(text: string): NumberedList | null {
  const introduction: string[] = [];
  const items: string[][] = [];
  let outer: { indent: number; shape: string } | undefined;
  const lines = text.split('\n');
  // A cell is trimmed, so its first bullet has lost the indentation that it may share with all the others.
  const commonIndent = lines
    .slice(1)
    .reduce((least, line) => Math.min(least, BULLET.exec(line)?.[1]?.length ?? least), Infinity);
  for (const line of lines) {
    const [mark, indent = '', shape = ''] = BULLET.exec(line) ?? [];
    if (mark) outer ??= { indent: Math.max(indent.length, commonIndent), shape };
    if (mark && shape === outer?.shape && indent.length <= outer.indent + 1)
      items.push([line.slice(mark.length)]);
    else (items.at(-1) ?? introduction).push(line);
  }
  if (items.length < (introduction.length > 0 ? 2 : 1)) return null;
  return {
    introduction: introduction.join('\n').trim(),
    items: items.map((item, at) => ({ number: at + 1, text: item.join('\n').trim() })),
    namesSteps: false,
  };
}

/** Returns the lines of a text, but keeps together those that continue a sentence or are labelled parts. */
export function plainLines(text: string, isLabelled: (line: string) => boolean): string[] {
  const lines = text
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
  const usesCapitals = /^\p{Lu}/u.test(text);
  const items: string[][] = [];
  for (const [at, line] of lines.entries()) {
    const ending = lines[at - 1]?.slice(-8) ?? '';
    const isWrapped =
      OPEN_END.test(ending) ||
      (usesCapitals && /^\p{Ll}/u.test(line) && !ending.endsWith('.') && !ACTION_VERB.test(line));
    const current = items.at(-1);
    if (current && (isWrapped || isLabelled(line) || ADDITION.test(line.slice(0, 80)) || BULLET.test(line)))
      current.push(line);
    else items.push([line]);
  }
  return items.map((item) => item.join('\n'));
}

/** Reads Given/When/Then, in which a Then is the expected result of the step before it. Null for other text. */
export function gherkinSteps(text: string): { action: string; expected: string }[] | null {
  const lines = text
    .split(text.includes('\n') ? '\n' : /(?<=\s)(?=(?:When|Then|And|WHEN|THEN) )|(?<=, )(?=(?:when|then) )/)
    .map((line) => line.trim())
    .filter(Boolean);
  const start = /^scenario\b/i.test(text) ? 1 : 0;
  const opening = KEYWORD.exec(lines[start] ?? '')?.[1]?.toLowerCase();
  const hasThen = lines.some((line) => KEYWORD.exec(line)?.[2]);
  if (!opening || (opening === 'when' && !hasThen)) return null;

  const steps = [{ action: lines.slice(0, start + 1), expected: [] as string[] }];
  for (const line of lines.slice(start + 1)) {
    const [keyword, isAction, isThen] = KEYWORD.exec(line) ?? [];
    const step = steps.at(-1);
    if (step && !isAction && (isThen ?? step.expected.length > 0)) step.expected.push(line);
    else if (keyword) steps.push({ action: [line], expected: [] });
    else step?.action.push(line);
  }
  return steps.map(({ action, expected }) => ({ action: action.join('\n'), expected: expected.join('\n') }));
}
