import { ExhibitError, messageOf } from '@shared/errors';
import { msg, type Wording } from '@shared/language/message';
import type { KeyScheme } from '@shared/trust/keys';
import type { Meaning } from '@shared/trust/sign-off';

/** A key as text: armoured for OpenPGP, PEM for JWS. */
export interface KeyRecord {
  scheme: KeyScheme;
  /** OpenPGP's fingerprint in upper-case hex, or the hex of a JWK's SHA-256 thumbprint (RFC 7638). */
  fingerprint: string;
  name: string;
  publicKey: string;
  /** Still under its passphrase, if it has one. */
  secretKey?: string;
  /** The secret part stays in the user's GnuPG, which signs. */
  isInGnupg?: boolean;
  trusted: boolean;
}

/** An unlocked secret key. */
export interface Signer {
  readonly record: KeyRecord;
  readonly algorithm: 'ed25519' | 'ecdsa' | 'unspecified';
  /** A signature that carries `text` inside it, as the Evidence Package format stores it. */
  sign(text: string, options?: { meaning?: Meaning; signal?: AbortSignal }): Promise<string>;
  /** Whether a stored signature says that this key made it. */
  made(signature: string): Promise<boolean>;
}

/** What the cryptography says of one signature. What that means for a case is the format's to decide. */
export interface SignatureCheck {
  /** `unchecked`: the check itself failed, which says nothing of the signature. */
  outcome: 'good' | 'unknown-key' | 'unchecked' | 'bad';
  /** The text that was signed, where that is known. */
  text: string | null;
  /** Why the signature is bad, or what is known of an unknown key. */
  reason?: Wording;
  signer: string | null;
  fingerprint?: string;
  signedAt?: string;
  /** Only of a good signature, and from the part that it covers. */
  meaning?: Meaning;
  trusted: boolean;
  /** How much was decompressed to get this result. */
  expandedBytes?: number;
  /** The signer's public key, where it came from the package. */
  carriedKey?: KeyRecord;
}

/** Where a signature has its meaning. OpenPGP wants a domain in the name, and this one is nobody's. */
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
