import {
  essenceOf,
  HTTP_PAIR,
  MARKDOWN,
  PLAIN_TEXT,
  UNKNOWN_IMAGE,
  UNKNOWN_TYPE,
} from '@shared/evidence/media-types';
import { asObject, asText, type Json, type JsonObject, setIn } from '@shared/json';
import { type Dialect, DIALECTS } from '@shared/package/dialects';
import { valueOf } from './evidence-value';
import type { MediaCatalog } from './media-catalog';

const TEXT_KINDS = new Map([
  ['Text', PLAIN_TEXT],
  ['RichText', MARKDOWN],
  ['Http', HTTP_PAIR],
]);

/**
 * The base64 prefix of each image format. It is used to detect the type of an image stored inside a case
 * file, because the manifest records types only for media files.
 */
const IMAGE_PREFIXES = {
  iVBORw0K: 'image/png',
  '/9j/': 'image/jpeg',
  R0lGOD: 'image/gif',
  UklGR: 'image/webp',
};

export function kindOf(evidence: Json | undefined): string {
  return asText(asObject(evidence).kind);
}

export function isLegacyKind(kind: string): boolean {
  return TEXT_KINDS.has(kind) || kind === 'Image' || kind === 'File';
}

/**
 * Returns the media type of evidence. Its `kind` is either a media type or, in older variants of the format,
 * one of `Text`, `RichText`, `Http`, `Image` and `File`.
 */
export function typeOf(evidence: Json | undefined, catalog: MediaCatalog): string {
  const kind = kindOf(evidence);
  const named = TEXT_KINDS.get(kind) ?? essenceOf(kind);
  if (named) return named;

  const value = valueOf(evidence);
  const listed = value.form === 'media' ? essenceOf(catalog.typeOf(value.sha256) ?? '') : null;
  if (kind !== 'Image') return listed ?? UNKNOWN_TYPE;
  if (listed && listed !== UNKNOWN_TYPE) return listed;
  const data = value.form === 'base64' ? value.data : '';
  return Object.entries(IMAGE_PREFIXES).find(([prefix]) => data.startsWith(prefix))?.[1] ?? UNKNOWN_IMAGE;
}

/**
 * Sets the evidence's `kind` for a media type. Older variants of the file format (`dialect`) use names such
 * as `Image` and `File` instead of media types. They allow a file name only for `File`, so it is removed
 * otherwise.
 */
export function withKind(evidence: JsonObject, type: string, dialect: Dialect): JsonObject {
  if (!DIALECTS[dialect].hasLegacyKinds) return setIn(evidence, ['kind'], type);
  const kind = legacyKind(essenceOf(type) ?? UNKNOWN_TYPE, evidence);
  const typed = setIn(evidence, ['kind'], kind);
  return kind === 'File' ? typed : setIn(typed, ['original_filename'], undefined);
}

function legacyKind(type: string, evidence: JsonObject): string {
  if (type.startsWith('image/')) return 'Image';
  // Give an attached text file the kind `File`, because only that kind keeps its file name. The manifest
  // still records its media type.
  const isAttached = valueOf(evidence).form === 'media' && typeof evidence.original_filename === 'string';
  if (type === PLAIN_TEXT && isAttached) return 'File';
  return [...TEXT_KINDS].find(([, textType]) => textType === type)?.[0] ?? 'File';
}
