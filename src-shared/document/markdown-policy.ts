import type { Definition, Nodes, Root, RootContent } from 'mdast';
import { SKIP, visit } from 'unist-util-visit';
import { imageRefusal } from '../evidence/image-limits';
import { imageStructure } from '../evidence/image-structure';
import { listOf, type Message, msg } from '../language/message';
import { t } from '../language/translate';
import { safeLink } from '../text/links';

export type Adjustment = 'html' | 'image' | 'link';

const EMBEDDED_IMAGE = /^data:image\/(?:png|jpeg|gif|webp|avif);base64,([A-Za-z0-9+/]+={0,2})$/;

/** Whether the URL is a data URL with an image that is safe to show, and so needs no network request. */
function isEmbeddedImage(url: string): boolean {
  const data = EMBEDDED_IMAGE.exec(url)?.[1];
  if (data === undefined || data.length % 4 !== 0) return false;
  const bytes = Uint8Array.from(atob(data), (byte) => byte.charCodeAt(0));
  return imageRefusal(imageStructure(bytes), 'show') === null;
}

/**
 * A remark plug-in that disables raw HTML, external images and unsafe links, but leaves them readable as
 * text. It adds each kind of content that it disabled to the set `made`.
 */
export function markdownPolicy(made: Set<Adjustment>): (tree: Root) => void {
  return (tree) => {
    const definitions = new Map<string, Definition>();
    visit(tree, 'definition', (definition) => {
      if (!definitions.has(definition.identifier)) definitions.set(definition.identifier, definition);
    });
    const urlOf = (node: Nodes): string =>
      'url' in node ? node.url : 'identifier' in node ? (definitions.get(node.identifier)?.url ?? '') : '';

    const disabled = (node: Nodes): [Adjustment, RootContent[]] | null => {
      const url = urlOf(node);
      if (node.type === 'html') return ['html', [{ type: 'inlineCode', value: node.value }]];
      if ((node.type === 'image' || node.type === 'imageReference') && !isEmbeddedImage(url)) {
        return ['image', [{ type: 'text', value: `[image${node.alt ? `: ${node.alt}` : ''}]` }]];
      }
      const isLink = node.type === 'link' || node.type === 'linkReference';
      return isLink && !url.startsWith('#') && safeLink(url) === null ? ['link', node.children] : null;
    };

    visit(tree, (node, index, parent) => {
      // Lower-case the scheme, because the sanitizer that runs next would silently drop a URL such as
      // `HTTPS://…`.
      if ('url' in node) node.url = node.url.replace(/^[a-z]+:/i, (scheme) => scheme.toLowerCase());
      const change = disabled(node);
      if (!change || !parent || index === undefined) return undefined;
      made.add(change[0]);
      const isBlock = ['root', 'blockquote', 'listItem', 'footnoteDefinition'].includes(parent.type);
      const replacement: RootContent[] =
        node.type === 'html' && isBlock ? [{ type: 'code', value: node.value }] : change[1];
      (parent.children as RootContent[]).splice(index, 1, ...replacement);
      return [SKIP, index];
    });
  };
}

/**
 * Inserts the space that strict Markdown requires in a heading: `#Title` becomes `# Title`. Skips fenced
 * code.
 */
export function withLooseHeadings(source: string): string {
  let isInCode = false;
  return source.replace(/^(?:(```|~~~)|(#{1,6})(?=[^#\s]))/gm, (match, fence?: string) => {
    if (fence) isInCode = !isInCode;
    return fence || isInCode ? match : `${match} `;
  });
}

const DESCRIPTIONS: Record<Adjustment, Message> = {
  html: msg('HTML is shown as text'),
  image: msg('linked images are not loaded'),
  link: msg('unsafe links are disabled'),
};

export function securityNotice(made: ReadonlySet<Adjustment>): string {
  return t('Adjusted for security: {list}.', {
    list: listOf([...made].map((kind) => DESCRIPTIONS[kind])),
  });
}
