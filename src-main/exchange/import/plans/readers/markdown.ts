// Reads a Markdown file as GitHub shows it.
import { unescape } from 'node:querystring';
import type { List, Nodes, RootContent } from 'mdast';
import { fromMarkdown } from 'mdast-util-from-markdown';
import { gfmFromMarkdown } from 'mdast-util-gfm';
import { gfm } from 'micromark-extension-gfm';
import { assertBytes, assertDepth, LIMITS } from '@shared/limits';
import type { Document } from '../../document';
import type { Report } from '../../report';
import { PlanBudget } from '../plan-budget';
import type { Sheet } from '../sheet';
import { HtmlText, htmlTableRows } from './markdown-html';
import { repairTables } from './markdown-tables';
import { type Block, documentSheet, type Paragraph, type Table, type TableCell } from './text-document';

const REMOTE_ADDRESS = /^([a-z][a-z\d+.-]+:|\/\/)/i;

export async function readMarkdown({ bytes, name }: Document, report: Report): Promise<Sheet> {
  assertBytes(bytes.length, LIMITS.planTextBytes, name);
  const text = bytes.toString();
  // The parser's time grows with the square of the number of lists and quotes that one line opens.
  for (const [marks] of text.matchAll(/^(?:[ \t]*(?:>|[-+*] |\d{1,9}[.)] ))+/gm))
    assertDepth(marks.match(/[>+*.)-]/g)?.length ?? 0, name);
  const { children } = fromMarkdown(repairTables(text), {
    extensions: [gfm()],
    mdastExtensions: [gfmFromMarkdown()],
  });
  const budget = new PlanBudget(name);
  const reader = new BlockReader(children, budget, name);
  const blocks = reader.blocksOf(children);
  for (const [paragraph, address] of reader.localPictures) {
    budget.add('attachments');
    const [found] = await report.attachment(unescape(address.replace(/[?#].*/s, '')));
    if (found) paragraph.pictures.push({ filename: found.filename ?? '', content: found.content });
  }
  return documentSheet(blocks, budget);
}

class BlockReader {
  /** The pictures that are still to be looked for on the disk. */
  readonly localPictures: [paragraph: Paragraph, address: string][] = [];
  private readonly definitions: ReadonlyMap<string, string>;

  constructor(
    nodes: readonly RootContent[],
    private readonly budget: PlanBudget,
    private readonly name: string,
  ) {
    this.definitions = new Map(
      nodes.flatMap((node) => (node.type === 'definition' ? [[node.identifier, node.url] as const] : [])),
    );
  }

  blocksOf(nodes: readonly RootContent[], depth = 0): Block[] {
    assertDepth(depth, this.name);
    return nodes.flatMap((node): Block | Block[] => {
      switch (node.type) {
        case 'heading':
          return { ...this.paragraphOf(node), headingLevel: node.depth };
        case 'blockquote':
          return this.blocksOf(node.children, depth);
        case 'list':
          return this.itemsOf(node, depth);
        case 'table':
          return {
            rows: node.children.map(({ children, position }) => ({
              line: position?.start.line,
              cells: children.map((cell, column) => ({ column, span: 1, blocks: [this.paragraphOf(cell)] })),
            })),
          };
        case 'html':
          return node.value.split(/(?=<table\b)|(?<=<\/table>)/i).map((value) => {
            const isTable = /^<table\b/i.test(value);
            return isTable ? this.htmlTableOf(value, node) : this.paragraphOf({ ...node, value });
          });
        default:
          return this.paragraphOf(node);
      }
    });
  }

  private itemsOf({ children, ordered, start }: List, depth: number): Block[] {
    return children.flatMap(({ children: content, checked }, index) => {
      const blocks = this.blocksOf(content, depth + 1);
      const mark = ordered ? `${(start ?? 1) + index}.` : '•';
      for (const block of blocks) {
        if ('rows' in block || block.item) continue;
        const isFirst = block === blocks[0];
        block.item = { mark: isFirst ? mark : '', depth };
        if (isFirst && typeof checked === 'boolean') block.text = `${checked ? '☒' : '☐'} ${block.text}`;
      }
      return blocks;
    });
  }

  private htmlTableOf(html: string, { position }: Nodes): Table {
    /** For each column, the index of the first row below its latest cell. */
    const ends = new Map<number, number>();
    const rows = htmlTableRows(html).map((row, index) => {
      const cells: TableCell[] = [];
      let column = 0;
      const addMergedCells = (): void => {
        for (; (ends.get(column) ?? 0) > index; column++) {
          this.budget.add('mergedRows');
          cells.push({ column, span: 1, isMerged: true, blocks: [] });
        }
      };
      for (const { html: value, columns: span, rows: height } of row) {
        addMergedCells();
        this.budget.check('columns', column + span);
        cells.push({ column, span, blocks: [this.paragraphOf({ type: 'html', value })] });
        for (const end = column + span; column < end; column++) ends.set(column, index + height);
      }
      addMergedCells();
      return { cells, line: (position?.start.line ?? 1) + index };
    });
    return { rows };
  }

  private paragraphOf(root: Nodes): Paragraph {
    const html = new HtmlText();
    const { links, pictureAddresses } = html;
    let isBold = true as boolean;
    const textOf = (node: Nodes, isInStrong: boolean, depth: number): string => {
      assertDepth(depth, this.name);
      if (node.type === 'definition') return '';
      const address =
        'url' in node ? node.url : 'identifier' in node && this.definitions.get(node.identifier);
      if (address) (node.type.startsWith('image') ? pictureAddresses : links).push(address);
      if (node.type === 'break') return '\n';
      if ('value' in node) {
        const text = node.type === 'html' ? html.read(node.value).replace(/^ +/gm, '') : node.value;
        isBold &&= isInStrong || !/[\p{L}\p{N}]/u.test(text);
        return text;
      }
      const children: Nodes[] = 'children' in node ? node.children : [];
      const inner = children.map((child) => textOf(child, isInStrong || node.type === 'strong', depth + 1));
      return node.type === 'delete' ? `~~${inner.join('')}~~` : inner.join('');
    };
    const text = textOf(root, false, 0).replace(/\n\s*\n/g, '\n');
    const remote = pictureAddresses.filter((address) => REMOTE_ADDRESS.test(address));
    const paragraph: Paragraph = {
      text,
      isBold: isBold && /[\p{L}\p{N}]/u.test(text),
      line: root.position?.start.line,
      links: [...links, ...remote].filter((address) => !/^(#|data:)/.test(address)),
      pictures: [],
    };
    for (const address of pictureAddresses)
      if (!REMOTE_ADDRESS.test(address) || address.startsWith('data:'))
        this.localPictures.push([paragraph, address]);
    return paragraph;
  }
}
