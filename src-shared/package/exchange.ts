import { msg, type Wording } from '../language/message';
import type { CaseStatus, CaseView, FieldDefinition } from './package-view';

interface ExportFormatInfo {
  name: Wording;
  extension: string;
  hint: Wording;
  /** True for a report for people to read, which can be written in any offered language. */
  isReport?: true;
  /**
   * True if an export in this format gets newly computed checksums or a signature. Exporting an altered
   * package in such a format would make its content look intact.
   */
  hasOwnDigests?: true;
  /**
   * Whether the report is laid out for the screen or for paper. Set only for reports that offer layout
   * options (`ReportChoices`).
   */
  layout?: 'screen' | 'paper';
}

/** The export formats. `src-main/exchange/exporters.ts` has a writer for each. */
const FORMATS = {
  viewer: {
    name: msg('Viewer with the package'),
    extension: 'html',
    hint: msg('Verifies it in a customer’s browser'),
  },
  html: {
    name: msg('Web page'),
    extension: 'html',
    isReport: true,
    hint: msg('A report in one file, with attachments'),
    layout: 'screen',
  },
  pdf: {
    name: 'PDF',
    extension: 'pdf',
    isReport: true,
    hint: msg('For printing and filing'),
    layout: 'paper',
  },
  docx: {
    name: msg('Word document'),
    extension: 'docx',
    isReport: true,
    hint: msg('To hand in, or to add to'),
    layout: 'paper',
  },
  xlsx: {
    name: msg('Excel workbook'),
    extension: 'xlsx',
    isReport: true,
    hint: msg('A summary, and a sheet for each case'),
  },
  plan: {
    name: msg('Your plan, filled in'),
    extension: 'xlsx',
    isReport: true,
    hint: msg('A copy of your team’s workbook, with the results'),
  },
  zip: { name: msg('ZIP of files'), extension: 'zip', hint: msg('A folder for each case') },
  junit: { name: 'JUnit XML', extension: 'xml', hint: msg('The results, for CI and test managers') },
  csv: { name: 'CSV', extension: 'csv', hint: msg('A row for each case, with its fields') },
  epack: {
    name: 'Evidence Pack',
    extension: 'epack',
    hint: msg('For auditors; signed with Sigstore afterwards'),
    hasOwnDigests: true,
  },
  bundle: {
    name: 'Evidence Bundle',
    extension: 'zip',
    hint: msg('The AIMO format, signed with your key'),
    hasOwnDigests: true,
  },
} satisfies Record<string, ExportFormatInfo>;

export type ExportFormat = keyof typeof FORMATS;
export const EXPORT_FILE_TYPES: Record<ExportFormat, ExportFormatInfo> = FORMATS;
export const EXPORT_FORMATS = Object.keys(FORMATS) as ExportFormat[];

/** The settings that hold the team's own files, into which an export is filled. */
export const TEAM_FILES = ['wordTemplate', 'planWorkbook'] as const;
export type TeamFile = (typeof TEAM_FILES)[number];

export const DATE_ORDERS = ['dmy', 'mdy'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export const COLUMN_ROLES = [
  'id',
  'title',
  'status',
  'tester',
  'date',
  'action',
  'data',
  'expected',
  'actual',
  'field',
] as const;
export type ColumnRole = (typeof COLUMN_ROLES)[number];
/**
 * Says what a spreadsheet column is imported as (its role), such as the case title. If several choices name
 * the same role or header, the last one wins.
 */
export type ColumnChoice = [role: ColumnRole, header: string];

/** Says which result a word in a plan's status column stands for. Null means not run. */
export type StatusWord = [word: string, status: CaseStatus];

/** The first rows of a test plan spreadsheet, and what each column is imported as (its role). */
export interface PlanTable {
  /** `sheet` is the sheet that is shown, and `sheets` lists all sheets that are not empty. */
  sheet: string;
  sheets: string[];
  columns: { name: string; role: ColumnRole }[];
  rows: string[][];
  /** Each different text in the status column, with the result that it is read as. */
  statusWords?: { word: string; count: number; status: CaseStatus; isKnown: boolean }[];
}

export interface CaseDifference {
  change: 'status' | 'changed' | 'added' | 'removed';
  title: string;
  oldId: string | null;
  newId: string | null;
  oldStatus: CaseStatus;
  newStatus: CaseStatus;
  details: string[];
  /** True if only the case's signatures (attestations) differ. */
  onlySignatures: boolean;
}

/** The differences between two packages. Cases whose status changed are listed first. */
export interface PackageDiff {
  identical: boolean;
  /** Descriptions of the differences that concern the package as a whole, rather than one case. */
  details: string[];
  cases: CaseDifference[];
}

/**
 * Which of two copies of a case to keep in a merge conflict: the open package's, the other package's, or
 * both.
 */
export const RESOLUTIONS = ['ours', 'theirs', 'both'] as const;
export type Resolution = (typeof RESOLUTIONS)[number];

/**
 * A case of the second package, which is opened read-only for a comparison or merge. Use `scope` instead of
 * the case id to request its evidence.
 */
export type ComparedCase = CaseView & { scope: string };

/** What merging another package into the open one would do. */
export interface MergePreview {
  name: string;
  baseName: string | null;
  addedCount: number;
  conflicts: { ours: CaseView; theirs: ComparedCase }[];
  /** The custom field definitions of both packages, used to label the field values of the cases. */
  fields: FieldDefinition[];
  /** Why one of the packages fails verification. */
  errors: string[];
  notes: string[];
}
