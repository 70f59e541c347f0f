import type { JsonWebKey } from 'node:crypto';
import { basename } from 'node:path';
import { ExhibitError, messageOf } from '@shared/errors';
import { assertBytes } from '@shared/limits';
import { decodeAs, markedEncoding, unmarkedUtf16 } from '@shared/text/unicode-text';
import { fileSource, readAll } from '../../archive/byte-source';
import { type AskPassphrase, keyError, type KeyRecord } from '../key-record';

const MAX_BYTES = 16 * 2 ** 20;

/**
 * The keys in a file, told by content: OpenPGP (armoured or binary), PEM, JWK or a JWK set.
 * A revocation certificate gives the revoked form of the key in `known` that it is for.
 */
export async function readKeyFile(
  path: string,
  ask: AskPassphrase,
  known: readonly KeyRecord[] = [],
): Promise<KeyRecord[]> {
  const source = await fileSource(path);
  assertBytes(source.size, MAX_BYTES, `the key file ${path}`);
  const bytes = await readAll(source);
  try {
    const records = await parseKeys(bytes, basename(path).replace(/(\.pub)?\.\w+$/, ''), ask, known);
    if (records.length > 0) return records;
  } catch (cause) {
    if (cause instanceof ExhibitError) throw cause;
    throw keyError('not-a-key', `${path} holds no key that can be read (${messageOf(cause)}).`, cause);
  }
  throw keyError('not-a-key', `${path} holds no OpenPGP, PEM or JWK key.`);
}

async function parseKeys(
  bytes: Buffer,
  name: string,
  ask: AskPassphrase,
  known: readonly KeyRecord[],
): Promise<KeyRecord[]> {
  const encoding = markedEncoding(bytes) ?? unmarkedUtf16(bytes);
  // As it may come from a mail or a web page: indented, with no-break spaces or other line ends.
  const text = decodeAs(encoding ?? 'utf-8', bytes)
    .replace(/\r\n?/g, '\n')
    .replaceAll('\u00a0', ' ')
    .replace(/^[ \t]+/gm, '')
    .trim();
  const isBinary = encoding === null && (bytes[0] ?? 0) >= 0x80 && !text.includes('-----BEGIN');

  if (isBinary || text.includes('-----BEGIN PGP')) {
    const { applyRevocation, armouredBlocks, readOpenPgpKeys } = await import('../openpgp-keys');
    if (isBinary) return readOpenPgpKeys(bytes);
    // GnuPG guards a stored revocation certificate with a colon, so that nobody imports it by accident.
    if (/^:-----BEGIN/m.test(text)) {
      throw keyError(
        'guarded-revocation',
        'This is a revocation certificate: to revoke the key for good, remove the colon before its first dashes.',
      );
    }
    const read = (block: string): Promise<KeyRecord[]> =>
      readOpenPgpKeys(block).catch(async (cause: unknown) => {
        const revoked = await applyRevocation(block, known);
        if (revoked) return [revoked];
        throw cause;
      });
    return (await Promise.all(armouredBlocks(text).map(read))).flat();
  }

  const { readJwk, readPem } = await import('./jws-signer');
  if (text.includes('-----BEGIN')) return [await readPem(`${text}\n`, name, ask)];
  if (!text.startsWith('{')) return [];
  const json = parseQuietly(text);
  return Promise.all((json.keys ?? [json]).map(async (jwk) => readJwk(jwk, name)));
}

/** The platform's message quotes the text, which may be a secret. */
function parseQuietly(text: string): JsonWebKey & { keys?: JsonWebKey[] } {
  try {
    return JSON.parse(text) as JsonWebKey;
  } catch {
    throw new Error('it is not valid JSON');
  }
}
