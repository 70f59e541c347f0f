import type { CaseStatus } from './package-view';

export const EXPORT_FORMATS = ['html', 'pdf', 'xlsx', 'zip', 'epack', 'bundle'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export const EXPORT_FILE_TYPES: Record<ExportFormat, { name: string; extension: string }> = {
  html: { name: 'Web page', extension: 'html' },
  pdf: { name: 'PDF', extension: 'pdf' },
  xlsx: { name: 'Excel workbook', extension: 'xlsx' },
  zip: { name: 'ZIP of files', extension: 'zip' },
  epack: { name: 'Evidence Pack', extension: 'epack' },
  bundle: { name: 'Evidence Bundle', extension: 'zip' },
};

export const DATE_ORDERS = ['dmy', 'mdy'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** What an import would add. */
export interface ImportPreview {
  name: string;
  format: string;
  /** The rows are HTTP requests for one case, instead of cases. */
  isRequests: boolean;
  rows: { title: string; status: CaseStatus; itemCount: number }[];
  fields: string[];
  /** Everything that is not imported as it stands. */
  notes: string[];
}

export interface CaseDifference {
  change: 'status' | 'changed' | 'added' | 'removed';
  title: string;
  oldId: string | null;
  newId: string | null;
  oldStatus: CaseStatus;
  newStatus: CaseStatus;
  details: string[];
}

/** Status changes come first. */
export interface PackageDiff {
  identical: boolean;
  /** What differs in the package as a whole. */
  details: string[];
  cases: CaseDifference[];
}
