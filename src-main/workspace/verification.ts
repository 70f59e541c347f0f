import type { TaskOptions } from '@shared/task';
import type { Verdict } from '@shared/verdict';
import type { EvpSnapshot } from '../formats/evp/integrity';
import { EvpVerifier } from '../formats/evp/verify';
import { readKeyFile } from '../trust/key-files';
import { keyError, type KeyRecord } from '../trust/key-record';
import { listKeys } from '../trust/keyring';

export interface VerifyOptions extends TaskOptions {
  /** Keys that are trusted for this run alone. */
  keyFiles?: readonly string[];
}

export async function keysFor({ keyFiles = [] }: VerifyOptions): Promise<KeyRecord[]> {
  const refuse = (name: string): Promise<string> =>
    Promise.reject(
      keyError('needs-public-key', `${name} is a locked secret key: verifying takes its public key.`),
    );
  const given = await Promise.all(keyFiles.map((path) => readKeyFile(path, refuse)));
  return [...(await listKeys()), ...given.flat().map((record) => ({ ...record, trusted: true }))];
}

export async function verifySnapshot(snapshot: EvpSnapshot, options: VerifyOptions = {}): Promise<Verdict> {
  return new EvpVerifier().verify(snapshot, await keysFor(options), options);
}
