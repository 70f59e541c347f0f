import { describeFinding, type Finding, isError } from '@shared/findings/finding';
import type { Verdict } from '@shared/trust/verdict';
import { SOURCE_MARKS, type SourceMark } from '../formats/source-marks';

const LEADS: Record<SourceMark, string> = {
  'source-altered': 'These files come from a package that failed verification. Do not rely on them.',
  'source-changed': 'These files come from a package in which a case was changed after it was attested.',
  'source-unchecked': 'These files come from a package that could not be fully checked.',
};

export interface SourceNote {
  mark: SourceMark;
  name: string;
  text: string;
}

/** What the files that are made from these cases must say of their package; null if there is nothing to say. */
export function sourceNote({ findings }: Verdict, cases: readonly { id: string }[]): SourceNote | null {
  const ids = new Set(cases.map(({ id }) => id));
  const isIncluded = ({ caseId }: Finding): boolean => caseId === undefined || ids.has(caseId);
  const note = (mark: SourceMark, causes: Finding[]): SourceNote | null => {
    if (causes.length === 0) return null;
    // A case that was left out is not to be told of.
    const lines = [LEADS[mark], '', ...causes.filter(isIncluded).map(describeFinding)];
    return { mark, name: SOURCE_MARKS[mark], text: `${lines.join('\n').toWellFormed()}\n` };
  };
  const included = findings.filter(isIncluded);
  return (
    note('source-altered', findings.filter(isError)) ??
    // Whoever has attested it since: the recipient may trust the earlier signer, and not the later.
    note(
      'source-changed',
      included.filter(({ kind }) => kind === 'outdated-attestation'),
    ) ??
    note(
      'source-unchecked',
      included.filter(({ category }) => category === 'unchecked'),
    )
  );
}
