import type { Language } from '../language/language';
import { msg } from '../language/message';
import { say, t } from '../language/translate';
import { formatTimestamp } from '../text/time';
import type { Dialect } from './dialects';
import type { Step } from './steps';

export const RESULTS = ['pass', 'fail', 'blocked'] as const;
export type Result = (typeof RESULTS)[number];
export type CaseStatus = Result | null;
export const STATUSES = [...RESULTS, null] as const;

export interface Author {
  name: string;
  email: string | null;
}

export interface FieldDefinition {
  id: string;
  name: string;
  description: string;
  primary: boolean;
}

/** A step or piece of evidence in a case, or a file in an Evidence Pack or Evidence Bundle. */
export interface Item {
  id: string;
  /** The media type, in lower case and without parameters. */
  type: string;
  size: number;
  caption: string | null;
  filename: string | null;
  /** A hash that changes if and only if the item's content changes. */
  digest: string;
  /** When the item was captured or pasted, as a timestamp with the tester's UTC offset. */
  capturedAt?: string;
  /**
   * The item's content, if it is short text that is stored in the case's JSON rather than in a separate file.
   */
  text?: string;
  /**
   * True for the relaxed Markdown that the EvidenceAngel tool writes (RichText), in which `#Title` is a
   * heading and every newline is a line break.
   */
  looseMarkdown?: boolean;
  /** Why the content cannot be read. */
  problem?: string;
  /** Set if the item is a step. The items that follow it, up to the next step, are its evidence. */
  step?: Step;
  /**
   * True if this is a step whose text another tool has replaced with a file. The file is then shown below the
   * step.
   */
  isStepFile?: boolean;
  /** The item's number, starting at 1. Steps and evidence are numbered separately. */
  number?: number;
  /** The number of the step that this evidence belongs to. */
  stepNumber?: number;
}

export interface CaseSummary {
  id: string;
  title: string;
  status: CaseStatus;
  /** The execution time as it was recorded, with its original offset and precision. */
  executedAt: string | null;
  /**
   * True if `executedAt` is only a placeholder: the time when the case was imported or planned, not when it
   * was run.
   */
  hasStandInTime: boolean;
  executedBy: string | null;
  /** Pairs of field id and value. An object would mishandle an id such as `__proto__`. */
  values: [string, string][];
  /** The number of pieces of evidence, not counting steps. */
  itemCount: number;
  stepCount: number;
  /** The number of steps that have a result. */
  doneStepCount: number;
  /** The first failed step, or else the first blocked step. */
  failedStep: (Step & { id: string; number: number }) | null;
  attestationCount: number;
  /** The case file does not match its recorded checksum. */
  altered: boolean;
  /** Why the case cannot be read. */
  problem: string | null;
}

export interface CaseView extends CaseSummary {
  items: Item[];
}

export interface Comment {
  id: string;
  author: string;
  time: string;
  text: string;
}

/** A spot in an image, in fractions of its width and height. */
export interface Pin {
  x: number;
  y: number;
}

export interface Thread {
  id: string;
  caseId: string;
  itemId: string | null;
  pin: Pin | null;
  resolved: boolean;
  comments: Comment[];
}

/** Everything about an Evidence Package except its cases. */
export interface PackageHead {
  dialect: Dialect;
  title: string;
  description: string;
  authors: Author[];
  fields: FieldDefinition[];
  threads: Thread[];
  sealCount: number;
  rejectionCount: number;
}

const STATUS_NAMES = {
  pass: msg('Passed'),
  fail: msg('Failed'),
  blocked: msg('Blocked'),
  none: msg('Not run'),
};

export function statusLabel(status: CaseStatus, language?: Language): string {
  return say(STATUS_NAMES[status ?? 'none'], language);
}

/** Converts a status to the form used in packages and JSON output, where "blocked" is a separate flag. */
export function storedStatus(status: CaseStatus): { status: 'pass' | 'fail' | null; blocked: boolean } {
  return { status: status === 'blocked' ? null : status, blocked: status === 'blocked' };
}

/**
 * Whether a tester has started to run a case. `executedAt` does not show this, because a case that is only
 * planned has a placeholder time there.
 */
export function hasBegun({ status, itemCount, doneStepCount, hasStandInTime }: CaseSummary): boolean {
  return status !== null || doneStepCount > 0 || (itemCount > 0 && !hasStandInTime);
}

/** Returns the execution time for display, or null if the case has not been started. */
export function describeExecution(summary: CaseSummary): string | null {
  if (!hasBegun(summary)) return null;
  return summary.executedAt === null || summary.hasStandInTime
    ? t('Not recorded')
    : formatTimestamp(summary.executedAt);
}

export type StatusCounts = Record<Result | 'none', number>;

export function countStatuses(cases: Iterable<{ status: CaseStatus }>): StatusCounts {
  const counts = { pass: 0, fail: 0, blocked: 0, none: 0 };
  for (const { status } of cases) counts[status ?? 'none']++;
  return counts;
}

export function valueOf({ values }: CaseSummary, fieldId: string): string {
  return values.find(([id]) => id === fieldId)?.[1] ?? '';
}
