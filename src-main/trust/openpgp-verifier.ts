import { ExhibitError } from '@shared/errors';
import * as openpgp from 'openpgp';
import { messageOf } from '@shared/errors';
import { msg } from '@shared/language/message';
import { LIMITS } from '@shared/limits';
import { formatBytes } from '@shared/text/wording';
import { meaningOf } from '@shared/trust/sign-off';
import {
  badSignature,
  keyError,
  type KeyRecord,
  MEANING_NOTATION,
  type SignatureCheck,
  uncheckedSignature,
} from './key-record';
import { isRevoked, publicKeyOf, recordOf } from './openpgp-keys';

/** The tolerance for a signer's clock that is ahead of this computer's. */
const CLOCK_SKEW_MS = 24 * 60 * 60_000;

/**
 * Accepts signatures that are older than their key's self-signature. Extending a key's expiry in GnuPG
 * replaces the self-signature, so without this option everything signed before the extension would become
 * invalid.
 */
const CONFIG = { allowInsecureVerificationWithReformattedKeys: true };

/**
 * Matches the OpenPGP.js error messages which mean that a signature does not match its content or key. The
 * errors have no codes, so they are classified by message. An error that matches neither this nor
 * `UNACCEPTABLE` means that the signature could not be verified, not that it is bad.
 */
const MISMATCH = /digest did not match|verification failed|not issued by|does not match issuer/i;
const UNACCEPTABLE =
  /expired|revoked|in the future|insecure|too weak|unknown critical|could not find (valid|signing|primary)|self-signature|binding signature/i;

interface KnownKey {
  key: openpgp.PublicKey;
  record: KeyRecord;
  isCarried: boolean;
}

type Parsed = { detached: openpgp.Signature } | { inline: openpgp.Message<Uint8Array>; bytes: Uint8Array };

export class OpenPgpVerifier {
  private constructor(private readonly keys: readonly KnownKey[]) {}

  /**
   * Creates a verifier from the user's `own` keys and the armoured keys `carried` in the package. A carried
   * key can identify a signer or add a revocation, but is never trusted just because it is in the package.
   */
  static async create(own: readonly KeyRecord[], carried: readonly string[]): Promise<OpenPgpVerifier> {
    const keys = new Map<string, KnownKey>();
    const add = async (publicKey: string, trusted: boolean, isCarried: boolean): Promise<void> => {
      const incoming = await publicKeyOf({ publicKey });
      const known = keys.get(incoming.getFingerprint());
      const key = known ? await known.key.update(incoming) : incoming;
      const record = { ...(await recordOf(key)), trusted: trusted || (known?.record.trusted ?? false) };
      keys.set(key.getFingerprint(), { key, record, isCarried: known?.isCarried ?? isCarried });
    };
    for (const { publicKey, trusted } of own) await add(publicKey, trusted, false);
    // Skip keys that cannot be read. Their signatures are then reported as having an unknown key.
    for (const publicKey of carried) await add(publicKey, false, true).catch(() => undefined);
    return new OpenPgpVerifier(
      [...keys.values()].sort((a, b) => Number(b.record.trusted) - Number(a.record.trusted)),
    );
  }

  /**
   * Verifies a base64 signature. A detached signature does not include the signed text, so it is tried
   * against each of `texts`.
   */
  async check(
    signature: string,
    texts: readonly string[],
    maxBytes: number = LIMITS.signatureBytes,
  ): Promise<SignatureCheck> {
    let parsed: Parsed;
    try {
      parsed = await parse(signature, maxBytes);
    } catch (error) {
      const isTooLarge = /size/i.test(messageOf(error));
      return badSignature(
        isTooLarge
          ? msg('It is over the limit of {size}.', { size: formatBytes(maxBytes) })
          : msg('It is not an OpenPGP signature.'),
        { expandedBytes: isTooLarge ? maxBytes : 0 },
      );
    }
    const candidates = texts.flatMap((text) => [text, `${text}\n`]).map((text) => Buffer.from(text));
    const expandedBytes = 'bytes' in parsed ? parsed.bytes.length : 0;
    return { ...(await this.checkParsed(parsed, candidates)), expandedBytes };
  }

