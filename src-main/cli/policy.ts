import { errorFinding, type Finding, type Verdict } from '@shared/verdict';
import { quote } from '@shared/wording';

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
    if (subjects.length === 0)
      yield errorFinding('policy-not-attested', 'The package has no case to be attested.', 'manifest.json');
    for (const { title, location } of subjects.filter(({ id }) => !trusted.has(id))) {
      yield errorFinding(
        'policy-not-attested',
        `${quote(title)} is not attested by anyone you trust.`,
        location,
      );
    }
  }
  if (policy.requireSealed && !seals.some(({ status }) => status === 'trusted')) {
    yield errorFinding(
      'policy-not-sealed',
      'The package is not sealed by anyone you trust.',
      'manifest.json',
    );
  }
}
