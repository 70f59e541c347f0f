// Finds the placeholders in a Word document. Word splits text into runs at will, also inside a placeholder.
import { ExhibitError } from '@shared/errors';
import { msg, type Wording } from '@shared/language/message';
import { shorten } from '@shared/text/wording';
import { escapeXml, XmlNode } from '../../office/xml-tree';

/** Matches a doubled brace, which stands for the brace itself, a placeholder, or a brace without its partner. */
const BRACES = /\{\{|\}\}|\{[^{}]*\}|\{[^{}]*|\}/g;

export function templateError(message: Wording): ExhibitError {
  return new ExhibitError('usage', 'bad-template', message);
}

/** A placeholder, or one end of a loop. It stands in the document in place of a run. */
export class Tag extends XmlNode {
  /** The number of loops that are open where it is written. A loop of rows also repeats the tags beside it. */
  depth = 0;

  /** `label` is the text between the braces, and `format` the source text of the run's properties. */
  constructor(
    readonly label: string,
    readonly format: string,
  ) {
    super();
  }

  get shown(): string {
    return `{${this.label}}`;
  }
}

/** Replaces each placeholder under `root` with a `Tag`, and returns those in the order of the document. */
export function extractTags(root: XmlNode): Tag[] {
  for (const paragraph of root.descendants('p')) {
    const texts = paragraph.descendants('t').filter((text) => text.closest('p') === paragraph);
    const whole = texts.map(({ text }) => text).join('');
    if (paragraph.prefix === 'w' && /[{}]/.test(whole)) splitAtTags(texts, whole);
  }
  return tagsIn(root);
}

export function tagsIn(node: XmlNode): Tag[] {
  return node instanceof Tag ? [node] : node.all().flatMap(tagsIn);
}

function splitAtTags(texts: readonly XmlNode[], whole: string): void {
  const matches = [...whole.matchAll(BRACES)];
  let [end, position] = [0, 0];
  for (const text of texts) {
    end += text.text.length;
    const pieces: (string | { label: string })[] = [];
    for (let match = matches[0]; match && match.index < end; match = matches[0]) {
      pieces.push(whole.slice(position, match.index), pieceOf(match[0]));
      position = match.index + match[0].length;
      matches.shift();
    }
    pieces.push(whole.slice(position, end));
    position = Math.max(position, end);
    replaceText(text, pieces);
  }
}

function pieceOf(braces: string): string | { label: string } {
  if (braces === '{{' || braces === '}}') return braces.charAt(0);
  if (braces.startsWith('{') && braces.endsWith('}')) return { label: braces.slice(1, -1).trim() };
  throw templateError(
    msg('The template has a brace without its partner: {text}. Write a brace twice to show it as text.', {
      text: shorten(braces, 40),
    }),
  );
}

/** Splits the run of `text`, so that each piece is a run or a tag of its own, with the same formatting. */
function replaceText(text: XmlNode, pieces: readonly (string | { label: string })[]): void {
  const run = text.parent;
  if (!run) return;
  const format = run.first('rPr')?.toString() ?? '';
  const content = run.all().filter(({ name }) => name !== 'rPr');
  const runOf = (nodes: XmlNode[]): XmlNode[] =>
    nodes.length > 0 ? [run.copyWith([...XmlNode.parse(format).all(), ...nodes])] : [];
  const middle = pieces.flatMap((piece) => {
    if (typeof piece !== 'string') return [new Tag(piece.label, format)];
    return piece === ''
      ? []
      : runOf(XmlNode.parse(`<w:t xml:space="preserve">${escapeXml(piece)}</w:t>`).all());
  });
  const index = content.indexOf(text);
  run.replaceWith(...runOf(content.slice(0, index)), ...middle, ...runOf(content.slice(index + 1)));
}
