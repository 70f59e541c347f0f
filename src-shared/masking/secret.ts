import { msg } from '../language/message';

export const MASK = '[masked]';

export const MASKING_CAVEAT = msg('Look the rest over: not every secret can be recognised.');

/** Where a secret stands in a text. */
export interface Secret {
  start: number;
  end: number;
  /** What to call it, such as `password parameter`. */
  what: string;
  /** Its plain forms, where they are telling enough to be masked wherever else they occur. */
  values: string[];
  /** What takes its place, where the bare mask would break the syntax around it. */
  replacement?: string;
}

/** Finds the secrets in a text of unknown form. Every scanner is given one for the values that it comes across. */
export type Scan = (text: string) => Secret[];

export function shifted(secrets: Secret[], by: number): Secret[] {
  return secrets.map((secret) => ({ ...secret, start: secret.start + by, end: secret.end + by }));
}

/** Of secrets that overlap, the one that begins first takes in the others. */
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
