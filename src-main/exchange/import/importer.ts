import type { JsonObject } from '@shared/json';
import type { Document, FileProbe } from './document';
import type { Report } from './report';

interface ImporterBase {
  /** The format's name, as shown to the user. */
  format: string;
  /**
   * What the format contains: test results, HTTP requests or a test plan. When a folder is imported, its HTTP
   * requests are imported only if it has no test results, and its test plans are never imported.
   */
  kind: 'results' | 'requests' | 'plan';
  /**
   * Whether a file is in this format. `probe` covers only the start of the file, so `json` is given for
   * formats whose identifying JSON properties can come later.
   */
  recognises: (probe: FileProbe, json: Document['json']) => boolean;
}

/** One format that can be imported. */
export type Importer = ImporterBase &
  (
    | { read: (document: Document, report: Report) => void | Promise<void> }
    /** Reads a format in which all the small JSON files of one folder form one report. */
    | { readFolder: (documents: JsonObject[], report: Report) => Promise<void> }
  );
