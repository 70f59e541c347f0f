// Tells Gherkin and Markdown from CSV by the start of a file, without loading their parsers.
import type { FileProbe } from '../../document';

const HEADING = /^#{1,6} +[^\s,;|]/;
const LIST_ITEM = /^ *([-*+]|\d{1,3}[.)]) +\S/;
const LABEL = /^[^,;\t:]{1,40}:(\s|$)/;
const BOLD_START = /^\*\*\S/;

export function isGherkin({ name, form, start }: FileProbe): boolean {
  if (form !== 'text') return false;
  if (/\.feature$/i.test(name)) return true;
  const lines = linesOf(start).map((line) => line.trim());
  const first = lines.find((line) => !/^([#@]|$)/.test(line)) ?? '';
  const hasLanguage = /^# *language *: *[\w-]+$/i.test(lines[0] ?? '') && /^[^,;\t]+:/.test(first);
  const hasScenario = lines.some((line) => /^(scenario|example)[ a-z]*:/i.test(line));
  return hasLanguage || (/^feature *:/i.test(first) && hasScenario && !/\.[ct]sv$/i.test(name));
}

export function isMarkdown({ name, form, start }: FileProbe): boolean {
  const hasExtension = /\.(md|markdown)$/i.test(name);
  // A Markdown file may start with an HTML comment or a logo.
  if (form !== 'text') return form === 'xml' && hasExtension;
  // The quoted cells of a CSV file may hold Markdown.
  const lines = linesOf(hasExtension ? start : start.replace(/(^|[,;\t])"[^]*/m, ''));
  const count = (pattern: RegExp): number => lines.filter((line) => pattern.test(line)).length;
  const [headings, items] = [count(HEADING), count(LIST_ITEM) + count(BOLD_START)];
  const hasTable = lines.some((line) => /^[\s|:-]+$/.test(line) && line.includes('|') && line.includes('-'));
  if (hasExtension) return hasTable || headings + items > 0 || count(LABEL) > 1;
  return hasTable || (headings > 0 && items > 1 && !/\.[ct]sv$/i.test(name));
}

function linesOf(text: string): string[] {
  return text.split(/\r\n?|\n/);
}
