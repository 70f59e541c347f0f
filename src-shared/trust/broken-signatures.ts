import type { Finding } from '../findings/finding';
import { t } from '../language/translate';
import { bySubject, overallStatus } from './signature-status';
import type { AttestationResult, Verdict } from './verdict';

/** What someone who is about to seal must know: each signature that does not hold, and that no trusted one makes up for. */
export function brokenSignatures({ findings, attestations, seals }: Verdict): Finding[] {
  const marks = bySubject(attestations);
  const isMadeUpFor = ({ kind, caseId = '' }: Finding): boolean =>
    (kind === 'outdated-seal' && overallStatus(seals) === 'trusted') ||
    (kind === 'outdated-attestation' && overallStatus(marks.get(caseId) ?? []) === 'trusted');
  return findings.filter((finding) => finding.category === 'signature' && !isMadeUpFor(finding));
}

/** The same for someone who is about to attest these cases, without the signatures in their own name. */
export function othersBroken(verdict: Verdict, ownName: string, caseIds: ReadonlySet<string>): Finding[] {
  return brokenSignatures(verdict).filter(
    ({ caseId, params }) =>
      (caseId === undefined || caseIds.has(caseId)) && !('signer' in params && params.signer === ownName),
  );
}

/** A seal carries the manifest that it signed. This says so of each outdated one, before the package is handed on. */
export function describeOutdatedSeals(seals: readonly AttestationResult[]): string[] {
  return seals
    .filter(({ status }) => status === 'outdated')
    .map(({ signer, deletedComments: count = 0 }) => {
      const values = { signer: signer ?? t('an unknown signer'), count };
      return count > 0
        ? t(
            'The outdated seal by {signer} still holds the package’s earlier manifest, with {count, plural, one {# deleted comment} other {# deleted comments}} that anyone can read.',
            values,
          )
        : t(
            'The outdated seal by {signer} still holds the package’s earlier manifest, with its title, authors, fields and comments as they were.',
            values,
          );
    });
}
