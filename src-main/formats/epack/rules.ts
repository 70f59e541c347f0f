import { errorFinding, type Finding } from '@shared/verdict';
import { MANIFEST } from '../../archive/layout';

export const ARTIFACTS = 'artifacts/';
export const ATTESTATIONS = 'attestations/';
export const ATTESTATION_SUFFIX = '.sigstore.json';

/** A finding that names the rule of the specification. `code` is the name that the conformance vectors give it. */
export function breach(rule: string, code: string, text: string, location = MANIFEST): Finding {
  return errorFinding(code, `${rule}: ${text.replace(/\.$/, '')}.`, location);
}
