import { type Dialect, DIALECTS } from './dialects';
import { groupBy } from './group-by';
import { type AttestationResult, type AttestationStatus, isError, type Verdict } from './verdict';
import { plural } from './wording';

/** `good` is kept for what a trusted signature vouches for: checksums alone can be rewritten by anyone. */
export type Tone = 'good' | 'neutral' | 'caution' | 'bad';

export interface VerdictSummary {
  tone: Tone;
  /** A word or two. */
  state: string;
  /** One plain sentence that follows it. */
  sentence: string;
  /** What the verdict does and does not cover. */
  notes: string[];
}

export interface CaseSet {
  dialect: Dialect;
  caseCount: number;
}

const ALTERATION =
  /mismatch|missing-(case|media$|embedded|file)|extra-artifact|invalid-(attestation|seal)|broken-seal|damaged|truncated|unlisted|duplicate|dangling/;
const BY_RANK: AttestationStatus[] = ['invalid', 'trusted', 'untrusted', 'unknown-key', 'outdated'];

/** The one mark that stands for several attestations: a broken one first, and then the best. */
export function overallStatus(results: readonly AttestationResult[]): AttestationStatus | null {
  return BY_RANK.find((status) => results.some((result) => result.status === status)) ?? null;
}

export function bySubject(results: readonly AttestationResult[]): Map<string, AttestationResult[]> {
  return groupBy(results, ({ subject }) => subject);
}

export const STATUS_LABELS: Record<AttestationStatus, string> = {
  trusted: 'Trusted',
  untrusted: 'Signer not trusted yet',
  'unknown-key': 'Unknown signer',
  outdated: 'Outdated',
  invalid: 'Invalid',
};

/** The verdict in words that a customer understands. `cases` is given for an Evidence Package. */
export function summarize(verdict: Verdict, cases?: CaseSet): VerdictSummary {
  const errors = verdict.findings.filter(isError).filter(({ code }) => !code.startsWith('policy-'));
  if (errors.length > 0) {
    const isAltered = errors.some(({ code }) => ALTERATION.test(code.replaceAll('_', '-')));
    const sentence = `${plural(errors.length, 'problem was', 'problems were')} found.`;
    return { tone: 'bad', state: isAltered ? 'Altered or damaged' : 'Not valid', sentence, notes: [] };
  }
  return cases ? summarizeCases(verdict, cases) : summarizeWhole(verdict);
}

function summarizeCases(
  { attestations, seals, findings }: Verdict,
  { dialect, caseCount }: CaseSet,
): VerdictSummary {
  const marks = [...bySubject(attestations).values()].map(overallStatus);
  const count = (status: AttestationStatus): number => marks.filter((mark) => mark === status).length;
  const cases = (status: AttestationStatus, one: string, many: string): string[] =>
    count(status) === 0 ? [] : [`${plural(count(status), `case ${one}`, `cases ${many}`)}.`];
  const trusted = count('trusted');
  const isSealed = overallStatus(seals) === 'trusted';
  const hasChecksums =
    DIALECTS[dialect].hasCaseChecksums && !findings.some(({ code }) => code === 'missing-checksum');
  const isCovered = hasChecksums || (caseCount > 0 && trusted + count('untrusted') === caseCount);

  const notes = [
    ...cases(
      'untrusted',
      'is attested by someone you have not trusted yet',
      'are attested by people you have not trusted yet',
    ),
    ...cases(
      'unknown-key',
      'has a signature that cannot be checked without its key',
      'have signatures that cannot be checked without their keys',
    ),
    ...cases('outdated', 'was changed after it was attested', 'were changed after they were attested'),
    ...(isCovered
      ? []
      : ['Without a checksum or a signature, a change to the text or status of a case would not show.']),
    sealNote(seals, marks.length > 0),
  ];
  const attested = `${trusted} of ${plural(caseCount, 'case')} ${trusted === 1 ? 'is' : 'are'} attested by people you trust.`;
  const unattested = isSealed ? 'Sealed by someone you trust.' : 'Nobody has attested it.';
  const isVouchedFor = isSealed || (caseCount > 0 && trusted === caseCount);
  return {
    tone: count('outdated') > 0 ? 'caution' : isVouchedFor ? 'good' : 'neutral',
    state: isCovered ? 'Intact' : 'No damage found',
    sentence: marks.length > 0 ? attested : unattested,
    notes,
  };
}

function sealNote(seals: readonly AttestationResult[], isAttested: boolean): string {
  const status = overallStatus(seals);
  if (status === 'trusted')
    return `Sealed by ${signersOf(seals)}: no case or comment was added, removed or changed since.`;
  if (status === 'untrusted') return 'It is sealed by someone you have not trusted yet.';
  if (status === 'unknown-key') return 'It has a seal that cannot be checked without its key.';
  return isAttested
    ? 'It is not sealed, so a case could have been removed without a trace.'
    : 'Checksums show accidents. Only a signature shows a deliberate change.';
}

function summarizeWhole({ attestations, format }: Verdict): VerdictSummary {
  const status = overallStatus(attestations.filter(({ subject }) => subject === 'manifest.json'));
  if (status === 'trusted') {
    const own = attestations.filter(({ subject }) => subject === 'manifest.json');
    return {
      tone: 'good',
      state: 'Intact',
      sentence: `Signed by ${signersOf(own)}, whom you trust.`,
      notes: [],
    };
  }
  const unverified = format === 'bundle' ? 'Signature present, not verified.' : 'Nobody has signed it.';
  return {
    tone: 'neutral',
    state: 'Intact',
    sentence: status === 'untrusted' ? 'Signed by someone you have not trusted yet.' : unverified,
    notes: ['Checksums show accidents. Only a signature that you trust shows a deliberate change.'],
  };
}

function signersOf(results: readonly AttestationResult[]): string {
  return [...new Set(results.filter(({ status }) => status === 'trusted').map(({ signer }) => signer))].join(
    ' and ',
  );
}
