import {
  createPrivateKey,
  createPublicKey,
  type JsonWebKey,
  type KeyObject,
  X509Certificate,
} from 'node:crypto';
import { calculateJwkThumbprint, CompactSign, decodeProtectedHeader, type JWK } from 'jose';
import { type AskPassphrase, keyError, type KeyRecord, type Signer, wrongPassphrase } from '../key-record';

const CURVE_ALGORITHMS: Record<string, string> = {
  'P-256': 'ES256',
  'P-384': 'ES384',
  'P-521': 'ES512',
  Ed25519: 'EdDSA',
};

function jwkOf(publicKey: KeyObject | string): JWK {
  return (typeof publicKey === 'string' ? createPublicKey(publicKey) : publicKey).export({ format: 'jwk' });
}

/** The algorithm that a key signs with. */
export function jwsAlgorithm(publicKey: KeyObject | string): string {
  const { kty, crv = '' } = jwkOf(publicKey);
  const algorithm = kty === 'RSA' ? 'RS256' : CURVE_ALGORITHMS[crv];
  if (!algorithm) throw keyError('cannot-sign', `A ${crv} key cannot make or check a JWS.`);
  return algorithm;
}

export async function jwsRecord(key: KeyObject, name: string, secretKey?: string): Promise<KeyRecord> {
  const publicKey = key.type === 'private' ? createPublicKey(key) : key;
  jwsAlgorithm(publicKey);
  const thumbprint = await calculateJwkThumbprint(jwkOf(publicKey));
  return {
    scheme: 'jws',
    fingerprint: Buffer.from(thumbprint, 'base64url').toString('hex').toUpperCase(),
    name,
    publicKey: publicKey.export({ type: 'spki', format: 'pem' }).toString(),
    ...(secretKey !== undefined && { secretKey }),
    trusted: secretKey !== undefined,
  };
}

export function isEncryptedPem(pem: string): boolean {
  return pem.includes('ENCRYPTED');
}

/** A secret key, a public key or a certificate. Only a secret key's passphrase reveals its public part. */
export async function readPem(pem: string, name: string, ask: AskPassphrase): Promise<KeyRecord> {
  if (pem.includes('PRIVATE KEY-----')) return jwsRecord(await secretKeyOf(pem, name, ask), name, pem);
  if (!pem.includes('CERTIFICATE-----')) return jwsRecord(createPublicKey(pem), name);
  return certificateRecord(new X509Certificate(pem));
}

export function certificateRecord({ publicKey, subject }: X509Certificate): Promise<KeyRecord> {
  return jwsRecord(publicKey, /^CN=(.*)$/m.exec(subject)?.[1] ?? subject.replaceAll('\n', ', '));
}

export function readJwk(jwk: JsonWebKey, fallbackName: string): Promise<KeyRecord> {
  if (jwk.kty === 'oct')
    throw keyError('symmetric-key', 'A shared secret cannot attest: whoever can check it can forge it.');
  const name = typeof jwk.kid === 'string' ? jwk.kid : fallbackName;
  if (jwk.d === undefined) return jwsRecord(createPublicKey({ key: jwk, format: 'jwk' }), name);
  const key = createPrivateKey({ key: jwk, format: 'jwk' });
  return jwsRecord(key, name, key.export({ type: 'pkcs8', format: 'pem' }).toString());
}

async function secretKeyOf(pem: string, name: string, ask: AskPassphrase): Promise<KeyObject> {
  if (!isEncryptedPem(pem)) return createPrivateKey(pem);
  const passphrase = await ask(name);
  try {
    return createPrivateKey({ key: pem, passphrase });
  } catch (cause) {
    throw wrongPassphrase(name, cause);
  }
}

export async function unlockJwsKey(
  record: KeyRecord & { secretKey: string },
  ask: AskPassphrase,
): Promise<Signer> {
  const key = await secretKeyOf(record.secretKey, record.name, ask);
  const alg = jwsAlgorithm(record.publicKey);
  // The public key and its name travel in the header, as an OpenPGP key does in the manifest.
  const header = { alg, kid: record.fingerprint, jwk: { ...jwkOf(record.publicKey), kid: record.name } };
  return {
    record,
    algorithm: 'unspecified',
    sign: (text) => new CompactSign(new TextEncoder().encode(text)).setProtectedHeader(header).sign(key),
    made(signature) {
      try {
        return Promise.resolve(decodeProtectedHeader(signature).kid === record.fingerprint);
      } catch {
        return Promise.resolve(false);
      }
    },
  };
}
