import { basename } from 'node:path';
import { ExhibitError } from '@shared/errors';
import { isTextual } from '@shared/evidence/media-types';
import { msg } from '@shared/language/message';
import { t } from '@shared/language/translate';
import { groupBy } from '@shared/lists/group-by';
import { RUN_BY, RUN_BY_NAME } from '@shared/package/case-groups';
import type { Fact } from '@shared/package/pack-view';
import {
  type CaseSummary,
  countStatuses,
  describeExecution,
  type PackageHead,
  type StatusCounts,
  statusLabel,
  type Thread,
} from '@shared/package/package-view';
import type { Paper } from '@shared/package/report-choices';
import { detectEncoding } from '@shared/text/text-decoding';
import { formatTimestamp, localTimestamp } from '@shared/text/time';
import { decodeAs } from '@shared/text/unicode-text';
import { quote } from '@shared/text/wording';
import { bySubject, statusCaveat } from '@shared/trust/signature-status';
import type { AttestationResult, RejectionResult, Verdict } from '@shared/trust/verdict';
import { summarize, type VerdictSummary } from '@shared/trust/verdict-summary';
import { readStart, sha256Of } from '../../archive/byte-source';
import { pace } from '../../archive/pacing';
import type { VerifiedSnapshot } from '../../formats/evp/checks/gate';
import { caseFolders, type ReadableFile } from '../../formats/evp/views/readable-files';
import { caseSummary, headView, type OpenableItem } from '../../formats/evp/views/view';
import type { ExportRequest } from '../exporter';
import { type Logo, readLogo } from './logo';

export const REPORT_DISCLAIMER = msg(
  'A report proves nothing by itself: anyone can edit it. To check the evidence, open the package in Exhibit.',
);

export type ReportItem = ReadableFile;

export const ALTERED_CASE_WARNING = msg(
  'This case is not what was recorded, so do not rely on what it says.',
);

export interface ReportCase extends CaseSummary {
  /** The case's number in the report, starting at 1. */
  number: number;
  /** The status in words, or why it cannot be relied on. */
  outcome: string;
  /** A warning to show next to the status, such as that the case was rejected. */
  caveat: string | null;
  isIntact: boolean;
  /** The execution time, the tester and the custom fields. */
  facts: Fact[];
  items: ReportItem[];
  attestations: AttestationResult[];
  rejections: RejectionResult[];
  threads: Thread[];
}

/** The content that all report formats share. */
export interface Report {
  head: PackageHead;
  verdict: Verdict;
  summary: VerdictSummary;
  facts: Fact[];
  counts: StatusCounts & { unsound: number };
  /** The number of cases in the package. `cases` may hold only some of them. */
  caseCount: number;
  cases: ReportCase[];
  /** The cases that get their own section in the report. */
  detailed: ReportCase[];
  organisation: string;
  logo: Logo | null;
  paper: Paper;
  /** The custom field, such as a requirement, by whose values the report groups and counts the results. */
  coverage?: { id: string; name: string };
}

export function needsAttention({ isIntact, status, caveat }: ReportCase): boolean {
  return !isIntact || caveat !== null || status === 'fail' || status === 'blocked';
}

/** An export that writes a report for each case hashes the package only once. */
const fileDigests = new WeakMap<VerifiedSnapshot, string>();

