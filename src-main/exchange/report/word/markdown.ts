import { type IParagraphOptions, type IRunOptions, Paragraph, TextRun } from 'docx';
import type { Nodes } from 'mdast';
import remarkGfm from 'remark-gfm';
import remarkParse from 'remark-parse';
import { unified } from 'unified';
import { exceededMarkdownLimit } from '@shared/document/markdown-limits';
import { withLooseHeadings } from '@shared/document/markdown-policy';
import { type Block, paragraph, runs, table } from './parts';

const parser = unified().use(remarkParse).use(remarkGfm);
const INDENT = 360;

/**
 * Converts Markdown to Word paragraphs and tables. It never creates links, Word fields or Word headings.
 * Markdown that is too large or too complex is shown as source text. With `isLoose`, `#Title` counts as a
 * heading and single line breaks are kept.
 */
export function markdownBlocks(source: string, isLoose = false): Block[] {
  try {
    if (exceededMarkdownLimit(source) === null)
      return blocks(parser.parse(isLoose ? withLooseHeadings(source) : source), 0, isLoose);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  return [paragraph(source, { style: 'Code' })];
}

function blocks(node: Nodes, depth: number, isLoose: boolean, marker = ''): Block[] {
  const line = (children: TextRun[], options?: IParagraphOptions): Paragraph[] => [
    new Paragraph({
      indent: depth > 0 ? { left: depth * INDENT, hanging: marker ? INDENT * 0.7 : 0 } : undefined,
      ...options,
      children: [...runs(marker), ...children],
    }),
  ];
  switch (node.type) {
    case 'paragraph':
      return line(inline(node, {}, isLoose));
    case 'heading':
      return line(inline(node, { bold: true }, isLoose), { keepNext: true });
    case 'code':
    case 'html':
      return line(runs(node.value), { style: 'Code' });
    case 'definition':
      return line(runs(`[${node.identifier}]: ${node.url}`), { style: 'Note' });
    case 'list':
      return node.children.flatMap(({ checked, children }, position) => {
        const own =
          typeof checked === 'boolean'
            ? checked
              ? '☑ '
              : '☐ '
            : node.ordered
              ? `${(node.start ?? 1) + position}. `
              : '•  ';
        return children.flatMap((child, index) => blocks(child, depth + 1, isLoose, index === 0 ? own : ''));
      });
    case 'table': {
      const width = Math.max(...node.children.map(({ children }) => children.length));
      const rows = node.children.map(({ children }, position) =>
        children.map((cell) => [
          new Paragraph({
            style: 'TableText',
            keepNext: position === 0,
            children: inline(cell, { bold: position === 0 }, isLoose),
          }),
        ]),
      );
      return table(Array<number>(width).fill(100 / width), rows);
    }
    default:
      return 'children' in node
        ? node.children.flatMap((child) => blocks(child, depth + Number(node.type !== 'root'), isLoose))
        : [];
  }
}

function inline(node: Nodes, look: IRunOptions, isLoose: boolean): TextRun[] {
  const inner = (more?: IRunOptions): TextRun[] =>
    'children' in node ? node.children.flatMap((child) => inline(child, { ...look, ...more }, isLoose)) : [];
  switch (node.type) {
    case 'text':
      return runs(isLoose ? node.value : node.value.replace(/\r?\n/g, ' '), look);
    case 'inlineCode':
    case 'html':
      return runs(node.value, { ...look, font: 'Courier New' });
    case 'break':
      return [new TextRun({ break: 1 })];
    case 'strong':
      return inner({ bold: true });
    case 'emphasis':
      return inner({ italics: true });
    case 'delete':
      return inner({ strike: true });
    case 'link': {
      const [only] = node.children;
      return only?.type === 'text' && node.url.endsWith(only.value)
        ? inner()
        : [...inner(), ...runs(` (${node.url})`, look)];
    }
    case 'image':
    case 'imageReference':
      return runs(`[${node.alt ?? ''}]`, look);
    case 'footnoteReference':
      return runs(`[${node.identifier}]`, look);
    default:
      return inner();
  }
}
