// The same key can sign four kinds of text: attestations (of one case), seals (of a whole package),
// rejections and Evidence Bundles. Whoever prepares a package can add JSON properties to the text that
// someone else will sign, so that, for example, an attestation would also pass as a seal. To prevent that, a
// signature is valid only if its text matches exactly one kind.
import { ExhibitError } from '@shared/errors';
import { asObject, isArray, isObject, type JsonObject, parseJson } from '@shared/json';
import { fill, type Message, msg } from '@shared/language/message';
import { t } from '@shared/language/translate';
import { tryOrNull } from './try-or-null';

export type TextKind = 'attestation' | 'seal' | 'rejection' | 'bundle';

/** The value of the `x_exhibit` property that marks a signed JSON text as a reviewer's rejection. */
export const REJECTION_MARK = 'rejection';

const KINDS: Record<TextKind, { name: Message; matches: (json: JsonObject) => boolean }> = {
  attestation: {
    name: msg('an attestation'),
    matches: ({ id, sha256_checksum }) => typeof id === 'string' && typeof sha256_checksum === 'string',
  },
  seal: {
    name: msg('a seal'),
    matches: ({ metadata, test_cases }) => isObject(metadata) && isArray(test_cases),
  },
  rejection: {
    name: msg('a rejection'),
    matches: ({ x_exhibit }) => x_exhibit === REJECTION_MARK,
  },
  bundle: {
    name: msg('the signature of a bundle'),
    matches: ({ bundle_id, payload_index }) => typeof bundle_id === 'string' && isArray(payload_index),
  },
};

/**
 * Returns every kind of signature (attestation, seal, rejection, or that of an Evidence Bundle's manifest)
 * that a signature over `text` could pass as.
 */
export function kindsOf(text: string): TextKind[] {
  // A JWS attestation signs only a checksum, not a JSON object.
  if (/^[0-9a-f]{64}$/.test(text)) return ['attestation'];
  const json = asObject(tryOrNull(() => parseJson(text, t('The signed text')).value));
  const kinds = (Object.keys(KINDS) as TextKind[]).filter((kind) => KINDS[kind].matches(json));
  // Treat text that has an `id` but matches no kind as an attestation. An attestation signs a case's manifest
  // entry, and other tools may leave the checksum out of that entry.
  return kinds.length === 0 && typeof json.id === 'string' ? ['attestation'] : kinds;
}

/**
 * Returns the reason why a signature over `text` is not valid as the `wanted` kind of signature, such as a
 * seal. Returns null if it is valid.
 */
export function kindProblem(text: string, wanted: TextKind): Message | null {
  const kinds = kindsOf(text);
  if (!kinds.includes(wanted)) return msg('It was not made as {kind}.', { kind: KINDS[wanted].name });
  const other = kinds.find((kind) => kind !== wanted);
  return other ? msg('What it signs can also be read as {kind}.', { kind: KINDS[other].name }) : null;
}

/**
 * Throws if a signature over `text` would also be valid as a kind other than `wanted`. The error message is
 * `refusal`, with `{kind}` replaced by the name of the other kind.
 */
export function assertOnlyKind(text: string, wanted: TextKind, refusal: Message): void {
  const other = kindsOf(text).find((kind) => kind !== wanted);
  if (other) throw new ExhibitError('invalid', 'ambiguous-text', fill(refusal, { kind: KINDS[other].name }));
}
