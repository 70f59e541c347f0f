import type { ColumnChoice, DateOrder, PlanTable, StatusWord } from '@shared/package/exchange';
import type { CaseStatus } from '@shared/package/package-view';
import type { Step } from '@shared/package/steps';
import type { ByteSource } from '../../archive/byte-source';
import type { CaseOrigin } from './plans/origin';

export interface PlannedItem {
  content: ByteSource;
  type?: string;
  filename?: string;
  caption?: string;
  capturedAt?: string;
  /**
   * True if even short text must be stored as a separate media file, because the import is too large to keep
   * all of its text inside the cases' JSON files.
   */
  isBulk?: boolean;
}

export interface PlannedStep extends Step {
  items: PlannedItem[];
}

export interface PlannedCase {
  title: string;
  status: CaseStatus;
  executedAt?: string;
  /** The name of the tester who ran the case. */
  executedBy?: string;
  /** Pairs of field name and value. */
  values: [string, string][];
  /** The evidence that belongs to the case and not to one of its steps. */
  items: PlannedItem[];
  steps?: PlannedStep[];
  /** Identifies the test across the different reports of one run. */
  identity?: string;
  /** Set if the case was read from a test plan. */
  origin?: CaseOrigin;
}

/** The cases read from an import source, before they are added to a package. */
export interface ImportPlan {
  format: string;
  cases: PlannedCase[];
  /** If true, each entry of `cases` is one HTTP request, and they all go into a single case. */
  isRequests?: boolean;
  /**
   * The names of the custom fields that a test plan's columns define, including columns without any values.
   */
  fields?: string[];
  table?: PlanTable;
  /** Warnings: what the import had to guess, or left out. */
  notes: string[];
  /** Information that needs no attention, such as a skipped title row. */
  remarks?: string[];
  /** Releases the source. The items' content cannot be read afterwards. */
  close: () => Promise<void>;
}

export interface ImportOptions {
  dateOrder?: DateOrder;
  encoding?: string;
  /** True if the user has a way to set `encoding`, as in the CLI, so that a warning may suggest doing so. */
  takesEncoding?: boolean;
  columns?: ColumnChoice[];
  statusWords?: StatusWord[];
  sheet?: string;
  /**
   * Imports a test plan's actions as steps even if each case has only one row. By default, steps are created
   * only if some case has actions in several rows.
   */
  steps?: boolean;
  keepCredentials?: boolean;
  /** Skips unreadable reports in a folder or a ZIP instead of failing. */
  skipUnreadable?: boolean;
  /** A folder that attachments may be read from, in addition to the source's own folder. */
  workingFolder?: string;
  /** Text to read in place of a file, such as a pasted table. The path then only names it. */
  content?: ByteSource;
  signal?: AbortSignal;
}
