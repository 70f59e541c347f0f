import type { Category } from '../findings/definition';
import { describeFinding, type FindingKind, isError } from '../findings/finding';
import { type Dialect, DIALECTS } from '../package/dialects';
import { plural } from '../text/wording';
import { DEED_LABELS, describeTimestamp, rejectedCaseIds } from './sign-off';
import { bySubject, CHANGED_SINCE_ATTESTED, overallStatus } from './signature-status';
import type { AttestationResult, AttestationStatus, Verdict } from './verdict';

/** `good` is kept for what a trusted signature vouches for: checksums alone can be rewritten by anyone. */
export type Tone = 'good' | 'neutral' | 'caution' | 'bad';

export interface VerdictSummary {
  tone: Tone;
  /** A few words. */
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

export const VIEWER_CAVEAT =
  'A page that came with the evidence could have been altered with it: if in doubt, open the file in a viewer that you got elsewhere.';

const BREAKS_A_RULE: Category[] = ['form', 'unreadable', 'policy'];
const NOT_FULLY_CHECKED = 'Not fully checked';
const CHECKSUMS_ONLY = 'Checksums show accidents. Only a signature that you trust shows a deliberate change.';
const NOT_COVERED =
  'No seal that you trust covers the package as a whole: a case could have been removed, and its title, authors, field names or comments changed, without a trace.';

/** The verdict in words that a customer understands. `cases` is given for an Evidence Package. */
export function summarize(verdict: Verdict, cases?: CaseSet): VerdictSummary {
  const errors = verdict.findings.filter(isError);
  if (errors.length > 0) {
    const isAltered = errors.some(({ category }) => !BREAKS_A_RULE.includes(category));
    const sentence = `${plural(errors.length, 'problem was', 'problems were')} found.`;
    return { tone: 'bad', state: isAltered ? 'Altered or damaged' : 'Not valid', sentence, notes: [] };
  }
  const plain = cases ? summarizeCases(verdict, cases) : summarizeWhole(verdict);
  const [first, ...others] = cautions(verdict);
  if (!first) return plain;
  return {
    tone: 'caution',
    ...first,
    notes: [...others.map(({ sentence }) => sentence), plain.sentence, ...plain.notes],
  };
}

/** What keeps a package without errors from being called intact, the gravest first. */
function cautions({
  attestations,
  seals,
  rejections,
  findings,
  format,
}: Verdict): Pick<VerdictSummary, 'state' | 'sentence'>[] {
  const changed = format === 'evp' ? countCases(attestations)('outdated') : 0;
  const found = (state: string, wanted: FindingKind): Pick<VerdictSummary, 'state' | 'sentence'>[] => {
    const first = findings.find(({ kind }) => kind === wanted);
    return first ? [{ state, sentence: describeFinding(first) }] : [];
  };
  const unchecked = [...attestations, ...seals].filter(({ status }) => status === 'unchecked').length;
  return [
    ...found('Made from an altered package', 'source-altered'),
    ...(changed > 0
      ? [
          {
            state: CHANGED_SINCE_ATTESTED,
            sentence: `${plural(changed, 'case is not as it was', 'cases are not as they were')} signed.`,
          },
        ]
      : []),
    ...rejectionCautions(rejections),
    ...found(CHANGED_SINCE_ATTESTED, 'source-changed'),
    ...(overallStatus(seals) === 'outdated' ? found('Changed since it was sealed', 'outdated-seal') : []),
    ...found(NOT_FULLY_CHECKED, 'newer-version'),
    ...found(NOT_FULLY_CHECKED, 'source-unchecked'),
    ...(unchecked > 0
      ? [{ state: NOT_FULLY_CHECKED, sentence: `${plural(unchecked, 'signature')} could not be checked.` }]
      : []),
  ];
}

function rejectionCautions(rejections: Verdict['rejections']): Pick<VerdictSummary, 'state' | 'sentence'>[] {
  const trusted = rejectedCaseIds({
    rejections: rejections.filter(({ status }) => status === 'trusted'),
  }).size;
  return [
    ...some(trusted, 'case is rejected by someone you trust', 'cases are rejected by people you trust'),
    ...some(
      rejectedCaseIds({ rejections }).size - trusted,
      'case is rejected by someone you have not trusted yet',
      'cases are rejected by people you have not trusted yet',
    ),
  ].map((sentence) => ({ state: DEED_LABELS.rejected, sentence }));
}

function countCases(attestations: readonly AttestationResult[]): (status: AttestationStatus) => number {
  const marks = [...bySubject(attestations).values()].map(overallStatus);
  return (status) => marks.filter((mark) => mark === status).length;
}

function summarizeCases(verdict: Verdict, { dialect, caseCount }: CaseSet): VerdictSummary {
  const { attestations, seals, findings } = verdict;
  const count = countCases(attestations);
  const trusted = count('trusted');
  const isSealed = overallStatus(seals) === 'trusted';
  const isAttested = caseCount > 0 && trusted === caseCount;
  const isCovered =
    isAttested ||
    (DIALECTS[dialect].hasCaseChecksums && !findings.some(({ kind }) => kind === 'missing-checksum'));

  const notes = [
    ...some(
      count('untrusted'),
      'case is attested by someone you have not trusted yet',
      'cases are attested by people you have not trusted yet',
    ),
    ...some(
      count('unknown-key'),
      'case has a signature that cannot be checked without its key',
      'cases have signatures that cannot be checked without their keys',
    ),
    ...(isCovered
      ? []
      : [
          'Without a checksum or a signature that you trust, a change to the text or status of a case would not show.',
        ]),
    ...sealNotes(seals, trusted > 0),
    ...seals.flatMap(({ status, timestamp }) =>
      timestamp && status !== 'outdated' ? describeTimestamp(timestamp) : [],
    ),
    ...unvouchedNotes(findings),
  ];
  const attested = `${trusted} of ${plural(caseCount, 'case')} ${trusted === 1 ? 'is' : 'are'} attested by people you trust.`;
  const unattested = isSealed ? 'Sealed by someone you trust.' : 'Nobody has attested it.';
  return {
    tone: isSealed || isAttested ? 'good' : 'neutral',
    state: isCovered ? 'Intact' : 'No damage found',
    sentence: attestations.length > 0 ? attested : unattested,
    notes,
  };
}

function some(count: number, one: string, many: string): string[] {
  return count === 0 ? [] : [`${plural(count, one, many)}.`];
}

function unvouchedNotes(findings: Verdict['findings']): string[] {
  return some(
    findings.filter(({ category }) => category === 'addition').length,
    'file in it is not listed, and nothing vouches for it',
    'files in it are not listed, and nothing vouches for them',
  );
}

function sealNotes(seals: readonly AttestationResult[], isPartlyTrusted: boolean): string[] {
  const has = (wanted: AttestationStatus): boolean => seals.some(({ status }) => status === wanted);
  if (has('trusted'))
    return [`Sealed by ${signersOf(seals)}: no case or comment was added, removed or changed since.`];
  return [
    ...(has('untrusted') ? ['It is sealed by someone you have not trusted yet.'] : []),
    ...(has('unknown-key') ? ['It has a seal that cannot be checked without its key.'] : []),
    isPartlyTrusted ? NOT_COVERED : CHECKSUMS_ONLY,
  ];
}

function summarizeWhole({ attestations, findings, format }: Verdict): VerdictSummary {
  const notes = unvouchedNotes(findings);
  const own = attestations.filter(({ subject }) => subject === 'manifest.json');
  const status = overallStatus(own);
  if (status === 'trusted')
    return { tone: 'good', state: 'Intact', sentence: `Signed by ${signersOf(own)}, whom you trust.`, notes };
  const unverified =
    format === 'bundle' || status !== null ? 'Signature present, not verified.' : 'Nobody has signed it.';
  return {
    tone: 'neutral',
    state: 'Intact',
    sentence: status === 'untrusted' ? 'Signed by someone you have not trusted yet.' : unverified,
    notes: [CHECKSUMS_ONLY, ...notes],
  };
}

function signersOf(results: readonly AttestationResult[]): string {
  const names = results.filter(({ status }) => status === 'trusted').map(({ signer }) => signer);
  return [...new Set(names)].join(' and ');
}
