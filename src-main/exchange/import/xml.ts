import { SaxesParser } from 'saxes';
import { msg } from '@shared/language/message';
import { assertCount, assertDepth, LIMITS } from '@shared/limits';
import { pace } from '../../archive/pacing';
import { type Document, importError } from './document';

const SLICE_BYTES = 64 * 1024;

/** The name of the children that hold text, if `keepsTextNodes` is set. */
export const TEXT_NODE = '#text';

export interface XmlOptions {
  /** Keeps each piece of text as a child, for formats in which text and elements alternate. */
  keepsTextNodes?: boolean;
}

export interface XmlElement {
  /** The element's name, without a namespace prefix. */
  name: string;
  attributes: Record<string, string | undefined>;
  children: XmlElement[];
  parent: XmlElement | null;
  text: string;
}

/**
 * Streams an XML file. Yields each element that `isUnit` accepts when it closes, and finally the root.
 * Yielded elements are not added to their parent, so the whole tree is never in memory. The parser (saxes)
 * does not expand custom entities or fetch external ones.
 */
export async function* streamElements(
  { bytes, name }: Pick<Document, 'bytes' | 'name'>,
  isUnit: (element: XmlElement) => boolean,
  { keepsTextNodes = false }: XmlOptions = {},
): AsyncGenerator<XmlElement> {
  const parser = new SaxesParser();
  const ended: XmlElement[] = [];
  const open: XmlElement[] = [];
  let heldCount = 0;
  const heldBefore: number[] = [];
  const addText = (piece: string): void => {
    const element = open.at(-1);
    if (element && keepsTextNodes)
      return void element.children.push({
        name: TEXT_NODE,
        attributes: {},
        children: [],
        parent: element,
        text: piece,
      });
    const keepsSpace = element?.attributes['xml:space'] === 'preserve';
    if (element && (keepsSpace || element.text !== '' || piece.trim() !== '')) element.text += piece;
  };
  parser.on('error', ({ message }) => {
    // Tolerate control characters, because runners copy test output into the report without escaping it.
    if (/disallowed character\.|malformed character entity/.test(message)) return;
    throw importError(
      'malformed-xml',
      msg('{name} is not well-formed XML, at line {message}', { name, message }),
    );
  });
  parser.on('opentag', (tag) => {
    assertDepth(open.length + 1, name);
    heldBefore.push(heldCount);
    assertCount(
      ++heldCount,
      LIMITS.xmlElements,
      msg('The number of elements in {name} is over the limit of {limit}.', { name }),
    );
    const localName = tag.name.slice(tag.name.indexOf(':') + 1);
    open.push({
      name: localName,
      attributes: tag.attributes,
      children: [],
      parent: open.at(-1) ?? null,
      text: '',
    });
  });
  parser.on('closetag', () => {
    const [element, before = 0] = [open.pop(), heldBefore.pop()];
    if (!element) return;
    if (element.parent && !isUnit(element)) return void element.parent.children.push(element);
    ended.push(element);
    heldCount = before;
  });
  parser.on('text', addText);
  parser.on('cdata', addText);

  const decoder = new TextDecoder();
  for (let position = Math.max(0, bytes.indexOf('<')); position < bytes.length; position += SLICE_BYTES) {
    parser.write(decoder.decode(bytes.subarray(position, position + SLICE_BYTES), { stream: true }));
    yield* ended.splice(0);
    await pace();
  }
  parser.close();
}

/** Returns the descendants that are reached by following a path of element names. */
export function elementsAt(element: XmlElement | undefined, ...path: string[]): XmlElement[] {
  return path.reduce(
    (found, name) => found.flatMap(({ children }) => children.filter((child) => child.name === name)),
    element ? [element] : [],
  );
}

/** Returns the outermost descendants whose name matches, in document order. */
export function descendants({ children }: XmlElement, name: RegExp): XmlElement[] {
  return children.flatMap((child) => (name.test(child.name) ? child : descendants(child, name)));
}

export function textAt(element: XmlElement | undefined, ...path: string[]): string {
  return elementsAt(element, ...path)
    .map(allText)
    .join('\n');
}

export function allText({ text, children }: XmlElement): string {
  return children.length === 0 ? text : [text, ...children.map(allText)].filter(Boolean).join('\n');
}

/** Returns the ancestors whose name matches, outermost first. */
export function ancestors({ parent }: XmlElement, name: RegExp): XmlElement[] {
  return parent ? [...ancestors(parent, name), ...(name.test(parent.name) ? [parent] : [])] : [];
}
