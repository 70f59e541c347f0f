import type { Category } from '../findings/definition';
import { describeFinding, type FindingKind, isError } from '../findings/finding';
import { fill, type Message, msg } from '../language/message';
import { say, t } from '../language/translate';
import { type Dialect, DIALECTS } from '../package/dialects';
import { joinWithAnd } from '../text/wording';
import { SIGNATURE_ACTION_LABELS, describeTimestamp, rejectedCaseIds } from './sign-off';
import { bySubject, CHANGED_SINCE_ATTESTED, overallStatus } from './signature-status';
import type { AttestationResult, AttestationStatus, Verdict } from './verdict';

/**
 * How favourably a verification result is presented. `good` requires a trusted signature, because anyone who
 * alters a package can recompute its checksums.
 */
export type Tone = 'good' | 'neutral' | 'caution' | 'bad';

export interface VerdictSummary {
  tone: Tone;
  /** A short headline, such as "Intact". */
  state: string;
  /** One sentence that follows the headline. */
  sentence: string;
  /** Further sentences that say what the verification does and does not cover. */
  notes: string[];
}

export interface CaseSet {
  dialect: Dialect;
  caseCount: number;
}

export const VIEWER_CAVEAT = msg(
  'A page that came with the evidence could have been altered with it: if in doubt, open the file in a viewer that you got elsewhere.',
);

export const PAGE_CAVEAT = msg(
  'Only the package inside the page was checked, not the page itself, which could show something else in a browser.',
);

const RULE_VIOLATIONS: Category[] = ['form', 'unreadable', 'policy'];
const NOT_FULLY_CHECKED = msg('Not fully checked');
const CHECKSUMS_ONLY = msg(
  'Checksums show accidents. Only a signature that you trust shows a deliberate change.',
);
const NOT_COVERED = msg(
  'No seal that you trust covers the package as a whole: a case could have been removed, and its title, authors, field names or comments changed, without a trace.',
);

/**
 * Describes a verification result in words that a customer understands. Pass `cases` only for an Evidence
 * Package, since other formats have no cases.
 */
