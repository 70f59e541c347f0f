import { asArray, asObject, getIn, isArray, isObject, type JsonObject } from '@shared/json';
import { DIALECTS } from '@shared/dialects';
import { errorFinding, type Finding, warningFinding } from '@shared/verdict';
import { quote } from '@shared/wording';
import { type EvpDocument, MANIFEST } from '../document';
import { hasNewerExtension } from '../extension';
import { listedChecksum } from '../media-catalog';
import { fieldsOf } from '../view';

export function* checkManifest(document: EvpDocument, manifest: JsonObject): Generator<Finding> {
  const malformed = (cause: string): Finding =>
    errorFinding('malformed-manifest', `The manifest ${cause}.`, MANIFEST);
  const { title, authors } = asObject(manifest.metadata);
  if (typeof title !== 'string') yield malformed('gives the package no title');
  if (!isArray(authors)) yield malformed('has no list of authors');
  if (!isArray(manifest.media)) yield malformed('has no list of media');
  if (asArray(authors).some((author) => typeof asObject(author).name !== 'string')) {
    yield malformed('lists an author without a name');
  }

  const seen = new Set<string>();
  for (const [index, element] of asArray(manifest.media).entries()) {
    const sha256 = listedChecksum(element);
    if (sha256 === null) yield malformed(`gives media file ${index + 1} no checksum`);
    else if (seen.has(sha256))
      yield warningFinding('duplicate-media', `The manifest lists ${sha256} twice.`, MANIFEST);
    else seen.add(sha256);
  }

  const { fieldsPath, hasLegacyKinds } = DIALECTS[document.dialect];
  if (fieldsPath && !hasLegacyKinds && !isObject(getIn(manifest, fieldsPath))) {
    yield warningFinding('missing-member', 'The manifest has no "custom_metadata".', MANIFEST);
  }
  const primary = fieldsOf(document).filter((field) => field.primary);
  if (primary.length > 1) {
    const names = primary.map(({ name }) => quote(name)).join(', ');
    yield errorFinding(
      'several-primary-fields',
      `Only one field may be primary, but these are: ${names}.`,
      MANIFEST,
    );
  }
  if (hasNewerExtension(manifest)) {
    const message = 'Comments and seals are from a newer Exhibit. They are kept, but not shown or checked.';
    yield warningFinding('newer-version', message, MANIFEST);
  }
}
