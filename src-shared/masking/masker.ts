import { t } from '../language/translate';
import { BACKSLASHES, scanDecoded, URL_ENCODING, XML_ENTITIES } from './encodings';
import { scanAnything, scanExchange, scanTarget } from './scan-http';
import { type Secret, withMasks } from './secret';
import { WordIndex } from './word-index';

/** The kind of a text: an HTTP request with its response, a URL, or anything else. */
export type TextKind = 'exchange' | 'url' | 'other';

const SCANNERS: Record<TextKind, (text: string) => Secret[]> = {
  exchange: scanExchange,
  url: scanTarget,
  other: (text) => scanAnything(text),
};

export function secretsIn(text: string, form: TextKind): Secret[] {
  return SCANNERS[form](text);
}

/**
 * When a known secret is searched for in other text, one that is shorter than this matches only as a whole
 * word.
 */
const MIN_SUBSTRING_MATCH_LENGTH = 10;

const ENCODINGS = [URL_ENCODING, BACKSLASHES, XML_ENTITIES];
/**
 * The most layers of encoding, such as URL encoding inside JSON, that are decoded when searching a text for a
 * known secret.
 */
const MAX_ENCODING_DEPTH = 3;
/**
 * Matches a run of characters that look the same in every supported encoding (URL, backslash and XML
 * escapes).
 */
const PLAIN_RUN = /[\w.-]+/g;

/**
 * Masks the secrets in a set of related texts. Call `learn` on all of them first, so that a value found in
 * one text is masked in the others too.
 */
export class Masker {
  private readonly values = new Set<string>();
  private readonly whole = new WordIndex();
  /**
   * Holds, for each known secret that escaping (such as URL encoding) would change, the longest part of it
   * that is never escaped. A text that contains none of these parts cannot contain an escaped secret, so it
   * need not be decoded.
   */
  private readonly anchors = new WordIndex();
  private alwaysDecodes = false;

  /** Remembers the secrets in a text, and returns a label for each kind that was found. */
  learn(text: string, form: TextKind): string[] {
    const secrets = SCANNERS[form](text);
    for (const value of secrets.flatMap(({ values }) => values)) this.remember(value);
    return [...new Set(secrets.map(({ label }) => label))];
  }

  /**
   * Masks every secret that `learn` has found wherever it occurs in `text`. If `form` says what kind of text
   * it is, also scans it for further secrets and masks those. All other characters are unchanged.
   */
  mask(text: string, form?: TextKind): string {
    const secrets = [...(form ? SCANNERS[form](text) : []), ...this.occurrences(text)];
    return secrets.length === 0 ? text : withMasks(text, secrets);
  }

  /** Finds the secrets that were learned earlier in a text. */
  find(text: string): Secret[] {
    return this.values.size === 0 ? [] : this.occurrences(text);
  }

  remember(value: string): void {
    if (this.values.has(value)) return;
    // Copy the string, because a substring keeps its whole source text in memory.
    const own = structuredClone(value);
    this.values.add(own);
    // Also index the value with spaces in place of plus signs, because URL decoding turns every `+` into a
    // space, even one that belongs to the secret.
    for (const spelling of new Set([own, own.replaceAll('+', ' ')])) this.whole.add(spelling);
    const [anchor = ''] = (own.match(PLAIN_RUN) ?? []).toSorted((a, b) => b.length - a.length);
    if (anchor !== own && !this.anchors.add(anchor)) this.alwaysDecodes = true;
  }

  private occurrences(text: string, depth = MAX_ENCODING_DEPTH): Secret[] {
    const found: Secret[] = [...this.whole.findIn(text)]
      .filter(({ start, end }) => end - start >= MIN_SUBSTRING_MATCH_LENGTH || isWholeWord(text, start, end))
      .map((place) => ({ ...place, label: t('known secret'), values: [] }));
    if (depth === 0 || (!this.alwaysDecodes && this.anchors.findIn(text).next().done)) return found;
    const encoded = ENCODINGS.flatMap((encoding) =>
      scanDecoded(text, encoding, (plain) => (plain === text ? [] : this.occurrences(plain, depth - 1))),
    );
    return [...found, ...encoded];
  }
}

/**
 * Whether the range is a whole word. An escape sequence before it, such as `%20`, counts as a word boundary.
 */
function isWholeWord(text: string, start: number, end: number): boolean {
  const before = text.slice(Math.max(0, start - 6), start);
  return (
    (!/[A-Za-z\d]$/.test(before) || /(%(25)*[\da-f]{2}|\\[nrt]|\\u[\da-f]{4})$/i.test(before)) &&
    !/[A-Za-z\d]/.test(text.charAt(end))
  );
}