  /**
   * Verifies a detached signature, armoured or binary, over a file. Returns null if it is not an OpenPGP
   * signature.
   */
  async checkFile(signature: Buffer, content: Buffer): Promise<SignatureCheck | null> {
    const isArmoured = signature.includes('-----BEGIN PGP SIGNATURE');
    const reading = isArmoured
      ? openpgp.readSignature({ armoredSignature: signature.toString() })
      : openpgp.readSignature({ binarySignature: signature });
    const detached = await reading.catch(() => null);
    return detached && detached.packets.length > 0 ? this.checkParsed({ detached }, [content]) : null;
  }

  private async checkParsed(parsed: Parsed, candidates: readonly Buffer[]): Promise<SignatureCheck> {
    const issuers = issuersIn(parsed);
    const carriedText = 'bytes' in parsed ? textOf(parsed.bytes) : null;
    let failure: SignatureCheck | undefined;
    for (const known of this.keys) {
      const keyID = issuers.find((issuer) => known.key.getKeys(issuer).length > 0);
      if (!keyID) continue;
      const check = await checkWith(known, keyID, parsed, candidates);
      if (check.outcome === 'good') return check;
      // Stop at a revoked key, so that a copy of the same subkey under another primary key cannot bypass the
      // revocation.
      if (await isRevoked(known.key, keyID)) return check;
      failure ??= { ...check, text: carriedText };
    }
    const fingerprint = issuers[0]?.toHex().toUpperCase();
    if (fingerprint === undefined) return badSignature(msg('It holds no signature.'));
    return (
      failure ?? { outcome: 'unknown-key', text: carriedText, signer: null, fingerprint, trusted: false }
    );
  }
}

async function checkWith(
  { key, record, isCarried }: KnownKey,
  keyID: openpgp.KeyID,
  parsed: Parsed,
  candidates: readonly Buffer[],
): Promise<SignatureCheck> {
  const who = { signer: record.name, fingerprint: record.fingerprint };
  if (await isRevoked(key, keyID)) return badSignature(msg('Its key has been revoked.'), who);

  const errors: unknown[] = [];
  for (const bytes of 'bytes' in parsed ? [parsed.bytes] : candidates) {
    const content =
      'inline' in parsed
        ? { message: parsed.inline }
        : { message: await openpgp.createMessage({ binary: bytes }), signature: parsed.detached };
    try {
      const claims = await verifiedClaims(content, key, keyID);
      const carried = isCarried && { carriedKey: record };
      return { outcome: 'good', text: textOf(bytes), ...who, ...claims, trusted: record.trusted, ...carried };
    } catch (error) {
      if (!MISMATCH.test(messageOf(error))) errors.push(error);
    }
  }
  const [firstError] = errors;
  if (firstError === undefined) return badSignature(msg('The signature does not match what is here.'), who);
  return UNACCEPTABLE.test(messageOf(rootCause(firstError)))
    ? badSignature(
        msg('It cannot be accepted: {cause}.', {
          cause:
            firstError instanceof ExhibitError
              ? firstError.wording
              : messageOf(firstError).replace(/\.$/, ''),
        }),
        who,
      )
    : uncheckedSignature(rootCause(firstError), who);
}

function rootCause(error: unknown): unknown {
  return error instanceof Error && error.cause !== undefined ? rootCause(error.cause) : error;
}

/**
 * Verifies a signature, and returns its creation time and its `meaning` (what the signer declared, such as
 * approval). Throws if the signature is not good.
 */
