import type { ListPatch } from '../lists/list-patch';
import type { Drafts } from '../package/drafts';
import type { PackContent } from '../package/pack-view';
import type { CaseSummary, CaseView, PackageHead } from '../package/package-view';
import type { DiskState, ReadOnlyReason } from '../package/read-only';
import type { Verdict } from '../trust/verdict';

export interface FileState {
  /** The path of the package's file, for display only. Null until a new package is saved. */
  path: string | null;
  isDirty: boolean;
  readOnly: ReadOnlyReason | null;
  /** Identifies the edit that Undo would take back. */
  undoId: number | null;
  undoLabel: string | null;
  redoLabel: string | null;
}

export interface EvpView {
  kind: 'evp';
  /** Identifies this open package in the URLs from which its evidence is loaded. */
  token: string;
  head: PackageHead;
  cases: readonly CaseSummary[];
  file: FileState;
  disk: DiskState;
  /** The user's drafts, such as unposted comments, restored after a reload of the window or a crash. */
  drafts: Drafts;
}

export interface PackState {
  format: 'epack' | 'bundle';
  path: string;
  name: string;
  /**
   * The content of the Evidence Pack or Evidence Bundle. Null until verification has finished, and also if
   * the file is too faulty to be shown.
   */
  content: PackContent | null;
}

export interface PackView {
  kind: 'pack';
  token: string;
  pack: PackState;
  disk: DiskState;
}

/**
 * The state of the start screen. Only the browser viewer uses the optional properties: it has no system
 * dialogs, so it shows prompts and errors on this screen.
 */
export interface StartView {
  kind: 'start';
  /**
   * A package can be exported as a web page that displays it. A large package is then written as a separate
   * file, and this is the name of that file, which the page asks the user to open.
   */
  awaited?: string;
  /** The name of the file that is being read. */
  opening?: string;
  /** Why the last file could not be opened. */
  failure?: string;
}

export type WindowView = StartView | EvpView | PackView;

/**
 * The update that a window receives after an edit of its package. Its size depends on the edit, not on the
 * package.
 */
export interface EvpChange {
  head?: PackageHead;
  cases: ListPatch<CaseSummary>;
  /** The case on screen, if it changed. */
  shownCase?: CaseView;
  file: FileState;
}

export type Verification =
  | { state: 'running'; fraction: number; clearsAttestations?: boolean }
  | { state: 'done'; verdict: Verdict }
  | { state: 'failed'; message: string };

export interface RunningTask {
  id: string;
  label: string;
  /** The progress, from 0 to 1. Null while the amount of work is unknown. */
  fraction: number | null;
}

export interface RecentFile {
  id: string;
  name: string;
  folder: string;
}

export interface Notice {
  tone: 'info' | 'warning' | 'error';
  message: string;
  /** The edit that the notice offers to undo. */
  undoId?: number | null;
}

/** Unsaved work that can be recovered after a crash. */
export interface UnsavedWork {
  id: string;
  title: string;
  path: string | null;
  changeCount: number;
  /** The titles of the affected cases. */
  cases: string[];
  /** A summary of the work, such as `2 screenshots`. */
  holds: string[];
  modified: string;
}
