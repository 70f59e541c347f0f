import { create } from 'zustand';
import type { Need } from '@shared/actions/commands';
import type {
  FileState,
  PackState,
  RunningTask,
  StartView,
  Verification,
  WindowView,
} from '@shared/ipc/window-state';
import type { CaseSummary, CaseView, PackageHead } from '@shared/package/package-view';
import type { DiskState } from '@shared/package/read-only';
import type { AttestationResult, RejectionResult, Verdict } from '@shared/trust/verdict';

/** The window's state: data received from the main process, and the user's selection. */
export interface State extends Omit<StartView, 'kind'> {
  screen: WindowView['kind'] | 'loading';
  token: string;
  head: PackageHead;
  cases: readonly CaseSummary[];
  file: FileState;
  pack: PackState;
  disk: DiskState;
  tasks: RunningTask[];
  verification: Verification;
  /**
   * The verification results of each case's signatures (attestations), by case id. An edited case's entry is
   * removed until the next verification finishes.
   */
  attestations: ReadonlyMap<string, AttestationResult[]>;
  /** The reviewers' signed rejections of each case, by case id, from the last completed verification. */
  rejections: ReadonlyMap<string, RejectionResult[]>;

  /** The id of the active case, or null while the summary is shown. */
  activeId: string | null;
  selectedIds: ReadonlySet<string>;
  /** The content of the active case. It loads asynchronously, so it briefly lags behind `activeId`. */
  shownCase: CaseView | null;
  /** The step that the user selected in the active case. */
  chosenStepId: string | null;
  /**
   * The item to scroll to. Each request is a new object, so that React also notices a repeated request for
   * the same item.
   */
  revealed: { itemId: string } | null;
  editingItemId: string | null;
  /** The path of the Evidence Pack file (artifact) on screen, or null while the pack's summary is shown. */
  shownArtifactPath: string | null;
  /** Counts undos and redos. When it changes, text fields discard their typed text and show the stored value. */
  historyMoves: number;
}

export const BLANK_STATE: State = {
  screen: 'loading',
  awaited: undefined,
  opening: undefined,
  failure: undefined,
  token: '',
  head: {
    dialect: 'draft',
    title: '',
    description: '',
    authors: [],
    fields: [],
    threads: [],
    sealCount: 0,
    rejectionCount: 0,
  },
  cases: [],
  file: { path: null, isDirty: false, readOnly: null, undoId: null, undoLabel: null, redoLabel: null },
  pack: { format: 'epack', path: '', name: '', content: null },
  disk: 'same',
  tasks: [],
  verification: { state: 'running', fraction: 0 },
  attestations: new Map(),
  rejections: new Map(),
  activeId: null,
  selectedIds: new Set(),
  shownCase: null,
  chosenStepId: null,
  revealed: null,
  editingItemId: null,
  shownArtifactPath: null,
  historyMoves: 0,
};

export const useStore = create<State>(() => BLANK_STATE);

export function isWritable({ screen, file }: State): boolean {
  return screen === 'evp' && file.readOnly === null;
}

/**
 * Returns the conditions that are true now, such as `editable`. A command is enabled if the condition in its
 * `needs` property is among them.
 */
export function needsMet(state: State): Need[] {
  if (state.screen === 'start' || state.screen === 'loading') return [];
  if (state.screen === 'pack') return state.pack.format === 'epack' ? ['package', 'epack'] : ['package'];
  return isWritable(state) ? ['package', 'evp', 'editable'] : ['package', 'evp'];
}

/**
 * Returns the result of verifying the open package, or null if verification is still running or could not be
 * completed.
 */
export function verdictIn({ verification }: State): Verdict | null {
  return verification.state === 'done' ? verification.verdict : null;
}

/** Waits for any running verification and returns its verdict, or null if it could not be completed. */
export function checkedVerdict(): Promise<Verdict | null> {
  return new Promise((resolve) => {
    const settle = (state: State): void => {
      if (state.verification.state === 'running') return;
      stop();
      resolve(verdictIn(state));
    };
    const stop = useStore.subscribe(settle);
    settle(useStore.getState());
  });
}

export function canEdit(summary: CaseSummary): boolean {
  return summary.problem === null && !summary.altered;
}
