import { describeFinding, type Finding, isError } from '@shared/findings/finding';
import { bySubject, describeRejections } from '@shared/trust/signature-status';
import type { Verdict } from '@shared/trust/verdict';
import { type StoredCase, titleOf } from '../formats/evp/model/document';
import { SOURCE_WARNING_FILES, type SourceWarning } from '../formats/source-warnings';

const OPENING_LINES: Record<SourceWarning, string> = {
  'source-altered': 'These files come from a package that failed verification. Do not rely on them.',
  'source-changed': 'These files come from a package in which a case was changed after it was attested.',
  'source-rejected': 'These files include a case that a reviewer has rejected.',
  'source-unchecked': 'These files come from a package that could not be fully checked.',
};

export interface SourceNote {
  name: string;
  text: string;
}

/**
 * Returns the warning files to include in an export of `cases`, one for each kind of problem in the package,
 * such as altered or rejected cases.
 */
export function sourceNotes({ findings, rejections }: Verdict, cases: readonly StoredCase[]): SourceNote[] {
  const ids = new Set(cases.map(({ id }) => id));
  // Findings must not reveal cases that were left out of the export.
  const included = findings.filter(({ caseId }) => caseId === undefined || ids.has(caseId));
  const describeMatching = (isCause: (finding: Finding) => boolean): string[] =>
    included.filter(isCause).map(describeFinding);
  const noteIfAny = (mark: SourceWarning, lines: string[]): SourceNote[] =>
    lines.length > 0 ? [note(mark, lines)] : [];
  const byCase = bySubject(rejections);
  const rejected = cases.flatMap((stored) => {
    const reasons = describeRejections(byCase.get(stored.id) ?? []);
    return reasons.length > 0 ? [titleOf(stored), ...reasons, ''] : [];
  });
  return [
    ...(findings.some(isError) ? [note('source-altered', describeMatching(isError))] : []),
    // Warn if a case was edited after someone attested (signed) it, even if someone else has attested it
    // since. The recipient may trust only the earlier signer.
    ...noteIfAny(
      'source-changed',
      describeMatching(({ kind }) => kind === 'outdated-attestation'),
    ),
    ...noteIfAny('source-rejected', rejected),
    ...noteIfAny(
      'source-unchecked',
      describeMatching(({ category }) => category === 'unchecked'),
    ),
  ];
}

function note(mark: SourceWarning, lines: string[]): SourceNote {
  const text = [OPENING_LINES[mark], '', ...lines].join('\n').trimEnd().toWellFormed();
  return { name: SOURCE_WARNING_FILES[mark], text: `${text}\n` };
}
