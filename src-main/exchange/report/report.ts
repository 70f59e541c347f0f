import { groupBy } from '@shared/group-by';
import { isTextual } from '@shared/media-types';
import type { Fact } from '@shared/pack-view';
import {
  type CaseSummary,
  countStatuses,
  describeExecution,
  type PackageHead,
  type StatusCounts,
  statusLabel,
  type Thread,
} from '@shared/package-view';
import { detectEncoding } from '@shared/text-decoding';
import { formatTimestamp, localTimestamp } from '@shared/time';
import { decodeAs } from '@shared/unicode-text';
import { type AttestationResult, isError, type Verdict } from '@shared/verdict';
import { bySubject, summarize, type VerdictSummary } from '@shared/verdict-summary';
import { quote } from '@shared/wording';
import { readStart } from '../../archive/byte-source';
import { pace } from '../../archive/pacing';
import type { EvpContents, StoredCase } from '../../formats/evp/document';
import { caseFolders } from '../../formats/evp/readable-files';
import { caseSummary, headView, type OpenableItem } from '../../formats/evp/view';

export const PROVES_NOTHING =
  'A report proves nothing by itself: anyone can edit it. To check the evidence, open the package in Exhibit.';

export interface ReportInput {
  contents: EvpContents;
  cases: readonly StoredCase[];
  verdict: Verdict;
  /** Null where the package has unsaved changes, and so is no file. */
  file: { name: string; sha256: string } | null;
}

/** `content` is null, and the item has a `problem`, where the verdict found fault with it. */
export interface ReportItem extends OpenableItem {
  /** Safe, and unique within its case. */
  name: string;
}

export interface ReportCase extends CaseSummary {
  /** Safe, and unique within the report. */
  folder: string;
  /** The status in words, or why it cannot be relied on. */
  outcome: string;
  isSound: boolean;
  /** When it was executed, if it was, and its custom fields. */
  facts: Fact[];
  items: ReportItem[];
  attestations: AttestationResult[];
  threads: Thread[];
}

/** What every kind of report says. */
export interface Report {
  head: PackageHead;
  verdict: Verdict;
  summary: VerdictSummary;
  facts: Fact[];
  counts: StatusCounts & { unsound: number };
  cases: ReportCase[];
  /** Evidence that is missing or altered, a sentence each. */
  problems: string[];
}

export async function buildReport({ contents, cases: chosen, verdict, file }: ReportInput): Promise<Report> {
  const { document } = contents;
  const head = headView(document);
  const names = new Map(head.fields.map(({ id, name }) => [id, name]));
  const faults = new Map(
    verdict.findings.filter(isError).map((finding) => [finding.itemId, finding.message]),
  );
  const attestations = bySubject(verdict.attestations);
  const threads = groupBy(head.threads, ({ caseId }) => caseId);
  const cases: ReportCase[] = [];
  for (const { stored, name: folder, files } of await caseFolders(contents, chosen)) {
    const summary = caseSummary(stored, document.dialect);
    const isSound = summary.problem === null && !summary.altered;
    cases.push({
      ...summary,
      folder,
      isSound,
      outcome: isSound ? statusLabel(summary.status) : summary.altered ? 'Altered' : 'Unreadable',
      facts: [
        ...executionFact(summary),
        ...summary.values.map(([id, value]): Fact => [names.get(id) ?? id, value]),
      ],
      items: files.map((opened) =>
        faults.has(opened.item.id)
          ? { ...opened, content: null, item: { ...opened.item, problem: faults.get(opened.item.id) } }
          : opened,
      ),
      attestations: attestations.get(stored.id) ?? [],
      threads: threads.get(stored.id) ?? [],
    });
    await pace();
  }

  const sound = cases.filter(({ isSound }) => isSound);
  const facts: Fact[] = [
    ['Authors', head.authors.map(({ name, email }) => (email ? `${name} <${email}>` : name)).join(', ')],
    [
      'Extent',
      cases.length < document.cases.length
        ? `${cases.length} of the package’s ${document.cases.length} cases; the verdict is about all of them`
        : '',
    ],
    ['Package', file?.name ?? 'Not saved in this state, so it has no SHA-256'],
    ['SHA-256', file?.sha256 ?? ''],
    ['Exported', formatTimestamp(localTimestamp())],
  ];
  return {
    head,
    verdict,
    summary: summarize(verdict, { dialect: document.dialect, caseCount: document.cases.length }),
    facts: facts.filter(([, value]) => value !== ''),
    counts: { ...countStatuses(sound), unsound: cases.length - sound.length },
    cases,
    problems: cases.flatMap(({ title, isSound, outcome, items }) => [
      ...(isSound ? [] : [`${quote(title)} is ${outcome.toLowerCase()}.`]),
      ...items.flatMap(({ item, name }) =>
        item.problem ? `${quote(name)} was left out. ${item.problem}` : [],
      ),
    ]),
  };
}

function executionFact(summary: CaseSummary): Fact[] {
  const when = describeExecution(summary);
  return when === null ? [] : [['Executed', when]];
}

/** Up to `maxBytes` of an item's text; null for an item that is not text. */
export async function textOf(
  { item, content }: OpenableItem,
  maxBytes: number,
): Promise<{ text: string; isCut: boolean } | null> {
  if (!content || !isTextual(item.type)) return null;
  if (item.text !== undefined) return { text: item.text, isCut: false };
  const bytes = await readStart(content, maxBytes);
  return { text: decodeAs(detectEncoding(bytes), bytes), isCut: content.size > maxBytes };
}
