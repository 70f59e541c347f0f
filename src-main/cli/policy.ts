import { finding, type Finding } from '@shared/findings/finding';
import type { Verdict } from '@shared/trust/verdict';
import { MANIFEST } from '../archive/layout';

export interface Policy {
  requireAttested?: boolean;
  requireSealed?: boolean;
}

/** What must be attested: every case of an Evidence Package, or a pack as a whole. */
export interface Subject {
  id: string;
  title: string;
  location: string;
}

/** The findings for what the user demanded and the package does not have. */
export function* policyFindings(
  { attestations, seals }: Verdict,
  subjects: readonly Subject[],
  policy: Policy,
): Generator<Finding> {
  const trusted = new Set(
    attestations.filter(({ status }) => status === 'trusted').map(({ subject }) => subject),
  );
  if (policy.requireAttested) {
    // Otherwise deleting every case would satisfy the demand.
    if (subjects.length === 0) yield finding('policy-not-attested:empty', {}, MANIFEST);
    for (const { title, location } of subjects.filter(({ id }) => !trusted.has(id)))
      yield finding('policy-not-attested', { title }, location);
  }
  if (policy.requireSealed && !seals.some(({ status }) => status === 'trusted'))
    yield finding('policy-not-sealed', {}, MANIFEST);
}
