// Reads the little HTML that Markdown plans use: line breaks, lists in table cells, links, pictures and tables.
import { decodeString } from 'micromark-util-decode-string';

const TAG = /<(\/?)([a-z][a-z\d]*)(\s[^<>]*|\/)?>/gi;
const LINE_TAGS = /^(br|p|div|li|[ou]l|tr|h[1-6]|pre|hr|table|details|summary|blockquote)$/;
const INLINE_TAGS =
  /^(a|b|i|u|s|em|strong|code|kbd|span|font|img|sub|sup|small|center|mark|ins|del|t[dh]|thead|tbody)$/;

/** Keeps track of open lists, because Markdown's parser hands over each tag of a paragraph separately. */
export class HtmlText {
  readonly links: string[] = [];
  readonly pictureAddresses: string[] = [];
  /** The latest number of each open list, or null for one with bullets. */
  private readonly lists: (number | null)[] = [];

  /** Returns the text that `html` shows. An unknown tag stays, since it is a placeholder such as `<name>`. */
  read(html: string): string {
    const text = html
      .replace(/<!--[^]*?(-->|$)/g, '')
      .replace(TAG, (tag, slash: string, name: string) => this.textOfTag(tag, name.toLowerCase(), !slash));
    return text.replace(/&#?\w{1,31};/g, (reference) => decodeString(reference));
  }

  private textOfTag(tag: string, name: string, opens: boolean): string {
    const address = attributeOf(tag, name === 'img' ? 'src' : 'href');
    if (address) (name === 'img' ? this.pictureAddresses : this.links).push(decodeString(address));
    if (name === 'ol' || name === 'ul') {
      if (opens) this.lists.push(name === 'ol' ? 0 : null);
      else this.lists.pop();
    }
    if (name === 'li' && opens) {
      const latest = this.lists.pop() ?? null;
      const depth = this.lists.push(latest === null ? null : latest + 1) - 1;
      return `\n${'\t'.repeat(Math.min(depth, 8))}${latest === null ? '•' : `${latest + 1}.`} `;
    }
    return LINE_TAGS.test(name) ? '\n' : INLINE_TAGS.test(name) ? '' : tag;
  }
}

export interface HtmlCell {
  html: string;
  columns: number;
  rows: number;
}

/** Returns the cells of each row of an HTML table. */
export function htmlTableRows(table: string): HtmlCell[][] {
  const [, ...rows] = table.split(/<tr\b[^<>]*>/i);
  return rows.map((row) =>
    row
      .split(/(?=<t[dh][\s>])/i)
      .filter((html) => /^<t[dh]/i.test(html))
      .map((html) => {
        const span = (name: string): number =>
          Math.max(1, parseInt(attributeOf(html.slice(0, html.indexOf('>')), name)) || 1);
        return { html, columns: span('colspan'), rows: span('rowspan') };
      }),
  );
}

function attributeOf(tag: string, name: string): string {
  const [, ...forms] = new RegExp(`\\s${name}=(?:"([^"]*)"|'([^']*)'|([^\\s>]+))`, 'i').exec(tag) ?? [];
  return forms.find(Boolean) ?? '';
}