export async function buildReport(
  source: VerifiedSnapshot,
  { cases: chosen, signal, organisation = '', logo, paper = 'a4', failuresOnly, coverage }: ExportRequest,
): Promise<Report> {
  const { document, verdict } = source;
  const zip = source.file?.document === document ? source.file.zip : null;
  const file = zip && {
    name: basename(zip.path).replace(/\.html?$/i, '.evp'),
    sha256: fileDigests.get(source) ?? (await sha256Of(zip.file.content, () => signal?.throwIfAborted())),
  };
  if (file) fileDigests.set(source, file.sha256);
  const head = headView(document);
  const names = new Map(head.fields.map(({ id, name }) => [id, name]));
  const attestations = bySubject(verdict.attestations);
  const rejections = bySubject(verdict.rejections);
  const threads = groupBy(head.threads, ({ caseId }) => caseId);
  const cases: ReportCase[] = [];
  const folders = await caseFolders(source, chosen);
  for (const { stored, isAltered, files } of folders) {
    const summary = { ...caseSummary(stored, document.dialect), altered: isAltered };
    const isIntact = summary.problem === null && !summary.altered;
    cases.push({
      ...summary,
      number: cases.length + 1,
      isIntact,
      caveat: isIntact ? statusCaveat(attestations.get(stored.id), rejections.get(stored.id)) : null,
      outcome: isIntact ? statusLabel(summary.status) : summary.altered ? t('Altered') : t('Unreadable'),
      facts: [
        ...executionFact(summary),
        ...summary.values.map(([id, value]): Fact => [names.get(id) ?? id, value]),
      ],
      items: files,
      attestations: attestations.get(stored.id) ?? [],
      rejections: rejections.get(stored.id) ?? [],
      threads: threads.get(stored.id) ?? [],
    });
    await pace();
  }

  const intactCases = cases.filter(({ isIntact }) => isIntact);
  const facts: Fact[] = [
    [t('Authors'), head.authors.map(({ name, email }) => (email ? `${name} <${email}>` : name)).join(', ')],
    [
      t('Extent'),
      cases.length < document.cases.length
        ? t('{count} of the package’s {total} cases; the verdict is about all of them', {
            count: cases.length,
            total: document.cases.length,
          })
        : '',
    ],
    [t('Details'), failuresOnly ? t('Only of what did not pass') : ''],
    [t('Package'), file?.name ?? t('Not saved in this state, so it has no SHA-256')],
    ['SHA-256', file?.sha256 ?? ''],
    [t('Exported'), formatTimestamp(localTimestamp())],
  ];
  return {
    head,
    verdict,
    summary: summarize(verdict, { dialect: document.dialect, caseCount: document.cases.length }),
    facts: facts.filter(([, value]) => value !== ''),
    counts: { ...countStatuses(intactCases), unsound: cases.length - intactCases.length },
    caseCount: document.cases.length,
    cases,
    detailed: failuresOnly ? cases.filter(needsAttention) : cases,
    organisation: organisation.trim(),
    logo: logo === undefined ? null : await readLogo(logo),
    paper,
    coverage: coverage ? groupingNamed(head, coverage) : undefined,
  };
}

/** Finds the field to group results by, given its id or its name. */
function groupingNamed({ fields }: PackageHead, wanted: string): { id: string; name: string } {
  const groupings = [...fields, { id: RUN_BY, name: RUN_BY_NAME }];
  const found =
    groupings.find(({ id }) => id === wanted) ??
    groupings.find(({ name }) => name.toLowerCase() === wanted.toLowerCase());
  if (found) return found.id === RUN_BY ? { id: RUN_BY, name: t('Run by') } : found;
  const known = groupings.map(({ name }) => quote(name)).join(', ');
  throw new ExhibitError(
    'usage',
    'no-such-field',
    msg('The package has no field {wanted}. It has {known}.', { wanted: quote(wanted), known }),
  );
}

function executionFact(summary: CaseSummary): Fact[] {
  const when = describeExecution(summary);
  const facts: Fact[] = [
    [t('Executed'), when ?? ''],
    [t('Run by'), summary.executedBy ?? ''],
  ];
  return facts.filter(([, value]) => value !== '');
}

/**
 * Describes the first failed or blocked step. Returns an empty string if there is none, or if the case
 * passed.
 */
export function describeFailedStep({ failedStep, status }: CaseSummary): string {
  return failedStep && status !== 'pass'
    ? t('Step {number}: {action}', { number: failedStep.number, action: failedStep.action })
    : '';
}

/** Returns up to `maxBytes` of an item's text, or null if the item is not text. */
export async function textOf(
  { item, content }: OpenableItem,
  maxBytes: number,
): Promise<{ text: string; isCut: boolean } | null> {
  if (!content || !isTextual(item.type)) return null;
  if (item.text !== undefined) return { text: item.text, isCut: false };
  const bytes = await readStart(content, maxBytes);
  return { text: decodeAs(detectEncoding(bytes), bytes), isCut: content.size > maxBytes };
}
