import type { Finding } from '../findings/finding';
import { msg } from '../language/message';
import { say, t } from '../language/translate';
import { groupBy } from '../lists/group-by';
import { SIGNATURE_ACTION_LABELS, type Meaning } from './sign-off';
import { bySubject, overallStatus } from './signature-status';
import type { AttestationResult, Verdict } from './verdict';

export const COVERS_UNSHOWN_DATA = msg('Your signature also covers data that Exhibit does not show:');

/**
 * Returns the invalid and outdated signatures to warn about before the user seals the package. An outdated
 * one is left out if the same case or package also has a current, trusted signature.
 */
export function brokenSignatures({ findings, attestations, seals }: Verdict): Finding[] {
  const attestationsByCase = bySubject(attestations);
  const isSuperseded = ({ kind, caseId = '' }: Finding): boolean =>
    (kind === 'outdated-seal' && overallStatus(seals) === 'trusted') ||
    (kind === 'outdated-attestation' && overallStatus(attestationsByCase.get(caseId) ?? []) === 'trusted');
  return findings.filter((finding) => finding.category === 'signature' && !isSuperseded(finding));
}

/**
 * Returns the invalid and outdated signatures to warn about before the user signs the cases in `caseIds`. The
 * user's own signatures (by `ownName`) are left out.
 */
export function brokenSignaturesOfOthers(
  verdict: Verdict,
  ownName: string,
  caseIds: ReadonlySet<string>,
): Finding[] {
  return brokenSignatures(verdict).filter(
    ({ caseId, params }) =>
      (caseId === undefined || caseIds.has(caseId)) && !('signer' in params && params.signer === ownName),
  );
}

/**
 * Signing (attesting) a case again removes the signer's outdated signatures of it, even those with another
 * meaning, such as "reviewed" instead of "approved". Returns one notice for each such meaning.
 */
export function describeRemovedAttestations(
  { attestations }: Verdict,
  fingerprint: string,
  caseIds: ReadonlySet<string>,
  meaning?: Meaning,
): string[] {
  const removed = attestations.filter(
    (result) =>
      result.status === 'outdated' &&
      result.fingerprint === fingerprint &&
      result.meaning !== meaning &&
      caseIds.has(result.subject),
  );
  return [...groupBy(removed, (result) => result.meaning ?? 'attested')].map(([earlier, results]) =>
    t(
      'Your outdated “{meaning}” signature on {count, plural, one {# case} other {# cases}} was removed. If it still applies, attest again with that meaning.',
      { meaning: say(SIGNATURE_ACTION_LABELS[earlier]), count: bySubject(results).size },
    ),
  );
}

/**
 * Returns a warning for each outdated seal (a signature of an earlier version of the package). Such a seal
 * still contains the manifest that it signed, so a recipient could read details that were since deleted.
 */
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
