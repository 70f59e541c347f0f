export type KeyScheme = 'openpgp' | 'jws';

/** What may be said of a key outside the main process: never its secret part. */
export interface KeyInfo {
  fingerprint: string;
  scheme: KeyScheme;
  name: string;
  algorithm: string;
  state: 'valid' | 'expired' | 'revoked';
  trusted: boolean;
  hasSecret: boolean;
  /** It signs through GnuPG, which has the secret part. */
  isInGnupg: boolean;
  needsPassphrase: boolean;
}

/** In groups of four, as people read a fingerprint to each other. */
export function spacedFingerprint(fingerprint: string): string {
  return /^[0-9A-F]+$/.test(fingerprint) ? fingerprint.replace(/.{4}(?=.)/g, '$& ') : fingerprint;
}

/** `Ada <ada@example.com>` gives `Ada`. */
export function withoutAddress(name: string): string {
  return name.replace(/ ?<[^<>]*>$/, '') || name;
}

export interface TimestampRoot {
  name: string;
  /** The certificate's SHA-256. */
  fingerprint: string;
}
