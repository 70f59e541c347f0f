import type { ColumnChoice, DateOrder, PlanTable } from '@shared/package/exchange';
import type { CaseStatus } from '@shared/package/package-view';
import type { Step } from '@shared/package/steps';
import type { ByteSource } from '../../archive/byte-source';

export interface PlannedItem {
  content: ByteSource;
  type?: string;
  filename?: string;
  caption?: string;
  capturedAt?: string;
  /** Text of an import that is too large to keep all of its text in the cases. */
  isBulk?: boolean;
}

export interface PlannedStep extends Step {
  items: PlannedItem[];
}

export interface PlannedCase {
  title: string;
  status: CaseStatus;
  executedAt?: string;
  /** By the name of the field. */
  values: [string, string][];
  /** Of the case as a whole. */
  items: PlannedItem[];
  steps?: PlannedStep[];
  /** Equal for one test, whichever of a run's reports it is read from. */
  identity?: string;
}

/** What a source holds, before any package is involved. */
export interface ImportPlan {
  format: string;
  cases: PlannedCase[];
  /** Each of `cases` is one HTTP request, and they all go into a single case. */
  isRequests?: boolean;
  /** The fields of a test plan, which are defined even where no row has a value. */
  fields?: string[];
  table?: PlanTable;
  notes: string[];
  /** After this, the items' content can no longer be read. */
  close: () => Promise<void>;
}

export interface ImportOptions {
  dateOrder?: DateOrder;
  encoding?: string;
  /** The user has a way to give `encoding`, so a note may suggest it. */
  takesEncoding?: boolean;
  columns?: ColumnChoice[];
  sheet?: string;
  /** Make steps of a plan's cells even where no case spans rows. */
  steps?: boolean;
  keepCredentials?: boolean;
  /** In a folder or a ZIP, go on without the reports that cannot be read. */
  skipUnreadable?: boolean;
  /** Besides the source's own folder, the one other place that attachments are read from. */
  workingFolder?: string;
  signal?: AbortSignal;
}
