import { msg } from '@shared/language/message';
import { type AskPassphrase, keyError, type KeyRecord, type Signer } from '../key-record';

export function withSecret(record: KeyRecord): KeyRecord & { secretKey: string } {
  const { secretKey, name } = record;
  if (secretKey !== undefined) return { ...record, secretKey };
  throw keyError(
    'no-secret-key',
    msg('This is only the public key of {name}; signing needs its secret key.', { name }),
  );
}

/** Returns a signer for the key. `ask` is called only if the key has a passphrase. */
export async function unlock(record: KeyRecord, ask: AskPassphrase): Promise<Signer> {
  if (record.isInGnupg && record.secretKey === undefined)
    return (await import('./gnupg-signer')).gnupgSigner(record);
  const secret = withSecret(record);
  return record.scheme === 'openpgp'
    ? (await import('./openpgp-signer')).unlockOpenPgpKey(secret, ask)
    : (await import('./jws-signer')).unlockJwsKey(secret, ask);
}

const IDLE_MS = 10 * 60_000;

/**
 * Caches unlocked keys until they have been idle for a while, so that the user need not enter the passphrase
 * for every case.
 */
export class UnlockedKeys {
  private readonly signers = new Map<string, { signer: Signer; timer: NodeJS.Timeout }>();

  has(record: KeyRecord): boolean {
    // If the key has changed since it was unlocked, for example by a revocation, treat it as locked.
    // Unlocking it again checks whether it may still sign.
    return this.signers.get(record.fingerprint)?.signer.record.publicKey === record.publicKey;
  }

  async signer(record: KeyRecord, ask: AskPassphrase): Promise<Signer> {
    const { fingerprint } = record;
    const signer =
      (this.has(record) ? this.signers.get(fingerprint)?.signer : undefined) ?? (await unlock(record, ask));
    clearTimeout(this.signers.get(fingerprint)?.timer);
    this.signers.set(fingerprint, {
      signer,
      timer: setTimeout(() => this.signers.delete(fingerprint), IDLE_MS).unref(),
    });
    return signer;
  }

  forgetAll(): void {
    for (const { timer } of this.signers.values()) clearTimeout(timer);
    this.signers.clear();
  }
}