export function summarize(verdict: Verdict, cases?: CaseSet): VerdictSummary {
  const errors = verdict.findings.filter(isError);
  if (errors.length > 0) {
    const isAltered = errors.some(({ category }) => !RULE_VIOLATIONS.includes(category));
    const sentence = t('{count, plural, one {# problem was} other {# problems were}} found.', {
      count: errors.length,
    });
    return { tone: 'bad', state: isAltered ? t('Altered or damaged') : t('Not valid'), sentence, notes: [] };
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

/** Returns the reasons why a package without errors still cannot be called intact, the most serious first. */
function cautions({
  attestations,
  seals,
  rejections,
  findings,
  format,
}: Verdict): Pick<VerdictSummary, 'state' | 'sentence'>[] {
  const changed = format === 'evp' ? countCases(attestations)('outdated') : 0;
  const found = (state: Message, wanted: FindingKind): Pick<VerdictSummary, 'state' | 'sentence'>[] => {
    const first = findings.find(({ kind }) => kind === wanted);
    return first ? [{ state: say(state), sentence: describeFinding(first) }] : [];
  };
  const unchecked = [...attestations, ...seals].filter(({ status }) => status === 'unchecked').length;
  return [
    ...found(msg('Made from an altered package'), 'source-altered'),
    ...(changed > 0
      ? [
          {
            state: say(CHANGED_SINCE_ATTESTED),
            sentence: t(
              '{count, plural, one {# case is not as it was} other {# cases are not as they were}} signed.',
              { count: changed },
            ),
          },
        ]
      : []),
    ...rejectionCautions(rejections),
    ...found(CHANGED_SINCE_ATTESTED, 'source-changed'),
    ...found(SIGNATURE_ACTION_LABELS.rejected, 'source-rejected'),
    ...(overallStatus(seals) === 'outdated'
      ? found(msg('Changed since it was sealed'), 'outdated-seal')
      : []),
    ...found(NOT_FULLY_CHECKED, 'newer-version'),
    ...found(NOT_FULLY_CHECKED, 'source-unchecked'),
    ...(unchecked > 0
      ? [
          {
            state: say(NOT_FULLY_CHECKED),
            sentence: t('{count, plural, one {# signature} other {# signatures}} could not be checked.', {
              count: unchecked,
            }),
          },
        ]
      : []),
  ];
}

function rejectionCautions(rejections: Verdict['rejections']): Pick<VerdictSummary, 'state' | 'sentence'>[] {
  const trusted = rejectedCaseIds({
    rejections: rejections.filter(({ status }) => status === 'trusted'),
  }).size;
  return [
    ...sentenceIfAny(
      trusted,
      msg(
        '{count, plural, one {# case is rejected by someone you trust.} other {# cases are rejected by people you trust.}}',
      ),
    ),
    ...sentenceIfAny(
      rejectedCaseIds({ rejections }).size - trusted,
      msg(
        '{count, plural, one {# case is rejected by someone you have not trusted yet.} other {# cases are rejected by people you have not trusted yet.}}',
      ),
    ),
  ].map((sentence) => ({ state: say(SIGNATURE_ACTION_LABELS.rejected), sentence }));
}

function countCases(attestations: readonly AttestationResult[]): (status: AttestationStatus) => number {
  const caseStatuses = [...bySubject(attestations).values()].map(overallStatus);
  return (status) => caseStatuses.filter((caseStatus) => caseStatus === status).length;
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
    ...sentenceIfAny(
      count('untrusted'),
      msg(
        '{count, plural, one {# case is attested by someone you have not trusted yet.} other {# cases are attested by people you have not trusted yet.}}',
      ),
    ),
    ...sentenceIfAny(
      count('unknown-key'),
      msg(
        '{count, plural, one {# case has a signature that cannot be checked without its key.} other {# cases have signatures that cannot be checked without their keys.}}',
      ),
    ),
    ...(isCovered
      ? []
      : [
          t(
            'Without a checksum or a signature that you trust, a change to the text or status of a case would not show.',
          ),
        ]),
    ...sealNotes(seals, trusted > 0),
    ...timestampNotes(seals),
    ...unlistedFileNotes(findings),
  ];
  const attested = t(
    '{trusted} of {count, plural, one {# case} other {# cases}} {trusted, plural, one {is} other {are}} attested by people you trust.',
    { trusted, count: caseCount },
  );
  const unattested = isSealed ? t('Sealed by someone you trust.') : t('Nobody has attested it.');
  return {
    tone: isSealed || isAttested ? 'good' : 'neutral',
    state: isCovered ? t('Intact') : t('No damage found'),
    sentence: attestations.length > 0 ? attested : unattested,
    notes,
  };
}

function sentenceIfAny(count: number, sentence: Message): string[] {
  return count === 0 ? [] : [say(fill(sentence, { count }))];
}

function unlistedFileNotes(findings: Verdict['findings']): string[] {
  return sentenceIfAny(
    findings.filter(({ category }) => category === 'addition').length,
    msg(
      '{count, plural, one {# file in it is not listed, and nothing vouches for it.} other {# files in it are not listed, and nothing vouches for them.}}',
    ),
  );
}

function sealNotes(seals: readonly AttestationResult[], isPartlyTrusted: boolean): string[] {
  const has = (wanted: AttestationStatus): boolean => seals.some(({ status }) => status === wanted);
  if (has('trusted'))
    return [
      t('Sealed by {signers}: no case or comment was added, removed or changed since.', {
        signers: signersOf(seals),
      }),
    ];
  return [
    ...(has('untrusted') ? [t('It is sealed by someone you have not trusted yet.')] : []),
    ...(has('unknown-key') ? [t('It has a seal that cannot be checked without its key.')] : []),
    say(isPartlyTrusted ? NOT_COVERED : CHECKSUMS_ONLY),
  ];
}

/**
 * Describes the time-stamps on the signatures of the whole package (seals). Anyone can add a seal under any
 * name and have it time-stamped. So if there is a trusted seal, only the time-stamps of trusted seals are
 * reported. The time-stamp of a seal that could not be verified is never reported.
 */
function timestampNotes(seals: readonly AttestationResult[]): string[] {
  const wanted = seals.some(({ status }) => status === 'trusted') ? 'trusted' : 'untrusted';
  return seals.flatMap(({ status, signer, timestamp }) =>
    timestamp && status === wanted ? describeTimestamp(timestamp, signer) : [],
  );
}

function summarizeWhole({ attestations, findings, format }: Verdict): VerdictSummary {
  const notes = unlistedFileNotes(findings);
  const own = attestations.filter(({ subject }) => subject === 'manifest.json');
  const status = overallStatus(own);
  if (status === 'trusted')
    return {
      tone: 'good',
      state: t('Intact'),
      sentence: t('Signed by {signers}, whom you trust.', { signers: signersOf(own) }),
      notes,
    };
  const unverified =
    format === 'bundle' || status !== null
      ? t('Signature present, not verified.')
      : t('Nobody has signed it.');
  return {
    tone: 'neutral',
    state: t('Intact'),
    sentence: status === 'untrusted' ? t('Signed by someone you have not trusted yet.') : unverified,
    notes: [say(CHECKSUMS_ONLY), ...notes],
  };
}

function signersOf(results: readonly AttestationResult[]): string {
  const names = results.filter(({ status }) => status === 'trusted').map(({ signer }) => signer ?? '');
  return joinWithAnd([...new Set(names)]);
}
