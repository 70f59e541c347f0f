import { ExhibitError } from '@shared/errors';
import {
  asArray,
  asNumber,
  asObject,
  asString,
  getIn,
  isArray,
  isObject,
  type Json,
  type JsonObject,
  setIn,
} from '@shared/json';
import { msg } from '@shared/language/message';

/** Exhibit's own data in a manifest. Here it breaks no attestation, and EvidenceAngel 1.5 keeps it. */
export const EXTENSION_PATH = ['metadata', 'x_exhibit'];
const VERSION = 1;

export type ExtensionList = 'threads' | 'keys' | 'seals' | 'earlier' | 'rejections';

export function hasNewerExtension(head: JsonObject): boolean {
  return (asNumber(getIn(head, [...EXTENSION_PATH, 'version'])) ?? VERSION) > VERSION;
}

/** Whether there may be seals or rejections that this version does not see. */
export function hasUncheckableExtension(head: JsonObject): boolean {
  const extension = getIn(head, EXTENSION_PATH) ?? {};
  return (
    hasNewerExtension(head) ||
    !isObject(extension) ||
    !isArray(extension.seals ?? []) ||
    !isArray(extension.rejections ?? [])
  );
}

/** Data of a later version is kept, but not interpreted. */
export function extensionList(head: JsonObject, list: ExtensionList): readonly Json[] {
  return hasNewerExtension(head) ? [] : asArray(getIn(head, [...EXTENSION_PATH, list]));
}

/** The signers' armoured keys. */
export function carriedKeys(head: JsonObject): string[] {
  return extensionList(head, 'keys').flatMap((element) => asString(asObject(element).key) ?? []);
}

/** `x_exhibit` is there only while it holds something. */
export function withExtensionList(
  head: JsonObject,
  list: ExtensionList,
  elements: readonly Json[],
): JsonObject {
  const current = getIn(head, EXTENSION_PATH);
  if (hasNewerExtension(head) || (current !== undefined && !isObject(current))) {
    const message = msg('The review data in this package is from a newer Exhibit: update to change it.');
    throw new ExhibitError('usage', 'newer-version', message);
  }
  const versioned = { version: VERSION, ...asObject(current) };
  const extension = setIn(versioned, [list], elements.length > 0 ? elements : undefined);
  return setIn(head, EXTENSION_PATH, Object.keys(extension).length > 1 ? extension : undefined);
}

export function withoutExtension(head: JsonObject): JsonObject {
  return setIn(head, EXTENSION_PATH, undefined);
}
