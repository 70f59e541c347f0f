import { msg } from '../language/message';

export const MASK = '[masked]';

export const MASKING_CAVEAT = msg('Look the rest over: not every secret can be recognised.');

/** A secret and its position in a text. */
export interface Secret {
  start: number;
  end: number;
  /** A description for the user, such as `password parameter`. */
  label: string;
  /** The decoded forms of this secret that are distinctive enough to be masked wherever else they occur. */
  values: string[];
  /**
   * The text that replaces the secret where the default `MASK` would break the surrounding syntax. For
   * example, the replacement for a JSON number needs quotes.
   */
  replacement?: string;
}

/**
 * Finds the secrets in a text of unknown format. Each scanner receives such a function to scan nested values.
 */
export type Scan = (text: string) => Secret[];

export function shifted(secrets: Secret[], by: number): Secret[] {
  return secrets.map((secret) => ({ ...secret, start: secret.start + by, end: secret.end + by }));
}

/** Replaces each secret with its mask. Overlapping secrets are merged into the first. */
export function withMasks(
  text: string,
  secrets: readonly Pick<Secret, 'start' | 'end' | 'replacement'>[],
): string {
  const pieces: string[] = [];
  let done = 0;
  for (const { start, end, replacement } of secrets.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    if (start >= done) pieces.push(text.slice(done, start), replacement ?? MASK);
    done = Math.max(done, end);
  }
  return pieces.join('') + text.slice(done);
}