async function verifiedClaims(
  content: { message: openpgp.Message<Uint8Array>; signature?: openpgp.Signature },
  key: openpgp.PublicKey,
  keyID: openpgp.KeyID,
): Promise<Pick<SignatureCheck, 'signedAt' | 'meaning'>> {
  // Verify as of now, or as of one second before the key expired if that is earlier. OpenPGP.js sometimes
  // checks that the key is still valid at `date`, as it does for a key whose expiry was extended. A date
  // after the expiry would then reject signatures that were made while the key was valid.
  const [now, lastMoment] = [Date.now() + CLOCK_SKEW_MS, (await expiryOf(key, keyID)) - 1000];
  const date = new Date(Math.min(now, lastMoment));
  const options = { verificationKeys: key, format: 'binary', date, config: CONFIG } as const;
  const { signatures } = await openpgp.verify({ ...content, ...options });
  const result = signatures.find((signature) => signature.keyID.equals(keyID));
  const { created, rawNotations = [] } = (await result?.signature)?.packets[0] ?? {};
  const isGood = await result?.verified.catch((error: unknown) => {
    const isTooLate = Number(created) > lastMoment && !MISMATCH.test(messageOf(error));
    throw isTooLate ? keyError('expired-key', msg('Its key had expired when it was made')) : error;
  });
  if (!isGood) throw new Error('Signature verification failed');
  // The notations (name-value pairs in a signature) can be trusted, because OpenPGP.js reads them only from
  // the part of the signature packet that is itself signed.
  const [stated, ...others] = rawNotations.filter(({ name }) => name === MEANING_NOTATION);
  const meaning = stated && others.length === 0 ? meaningOf(textOf(stated.value)) : undefined;
  return { signedAt: created?.toISOString(), meaning };
}

async function expiryOf(key: openpgp.PublicKey, keyID: openpgp.KeyID): Promise<number> {
  const ends = await Promise.all([key, ...key.getSubkeys(keyID)].map((part) => part.getExpirationTime()));
  return Math.min(...ends.map((end) => Number(end ?? Infinity)));
}

async function parse(base64: string, maxBytes: number): Promise<Parsed> {
  if (base64.length > (maxBytes * 4) / 3) throw new Error('size');
  if (!/^[A-Za-z0-9+/\s]+={0,2}\s*$/.test(base64)) throw new Error('not base64');
  const binary = Buffer.from(base64, 'base64');
  // A detached signature starts with a signature packet, whose first byte is 0xc2 in the new packet format
  // and 0x88 to 0x8b in the old one. A message with embedded text can start the same way, so if reading a
  // detached signature fails, the bytes are read as a message.
  const startsWithSignature = binary[0] === 0xc2 || ((binary[0] ?? 0) & 0xfc) === 0x88;
  const detached = startsWithSignature
    ? await openpgp.readSignature({ binarySignature: binary }).catch(() => null)
    : null;
  if (detached) return { detached };

  const inline = await openpgp.readMessage({
    binaryMessage: binary,
    config: { maxDecompressedMessageSize: maxBytes },
  });
  const bytes: unknown = inline.getLiteralData();
  if (!(bytes instanceof Uint8Array)) throw new Error('no content');
  return { inline, bytes };
}

function issuersIn(parsed: Parsed): openpgp.KeyID[] {
  return ('inline' in parsed ? parsed.inline : parsed.detached).getSigningKeyIDs();
}

/** Whether a stored signature names this key as its issuer. The signature is not verified. */
export async function isIssuedBy(key: openpgp.Key, signature: string): Promise<boolean> {
  const issuers = await parse(signature, LIMITS.jsonBytes).then(issuersIn, () => []);
  return issuers.some((keyID) => key.getKeys(keyID).length > 0);
}

/** Decodes signed text and removes one trailing newline, which `echo` and editors add. */
function textOf(bytes: Uint8Array): string {
  return Buffer.from(bytes)
    .toString()
    .replace(/\r?\n$/, '');
}
