import { ExhibitError, messageOf } from '@shared/errors';
import { msg, type Wording } from '@shared/language/message';
import type { KeyScheme } from '@shared/trust/keys';
import type { Meaning } from '@shared/trust/sign-off';

/** A stored key. The key material is text: armoured for OpenPGP, PEM for JWS. */
export interface KeyRecord {
  scheme: KeyScheme;
  /** OpenPGP's fingerprint in upper-case hex, or the hex of a JWK's SHA-256 thumbprint (RFC 7638). */
  fingerprint: string;
  name: string;
  publicKey: string;
  /** The secret key. If it has a passphrase, it is stored encrypted. */
  secretKey?: string;
  /** Whether the secret key is kept in the user's GnuPG, which then does the signing. */
  isInGnupg?: boolean;
  trusted: boolean;
}

/** An unlocked secret key. */
export interface Signer {
  readonly record: KeyRecord;
  readonly algorithm: 'ed25519' | 'ecdsa' | 'unspecified';
  /** Returns a signature that has `text` embedded in it, encoded as the Evidence Package format stores it. */
  sign(text: string, options?: { meaning?: Meaning; signal?: AbortSignal }): Promise<string>;
  /** Whether a stored signature names this key as its issuer. The signature is not verified. */
  isIssuerOf(signature: string): Promise<boolean>;
}

/**
 * The cryptographic result of verifying one signature. The code for each file format decides what the result
 * means for the signed content.
 */
export interface SignatureCheck {
  /** `unchecked` means that verification could not be completed, so the signature may be good or bad. */
  outcome: 'good' | 'unknown-key' | 'unchecked' | 'bad';
  /** The text that was signed, where that is known. */
  text: string | null;
  /** Why the signature is bad, or what is known about the signer's key if that key is not available. */
  reason?: Wording;
  signer: string | null;
  fingerprint?: string;
  signedAt?: string;
  /**
   * What the signer declared, such as approval. Set only for a good signature, and read only from its signed
   * data.
   */
  meaning?: Meaning;
  trusted: boolean;
  /** The number of bytes that were decompressed to verify this signature. */
  expandedBytes?: number;
  /** The signer's public key, if it came from the package and not from the keyring. */
  carriedKey?: KeyRecord;
}

/**
 * The name of the OpenPGP notation that stores what a signer declares, such as approval. The name must
 * contain a domain, so it uses a reserved one that nobody owns.
 */
export const MEANING_NOTATION = 'meaning@exhibit.invalid';
export const MEANING_HEADER = 'x_exhibit_meaning';

export type AskPassphrase = (keyName: string) => Promise<string>;

export function badSignature(reason: Wording, known: Partial<SignatureCheck> = {}): SignatureCheck {
  return { text: null, signer: null, ...known, outcome: 'bad', reason, trusted: false };
}

export function uncheckedSignature(error: unknown, known: Partial<SignatureCheck> = {}): SignatureCheck {
  return {
    text: null,
    signer: null,
    ...known,
    outcome: 'unchecked',
    reason: checkFailure(error),
    trusted: false,
  };
}

export function checkFailure(error: unknown): Wording {
  const [cause = ''] = messageOf(error).split('\n', 1);
  return msg('Exhibit failed to check it ({cause}).', { cause: cause.replace(/\.$/, '') });
}

export function keyError(code: string, message: Wording, cause?: unknown): ExhibitError {
  return new ExhibitError('usage', code, message, { cause });
}

export function wrongPassphrase(name: string, cause: unknown): ExhibitError {
  return keyError('wrong-passphrase', msg('That is not the passphrase of the key {name}.', { name }), cause);
}
