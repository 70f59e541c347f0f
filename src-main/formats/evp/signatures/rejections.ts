import { canonicalJson } from '@shared/canonical-json';
import { type Finding, finding } from '@shared/findings/finding';
import { asObject, asString, asText, parseJson } from '@shared/json';
import { msg, type Wording } from '@shared/language/message';
import { t } from '@shared/language/translate';
import { type Dialect, DIALECTS } from '@shared/package/dialects';
import type { AttestationStatus, RejectionResult } from '@shared/trust/verdict';
import { MANIFEST } from '../../../archive/layout';
import { resultOf } from '../../../trust/attestation-results';
import { SignatureChecker } from '../../../trust/signature-checker';
import { type EvpDocument, type StoredCase, titleOf } from '../model/document';
import { extensionList } from '../model/extension';
import { placeOfCase } from '../model/stored-case';
import { tryOrNull } from './try-or-null';
import { attestedText } from './signed-text';
import { kindProblem, REJECTION_MARK } from './text-kind';

/**
 * Returns the text that a reviewer signs to reject a case. It uses `case_id` instead of `id`, and lacks a
 * manifest's properties, so that no tool can mistake the signature for an attestation (a signature over a
 * case) or a seal (a signature over the package).
 */
export function rejectedText(stored: StoredCase, dialect: Dialect, reason: string): string {
  return canonicalJson({
    x_exhibit: REJECTION_MARK,
    case_id: stored.id,
    version: attestedText(stored, dialect),
    reason,
  });
}

/** Verifies every rejection. The results are in manifest order. */
export async function verifyRejections(
  { head, cases, dialect }: EvpDocument,
  checker: SignatureChecker,
): Promise<{ results: RejectionResult[]; findings: Finding[] }> {
  const listed = extensionList(head, 'rejections').map(asObject);
  const scheme = DIALECTS[dialect].attestationScheme ?? 'openpgp';
  const byId = new Map(listed.length > 0 ? cases.map((stored) => [stored.id, stored]) : []);

  async function verifyRejection(subject: string, signature: string): Promise<RejectionResult> {
    const check = await checker.check(scheme, signature, []);
    const signed = asObject(tryOrNull(() => parseJson(check.text ?? '', t('The signed text')).value));
    const stored = byId.get(subject);
    const result = (status?: AttestationStatus, reason?: Wording): RejectionResult => ({
      ...resultOf({ subject, scheme }, check, status, reason),
      objection: status === 'invalid' || check.outcome === 'bad' ? '' : (asString(signed.reason) ?? ''),
    });
    if (check.outcome === 'bad' || check.outcome === 'unchecked') return result();
    const problem = kindProblem(check.text ?? '', 'rejection');
    if (problem) return result('invalid', problem);
    if (signed.case_id !== subject) return result('invalid', msg('It was made for another case.'));
    if (!stored) return result('outdated', msg('The case is no longer in the package.'));
    return signed.version === tryOrNull(() => attestedText(stored, dialect))
      ? result()
      : result('outdated', msg('The case was edited after it was rejected.'));
  }

  const results: RejectionResult[] = [];
  for (const { case_id, signature } of listed)
    results.push(await verifyRejection(asText(case_id), asText(signature)));
  const findings = results.map(({ subject, status, signer, objection, reason = '' }) => {
    const stored = byId.get(subject);
    const about = { title: stored ? titleOf(stored) : subject, signer, reason };
    const place = stored ? placeOfCase(dialect, subject) : MANIFEST;
    if (status === 'invalid' || status === 'outdated') return finding(`${status}-rejection`, about, place);
    return finding(
      status === 'trusted' ? 'rejected' : 'rejected:untrusted',
      { ...about, reason: objection },
      place,
    );
  });
  return { results, findings };
}
