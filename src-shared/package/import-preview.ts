import type { PlanTable } from './exchange';
import type { CaseStatus } from './package-view';
import type { PlanChoices } from './plan-choices';
import type { RevisionPreview } from './revision';
import type { Step } from './steps';

export interface PreviewStep extends Step {
  itemCount: number;
}

export interface PreviewRow {
  title: string;
  status: CaseStatus;
  /** Counts the evidence of the steps too. */
  itemCount: number;
  stepCount: number;
  /** Set only for a case of a test plan. `values` are pairs of field name and value. */
  content?: { steps: PreviewStep[]; values: [string, string][] };
}

/** What an import would add. */
export interface ImportPreview {
  /**
   * Identifies this preview. The import request passes it back, so that exactly what was previewed gets
   * imported.
   */
  id: string;
  name: string;
  format: string;
  /**
   * True if the previewed rows are HTTP requests that are imported into one case. Otherwise each row becomes
   * a case.
   */
  isRequests: boolean;
  rows: PreviewRow[];
  fields: string[];
  /** Set if the source is a test plan. */
  table?: PlanTable;
  /** Warnings: what the import had to guess, or left out. */
  notes: string[];
  /** Information that needs no attention, such as a skipped title row. */
  remarks?: string[];
  /** Warnings that apply only if the rows are added as new, because the package seems to have them already. */
  repeats?: string[];
  /** Names a date that can be read in two ways. Nothing can be imported until the user chooses the order. */
  ambiguousDate?: string;
  /** The choices for an earlier plan with the same headers, if they were applied to this one. */
  remembered?: PlanChoices;
  /** Set if some cases of the plan are in the package already. */
  revision?: RevisionPreview;
}
