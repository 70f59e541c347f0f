import canonicalize from 'canonicalize';
import { ExhibitError, messageOf } from './errors';
import type { Json } from './json';
import { msg } from './language/message';

/** The RFC 8785 form, which is what signatures cover. */
export function canonicalJson(value: Json): string {
  try {
    return canonicalize(value) ?? 'null';
  } catch (cause) {
    const message = msg('The JSON has no canonical form: {cause}.', { cause: messageOf(cause) });
    throw new ExhibitError('invalid', 'not-canonicalizable', message, { cause });
  }
}
