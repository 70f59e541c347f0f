import type { JsonObject } from '@shared/json';
import type { Document, Glimpse } from './document';
import type { Report } from './report';

interface Basics {
  /** As the user is told it. */
  format: string;
  /** Test results are looked for in folders. Requests are too, where there are no results; a plan is a file of its own. */
  holds: 'results' | 'requests' | 'plan';
  /** A JSON file is given as a `Document`, since what tells it may come anywhere in it. */
  recognises: (glimpse: Glimpse, json: Document['json']) => boolean;
}

/** One format that can be imported. */
export type Importer = Basics &
  (
    | { read: (document: Document, report: Report) => void | Promise<void> }
    /** For a format in which the small JSON files of one folder make one report. */
    | { readTogether: (documents: JsonObject[], report: Report) => Promise<void> }
  );
