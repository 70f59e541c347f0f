import type { LastResult, RunCase, RunView } from '@shared/actions/run';
import { caseNotes, PRECONDITION_NAMES, TEST_DATA_NAMES } from '@shared/package/case-notes';
import {
  type CaseSummary,
  countStatuses,
  type FieldDefinition,
  type StatusCounts,
  valueOf,
} from '@shared/package/package-view';
import { rankIn } from '@shared/text/header-patterns';
import { isEditable, type StoredCase } from '../../formats/evp/model/document';
import { caseSummary, headView } from '../../formats/evp/views/view';
import type { EvpSession } from '../sessions/evp-session';
import type { RecordedResult } from './recorded-result';
import { listedCases, nextOpenCase, nextOpenStep, type Position, resultOf } from './run-order';

/**
 * The progress of a test run through one package. The current case and step are not stored here, but in
 * `session`.
 */
export class Run {
  private last: RecordedResult | undefined;
  /** The case and step at which the run finished. Undefined while the run is in progress. */
  private end: Position | undefined;
  /**
   * The ids of the cases that got a result in this run. They still count towards the run's totals if the case
   * list's filter now hides them.
   */
  private readonly doneIds = new Set<string>();

  constructor(readonly session: EvpSession) {}

  get position(): Position | undefined {
    const stored = this.session.targetCase();
    return stored && { caseId: stored.id, stepId: this.session.targetStep(stored)?.id };
  }

  /** The result that the tester recorded last, unless it has since been changed or undone. */
  get lastResult(): RecordedResult | undefined {
    return this.last?.isCurrent ? this.last : undefined;
  }

  /**
   * Whether the run has finished. This becomes false again if the tester selects another step in the main
   * window, or undoes the last result.
   */
  get isFinished(): boolean {
    const { end, position } = this;
    if (!end || !this.lastResult) return false;
    return end.caseId === position?.caseId && end.stepId === position.stepId;
  }

  /** Stores a result without moving on to the next step. */
  record(result: RecordedResult): void {
    // Update the run's state first, because `result.store()` redraws the capture bar from that state.
    this.goTo(result.position);
    this.last = result;
    this.doneIds.add(result.position.caseId);
    result.store();
  }

  goTo({ caseId, stepId }: Position): void {
    this.end = undefined;
    this.session.goTo(caseId, { stepId: stepId ?? null, itemId: stepId });
  }

  /** Goes to the next step or case after `from` that has no result. Finishes the run if there is none. */
  advance(from: Position, { skipsCase = false } = {}): void {
    const { session } = this;
    const next = (skipsCase ? undefined : nextOpenStep(session, from)) ?? nextOpenCase(session, from);
    if (next) return this.goTo(next);
    this.end = from;
    session.goTo(from.caseId, { stepId: from.stepId ?? null });
  }

  async undoLastResult(): Promise<void> {
    const result = this.lastResult;
    if (!result) return;
    this.last = undefined;
    this.goTo(result.position);
    await result.undo();
  }

  counts(): StatusCounts {
    return countStatuses(this.cases().map((stored) => ({ status: resultOf(this.session, stored) })));
  }

  view(): Omit<RunView, 'isAsking'> {
    const stored = this.session.targetCase();
    return {
      current: stored ? this.caseView(stored) : null,
      counts: this.counts(),
      lastResult: this.lastResultView(),
      isFinished: this.isFinished,
    };
  }

  /**
   * Returns the cases of this run. First come those that the window's case list hides, but that are current
   * or got a result in this run. The cases that the list shows follow.
   */
  private cases(): StoredCase[] {
    const { session, doneIds } = this;
    const [listed, current] = [new Set(listedCases(session)), session.targetCase()];
    const unlisted = session.workspace.document.cases.filter(
      (stored) => !listed.has(stored) && isEditable(stored) && (doneIds.has(stored.id) || stored === current),
    );
    return [...unlisted, ...listed];
  }

  private caseView(stored: StoredCase): RunCase {
    const { document } = this.session.workspace;
    const summary = caseSummary(stored, document.dialect);
    const { fields } = headView(document);
    const { preconditions, data } = caseNotes(summary, fields);
    const item = this.session.targetStep(stored);
    const step = item ? { ...item.step, number: item.number ?? 1 } : null;
    return {
      title: summary.title,
      status: summary.status,
      number: this.cases().indexOf(stored) + 1,
      preconditions: step && step.number > 1 ? '' : preconditions,
      data,
      details: step ? [] : otherFields(summary, fields),
      stepCount: summary.stepCount,
      step,
    };
  }

  private lastResultView(): LastResult | null {
    const result = this.lastResult;
    if (!result) return null;
    const { status, position } = result;
    const isInCase = !this.isFinished && position.caseId === this.position?.caseId;
    return {
      status,
      message: result.describe({ namesCase: !this.isFinished && !isInCase }),
      canSkipCase: status !== 'pass' && isInCase && nextOpenStep(this.session, position) !== undefined,
      canMarkUp: status === 'fail' && result.latestPicture() !== undefined,
    };
  }
}

/** Returns the fields that have a value in this case, except for its preconditions and test data. */
function otherFields(summary: CaseSummary, fields: readonly FieldDefinition[]): RunCase['details'] {
  const noteNames = [...PRECONDITION_NAMES, ...TEST_DATA_NAMES];
  return fields
    .map(({ id, name }) => ({ name, value: valueOf(summary, id) }))
    .filter(({ name, value }) => value !== '' && rankIn(noteNames, name) < 0);
}
