import { X509Certificate } from 'node:crypto';
import { ExhibitError } from '@shared/errors';
import { asArray, asText } from '@shared/json';
import { msg } from '@shared/language/message';
import { assertBytes, LIMITS } from '@shared/limits';
import { decodeAs, encodingFromBom, detectUtf16WithoutBom } from '@shared/text/unicode-text';
import type { Timestamp } from '@shared/trust/verdict';
import { readAll } from '../../archive/byte-source';
import { fileSource } from '../../archive/disk/file-source';
import { StateFile } from '../../archive/disk/state-file';

const file = new StateFile('timestamp-roots.json', 1);

/** Returns the root certificates of the time-stamp authorities that the user trusts. None is built in. */
export async function storedRoots(): Promise<X509Certificate[]> {
  return asArray((await file.read()).certificates).map((pem) => new X509Certificate(asText(pem)));
}

/** Reads the certificates in a PEM or DER file. */
export async function readRoots(path: string): Promise<X509Certificate[]> {
  const source = await fileSource(path);
  assertBytes(source.size, LIMITS.signatureBytes, path);
  const bytes = await readAll(source);
  const blocks = (await import('../certificate')).pemBlocks(
    decodeAs(encodingFromBom(bytes) ?? detectUtf16WithoutBom(bytes) ?? 'utf-8', bytes),
    'CERTIFICATE',
  );
  try {
    return (blocks.length > 0 ? blocks : [bytes]).map((der) => new X509Certificate(der));
  } catch (cause) {
    throw new ExhibitError(
      'usage',
      'not-a-certificate',
      msg('{path} holds no certificate in PEM or DER form.', { path }),
      {
        cause,
      },
    );
  }
}

export function changeRoots(change: (roots: X509Certificate[]) => X509Certificate[]): Promise<void> {
  return file.update(async (state) => ({
    ...state,
    certificates: [...new Set(change(await storedRoots()).map(String))],
  }));
}

/**
 * Returns a function that verifies a time-stamp token against the user's trusted root certificates and the
 * `given` ones. The parsing library is loaded on first use.
 */
export function timestampCheck(
  given: readonly X509Certificate[] = [],
): (token: Buffer, stamped: Buffer) => Promise<Timestamp> {
  return async (token, stamped) =>
    (await import('./token')).checkToken(token, stamped, [...(await storedRoots()), ...given]);
}

export function checkedAuthority(url: string): string {
  const parsed = URL.canParse(url) ? new URL(url) : null;
  if (parsed && /^https?:$/.test(parsed.protocol) && !parsed.username && !parsed.password) return parsed.href;
  throw new ExhibitError(
    'usage',
    'bad-authority',
    msg('A time-stamp authority’s address begins with http:// or https://, and holds no login.'),
  );
}
