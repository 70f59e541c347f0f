import { asObjects } from '@shared/json';
import type { SigstoreIdentity } from '@shared/trust/sigstore';
import { keyringFile } from '../keyring/keyring';

/** The Sigstore signers that the user trusts, which the keyring holds beside the keys. */
export async function trustedIdentities(): Promise<SigstoreIdentity[]> {
  return asObjects((await keyringFile.read()).identities).flatMap(({ identity, issuer }) =>
    typeof identity === 'string' && typeof issuer === 'string' ? { identity, issuer } : [],
  );
}

export function setIdentityTrusted({ identity, issuer }: SigstoreIdentity, trusted: boolean): Promise<void> {
  return keyringFile.update((state) => {
    const others = asObjects(state.identities).filter(
      (other) => other.identity !== identity || other.issuer !== issuer,
    );
    return { ...state, identities: trusted ? [...others, { identity, issuer }] : others };
  });
}
