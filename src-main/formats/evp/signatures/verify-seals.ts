import { finding, type Finding, isError } from '@shared/findings/finding';
import { asText, type JsonObject } from '@shared/json';
import { msg } from '@shared/language/message';
import { LIMITS } from '@shared/limits';
import type { AttestationResult } from '@shared/trust/verdict';
import { findingsOfResult, resultOf } from '../../../trust/attestation-results';
import type { SignatureCheck } from '../../../trust/key-record';
import type { SignatureChecker } from '../../../trust/signature-checker';
import { type EvpDocument, MANIFEST, recordedChecksum } from '../model/document';
import { extensionList } from '../model/extension';
import { tryOrNull } from './try-or-null';
import { type TimestampCheck, timestampOf } from './seal-times';
import { changeSince } from './sealed-changes';
import { sealedText } from './signed-text';
import { kindProblem } from './text-kind';

const SEAL_SUBJECT = { subject: MANIFEST, scheme: 'openpgp' } as const;

export async function verifySeals(
  { cases }: EvpDocument,
  { manifest, findings: integrity }: { manifest: JsonObject; findings: readonly Finding[] },
  checker: SignatureChecker,
  checkTimestamp?: TimestampCheck,
): Promise<{ results: AttestationResult[]; findings: Finding[] }> {
  const seals = extensionList(manifest, 'seals');
  const currentText = seals.length > 0 ? tryOrNull(() => sealedText(manifest)) : null;
  const isIntact =
    !integrity.some(isError) && cases.every((stored) => recordedChecksum(stored) !== undefined);

  function sealResult(check: SignatureCheck): AttestationResult {
    if (check.outcome === 'bad' || check.outcome === 'unchecked') return resultOf(SEAL_SUBJECT, check);
    const problem = kindProblem(check.text ?? currentText ?? '', 'seal');
    if (problem) return resultOf(SEAL_SUBJECT, check, 'invalid', problem);
    if (check.text === null || check.text === currentText) {
      return isIntact
        ? resultOf(SEAL_SUBJECT, check)
        : resultOf(
            SEAL_SUBJECT,
            check,
            'invalid',
            msg('The package was changed or damaged after it was sealed.'),
          );
    }
    const change = changeSince(check.text, manifest);
    const status = check.outcome === 'good' ? 'outdated' : 'invalid';
    return {
      ...resultOf(SEAL_SUBJECT, check, status, change.description),
      deletedComments: change.deletedComments,
    };
  }

  const verified: { result: AttestationResult; isByTrustedKey: boolean }[] = [];
  for (const seal of seals) {
    const texts = currentText === null ? [] : [currentText];
    const check = await checker.check('openpgp', asText(seal), texts, LIMITS.jsonBytes);
    const timestamp = await timestampOf(manifest, asText(seal), checkTimestamp);
    verified.push({
      result: { ...sealResult(check), ...(timestamp && { timestamp }) },
      isByTrustedKey: check.trusted,
    });
  }

  // A seal is a signature over the whole package, and exists to reveal changes. So the findings below report
  // an outdated seal as broken, unless someone at least as trusted as its signer has sealed the current
  // content.
  const results = verified.map(({ result }) => result);
  const hasSealWithStatus = (wanted: AttestationResult['status']): boolean =>
    results.some(({ status }) => status === wanted);
  const findings = verified.flatMap(({ result, isByTrustedKey }) => {
    const isSuperseded = hasSealWithStatus('trusted') || (!isByTrustedKey && hasSealWithStatus('untrusted'));
    return result.status === 'outdated' && !isSuperseded
      ? finding('broken-seal', { signer: result.signer, reason: result.reason ?? '' }, MANIFEST)
      : findingsOfResult(result, 'seal', MANIFEST);
  });
  const timestampFindings = results.flatMap(({ signer, timestamp }) =>
    timestamp?.status === 'invalid'
      ? finding('invalid-timestamp', { signer, reason: timestamp.reason ?? '' }, MANIFEST)
      : [],
  );
  return { results, findings: [...findings, ...timestampFindings] };
}
