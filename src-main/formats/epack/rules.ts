import { finding, type Finding } from '@shared/findings/finding';
import type { BreachKind } from '@shared/findings/pack-findings';
import type { Wording } from '@shared/language/message';
import { MANIFEST } from '../../archive/layout';

export const ARTIFACTS = 'artifacts/';
export const ATTESTATIONS = 'attestations/';
export const ATTESTATION_SUFFIX = '.sigstore.json';

/** A finding that names the rule of the specification. */
export function breach(rule: string, kind: BreachKind, detail: Wording, location = MANIFEST): Finding {
  return finding(kind, { rule, detail }, location);
}
