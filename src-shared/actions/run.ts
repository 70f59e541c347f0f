import { t } from '../language/translate';
import type { CaseStatus, Result, StatusCounts } from '../package/package-view';
import type { Step } from '../package/steps';

/** The actions that only the capture bar offers. */
export const RUN_ACTIONS = [
  'back',
  'forward',
  'next',
  'undo-result',
  'skip-case',
  'mark-up',
  'resume',
] as const;
export type RunAction = (typeof RUN_ACTIONS)[number];

/** The case that the tester is running. */
export interface RunCase {
  title: string;
  status: CaseStatus;
  /** The case's position in the run, starting at 1. */
  number: number;
  /** The case's preconditions. Empty from the second step on, because they matter only at the start. */
  preconditions: string;
  data: string;
  /**
   * The case's custom fields, other than its preconditions and test data. They are listed only for a case
   * without steps, because such a case keeps its action and expected result in custom fields.
   */
  details: { name: string; value: string }[];
  stepCount: number;
  /** Null if the case has no steps. */
  step: (Step & { number: number }) | null;
}

/** The test result that the tester recorded last, and which follow-up buttons the capture bar offers. */
export interface LastResult {
  status: Result;
  message: string;
  canSkipCase: boolean;
  canMarkUp: boolean;
}

/** What the capture bar shows while the tester runs a package's test cases. */
export interface RunView {
  /** Null if the package has no cases. */
  current: RunCase | null;
  /** The number of the run's cases with each status. */
  counts: StatusCounts;
  lastResult: LastResult | null;
  /** True while a prompt asks the tester to explain a failed or blocked result. */
  isAsking: boolean;
  isFinished: boolean;
}

/** Returns a sentence such as "Run finished: 3 passed, 1 failed." */
export function describeFinishedRun({ pass, fail, blocked, none }: StatusCounts): string {
  const parts = [
    pass > 0 && t('{count} passed', { count: pass }),
    fail > 0 && t('{count} failed', { count: fail }),
    blocked > 0 && t('{count} blocked', { count: blocked }),
    none > 0 && t('{count} not run', { count: none }),
  ];
  return t('Run finished: {results}.', { results: parts.filter(Boolean).join(', ') });
}
