// An XML tree that keeps the source text, so that whatever is not edited is written back exactly as it was.

/** A string is source text: escaped characters, a comment or a declaration. */
export type XmlChild = XmlNode | string;

const TOKEN =
  /<!--[^]*?-->|<!\[CDATA\[[^]*?\]\]>|<\?[^]*?\?>|<(\/?)(?:([^\s/>:!]+):)?([^\s/>!]+)((?:\s+[^\s=>]+\s*=\s*(?:"[^"]*"|'[^']*'))*\s*)(\/?)>/g;
const ATTRIBUTE = /\s+([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
const ENTITIES: Record<string, string | undefined> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** Escapes text for an element or an attribute. Characters that XML forbids become spaces. */
export function escapeXml(text: string): string {
  return text
    .toWellFormed()
    .replace(/(?![\t\n])[\p{Cc}\ufffe\uffff]/gu, ' ')
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function unescapeXml(source: string): string {
  if (source.startsWith('<')) return /^<!\[CDATA\[([^]*)\]\]>$/.exec(source)?.[1] ?? '';
  return source.replace(/&(?:#(x?[\da-f]{1,7})|(\w+));/gi, (entity, code?: string, name?: string) => {
    const point = Number(`0${code ?? 'none'}`);
    return point <= 0x10ffff ? String.fromCodePoint(point) : (ENTITIES[name ?? ''] ?? entity);
  });
}

export class XmlNode {
  parent: XmlNode | null = null;
  children: XmlChild[] = [];
  private isSelfClosing = false;

  /** `name` has no prefix, and `attributes` is their source text. A node without a name writes only its children. */
  constructor(
    readonly name = '',
    readonly prefix = '',
    private attributes = '',
  ) {}

  /** Parses well-formed XML into a nameless node. Elements without a prefix get `defaultPrefix`. */
  static parse(source: string, defaultPrefix = ''): XmlNode {
    const document = new XmlNode();
    let [open, position] = [document, 0];
    for (const match of source.matchAll(TOKEN)) {
      const [token, slash, prefix = defaultPrefix, name, attributes, selfClosing] = match;
      if (match.index > position) open.children.push(source.slice(position, match.index));
      position = match.index + token.length;
      if (name === undefined) open.children.push(token);
      else if (slash) open = open.parent ?? open;
      else {
        const node = new XmlNode(name, prefix, attributes);
        [node.parent, node.isSelfClosing] = [open, selfClosing === '/'];
        open.children.push(node);
        if (!node.isSelfClosing) open = node;
      }
    }
    if (position < source.length) open.children.push(source.slice(position));
    return document;
  }

  get text(): string {
    return this.children
      .map((child) => (typeof child === 'string' ? unescapeXml(child) : child.text))
      .join('');
  }

  /** Returns an attribute by its name without a prefix. */
  get(name: string): string | undefined {
    for (const [, found = '', double, single = ''] of this.attributes.matchAll(ATTRIBUTE))
      if (found === name || found.endsWith(`:${name}`)) return unescapeXml(double ?? single);
    return undefined;
  }

  /** Sets an attribute by its full name. A value of undefined removes it. */
  set(name: string, value: string | number | undefined): void {
    const others = this.attributes.replace(ATTRIBUTE, (whole, found) => (found === name ? '' : whole));
    this.attributes =
      value === undefined ? others : `${others.trimEnd()} ${name}="${escapeXml(String(value))}"`;
  }

  /** Returns the child elements with this name, or all of them. */
  all(name?: string): XmlNode[] {
    return this.children.filter(
      (child): child is XmlNode => typeof child !== 'string' && (name === undefined || child.name === name),
    );
  }

  first(name: string): XmlNode | undefined {
    return this.children.find((child): child is XmlNode => typeof child !== 'string' && child.name === name);
  }

  descendants(name: string): XmlNode[] {
    return this.all().flatMap((child) => [
      ...(child.name === name ? [child] : []),
      ...child.descendants(name),
    ]);
  }

  /** Returns the nearest ancestor with this name. */
  closest(name: string): XmlNode | undefined {
    return this.parent?.name === name ? this.parent : this.parent?.closest(name);
  }

  /** Adds one element, given as source text, before `next` or else at the end. It takes this node's prefix. */
  add(source: string, next?: XmlNode): XmlNode {
    const [node = new XmlNode()] = XmlNode.parse(source, this.prefix).all();
    this.splice(next ? this.children.indexOf(next) : this.children.length, 0, [node]);
    return node;
  }

  /** Returns the child of this name. A missing one is added before the first child that is named in `later`. */
  ensure(name: string, later: readonly string[]): XmlNode {
    const next = this.all().find((child) => later.includes(child.name));
    return this.first(name) ?? this.add(`<${name}/>`, next);
  }

  splice(index: number, count: number, added: XmlChild[] = []): XmlChild[] {
    for (const child of added) if (typeof child !== 'string') child.parent = this;
    const removed = this.children.slice(index, index + count);
    this.children = [...this.children.slice(0, index), ...added, ...this.children.slice(index + count)];
    return removed;
  }

  replaceWith(...replacements: XmlChild[]): void {
    this.parent?.splice(this.parent.children.indexOf(this), 1, replacements);
  }

  /** Returns an element with the same name and attributes, and the given children. */
  copyWith(children: XmlChild[]): XmlNode {
    const copy = new XmlNode(this.name, this.prefix, this.attributes);
    copy.splice(0, 0, children);
    return copy;
  }

  /** Returns this element's tags around the source text `content`. */
  wrap(content: string): string {
    if (this.name === '') return content;
    const name = this.prefix === '' ? this.name : `${this.prefix}:${this.name}`;
    const start = `<${name}${this.attributes}`;
    return this.isSelfClosing && content === '' ? `${start}/>` : `${start}>${content}</${name}>`;
  }

  toString(): string {
    return this.wrap(this.children.join(''));
  }
}
