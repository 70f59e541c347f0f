import type { Language } from '@shared/language/language';
import type { Wording } from '@shared/language/message';
import type { ExportFormat } from '@shared/package/exchange';
import type { ReportChoices } from '@shared/package/report-choices';
import type { TaskOptions } from '@shared/work/task';
import type { Acceptance, VerifiedSnapshot } from '../formats/evp/checks/gate';
import type { StoredCase } from '../formats/evp/model/document';
import type { Signer } from '../trust/key-record';
import type { ImportOptions } from './import/plan';

/**
 * Prints the HTML file `page` to `page + '.pdf'`. Printing needs Electron, so the app or the CLI supplies
 * this function.
 */
export type PrintPdf = (page: string, signal?: AbortSignal) => Promise<void>;

/** The options of an export. Most of them apply only to some formats. */
export interface ExportRequest extends TaskOptions, Acceptance, Partial<Omit<ReportChoices, 'language'>> {
  /** The language of a report. Machine-readable formats and Evidence Packs are always in English. */
  language?: Language;
  format: ExportFormat;
  cases: readonly StoredCase[];
  path: string;
  /**
   * Allows replacing the .evp file that is written next to `path` when a package is too large to embed in the
   * HTML viewer, and the files that `perCase` writes.
   */
  force?: boolean;
  /** The path of a picture for a report's cover. */
  logo?: string;
  /** The path of the team's Word form. */
  template?: string;
  /** Writes a Word file for each case, into the folder `path`. */
  perCase?: boolean;
  /** The path of the team's workbook, of which a copy is filled in. */
  plan?: string;
  /** How to read `plan`. */
  planOptions?: Pick<ImportOptions, 'sheet' | 'columns' | 'statusWords'>;
  /** Adds a sheet with each case's pictures to the copy of `plan`. */
  withPictures?: boolean;
  stream?: string;
  scope?: string;
  signer?: Signer;
  printPdf: PrintPdf;
}

/**
 * Exports a package in one format, and returns notes for the user. It writes atomically, so that a failed or
 * cancelled export leaves no file.
 */
export type Exporter = (source: VerifiedSnapshot, request: ExportRequest) => Promise<Wording[]>;
