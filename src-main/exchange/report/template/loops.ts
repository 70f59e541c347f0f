// Decides which part of a Word document each loop repeats, and checks every placeholder.
import { msg } from '@shared/language/message';
import { XmlNode } from '../../office/xml-tree';
import { FIELD_PREFIX, LOOPS } from './placeholders';
import { Tag, tagsIn, templateError } from './tags';

/** What makes a paragraph worth keeping although it has no text. */
const CONTENT = ['drawing', 'pict', 'object', 'br', 'sectPr'];

/** Holds the part of the document that is repeated. */
export class Loop extends XmlNode {
  constructor(readonly label: string) {
    super();
  }
}

/** Replaces each pair of tags such as `{#steps}` and `{/steps}` with a `Loop`. */
export function buildLoops(root: XmlNode, tags: readonly Tag[]): void {
  const open: Tag[] = [];
  const ends = new Map<Tag, Tag>();
  for (const tag of tags) {
    tag.depth = open.length;
    if (tag.label.startsWith('#')) open.push(tag);
    if (!tag.label.startsWith('/')) continue;
    const start = open.pop();
    if (start?.label.slice(1) === tag.label.slice(1)) ends.set(start, tag);
    else if (start && open.some(({ label }) => label.slice(1) === tag.label.slice(1))) throw unclosed(start);
    else throw templateError(msg('The template closes {tag}, which it has not opened.', { tag: tag.shown }));
  }
  if (open[0]) throw unclosed(open[0]);
  for (const start of tags) {
    const end = ends.get(start);
    if (end) enclose(start, end);
  }
  check(root, ['']);
}

function unclosed({ label, shown }: Tag): Error {
  return templateError(
    msg('The template opens {tag}, but does not close it with {end}.', {
      tag: shown,
      end: `{/${label.slice(1)}}`,
    }),
  );
}

function pathTo(node: XmlNode): XmlNode[] {
  return node.parent ? [...pathTo(node.parent), node] : [node];
}

/** Tags in one paragraph repeat the text between them, in different cells whole rows, and else the paragraphs between. */
function enclose(start: Tag, end: Tag): void {
  const [from, to] = [pathTo(start), pathTo(end)];
  let depth = from.findIndex((node, index) => node !== to[index]);
  if (from[depth - 1]?.name === 'tr') depth--;
  const [parent, first, last] = [from[depth - 1], from[depth], to[depth]];
  if (!parent || !first || !last) return;
  if (first.name === 'p' && start.parent === first) moveOut(start, 'before');
  if (last.name === 'p' && end.parent === last) moveOut(end, 'after');

  const loop = new Loop(start.label.slice(1));
  const index = parent.children.indexOf(first);
  loop.splice(0, 0, parent.splice(index, parent.children.indexOf(last) - index + 1, [loop]));
  for (const tag of [start, end]) {
    const holder = tag.parent;
    tag.replaceWith();
    if (holder?.name === 'p' && isBlank(holder)) holder.replaceWith();
  }
  if (first !== last)
    for (const row of [first, last]) if (row.name === 'tr' && isBlank(row)) row.replaceWith();
}

/** Moves what stands before or after a tag into a paragraph of its own, which is not repeated. */
function moveOut(tag: Tag, side: 'before' | 'after'): void {
  const paragraph = tag.parent;
  if (!paragraph) return;
  const format = paragraph.first('pPr');
  const index = paragraph.children.indexOf(tag);
  const begin = format ? paragraph.children.indexOf(format) + 1 : 0;
  const moved =
    side === 'before'
      ? paragraph.splice(begin, index - begin)
      : paragraph.splice(index + 1, paragraph.children.length);
  const outside = paragraph.copyWith([...XmlNode.parse(format?.toString() ?? '').all(), ...moved]);
  outside.first('pPr')?.first('sectPr')?.replaceWith();
  outside.set('w14:paraId', undefined);
  if (!isBlank(outside))
    paragraph.replaceWith(...(side === 'before' ? [outside, paragraph] : [paragraph, outside]));
}

function isBlank(node: XmlNode): boolean {
  return (
    node.descendants('t').every(({ text }) => text.trim() === '') &&
    tagsIn(node).length === 0 &&
    CONTENT.every((name) => node.descendants(name).length === 0)
  );
}

/** Throws for a placeholder or loop that is unknown, or that means nothing inside the loops `around` it. */
function check(node: XmlNode, around: string[]): void {
  if (node instanceof Tag) {
    const name = node.label.startsWith(FIELD_PREFIX) ? FIELD_PREFIX : node.label;
    const loops = Object.keys(LOOPS).filter((loop) => LOOPS[loop]?.placeholders.includes(name));
    if (!loops.some((loop) => around.includes(loop))) throw misplaced(node.shown, loops, around);
  }
  if (node instanceof Loop) {
    const loops = Object.hasOwn(LOOPS, node.label) ? (LOOPS[node.label]?.inside ?? []) : [];
    if (!loops.includes(around.at(-1) ?? '')) throw misplaced(`{#${node.label}}`, loops, around);
  }
  for (const child of node.all()) check(child, node instanceof Loop ? [...around, node.label] : around);
}

function misplaced(tag: string, loops: readonly string[], around: readonly string[]): Error {
  const [loop] = loops;
  if (loop === '')
    return templateError(msg('In the template, {tag} cannot be inside another loop.', { tag }));
  if (loop !== undefined)
    return templateError(msg('In the template, {tag} must be inside {loop}.', { tag, loop: `{#${loop}}` }));
  const known = new Set(around.flatMap((each) => LOOPS[each]?.placeholders ?? []));
  const list = [...known].map((name) => `{${name === FIELD_PREFIX ? `${name}…` : name}}`).join(', ');
  return templateError(
    msg('The template has the unknown placeholder {tag}. At that place it can use {list}.', { tag, list }),
  );
}
