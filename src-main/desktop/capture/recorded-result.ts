import { RESULT_LABELS } from '@shared/actions/commands';
import { say, t } from '@shared/language/translate';
import type { Edit } from '@shared/package/edits';
import {
  type CaseStatus,
  type CaseView,
  hasBegun,
  type Item,
  type Result,
  statusLabel,
} from '@shared/package/package-view';
import { isStep, statusOfSteps, type StepItem } from '@shared/package/steps';
import { quote } from '@shared/text/wording';
import { isEditable } from '../../formats/evp/model/document';
import { caseView } from '../../formats/evp/views/view';
import type { EvpSession } from '../sessions/evp-session';
import type { Position } from './run-order';
import type { TypedText } from './typed-text';

/** A result for one step, or for a case without steps. It remembers the earlier state, so that it can be undone. */
export class RecordedResult {
  readonly position: Position;
  /** The text that the tester typed when asked to explain a failed or blocked result. */
  explanation: TypedText | undefined;
  /** Resolves with the id of the screenshot that was taken with this result, once it is stored. */
  private screenshotId = Promise.resolve<string | undefined>(undefined);
  /**
   * The case's status and step results just after this result was stored, as one string. `isCurrent` compares
   * it with the present state to detect later changes.
   */
  private storedResults: string | undefined;

  /** `before` is the case, and `step` its current step, as they were before this result was recorded. */
  constructor(
    private readonly session: EvpSession,
    private readonly before: CaseView,
    private readonly step: StepItem | undefined,
    readonly status: Result,
  ) {
    this.position = { caseId: before.id, stepId: step?.id };
  }

  /**
   * The earlier result that this one would overwrite, or null if there is none or it is the same. It is the
   * step's previous result, or else a status that was set by hand for the whole case.
   */
  get replaced(): CaseStatus {
    const { before, step, status } = this;
    const own = step ? step.step.status : before.status;
    if (own !== null || !step) return own === status ? null : own;
    // Setting a step's result recomputes the case's status from its steps. That overwrites the case's status
    // if it was set by hand, which is so if it differs from what the steps gave before.
    const steps = before.items.filter(isStep).map((item) => item.step);
    const after = statusOfSteps(steps.map((other) => (other === step.step ? { status } : other)));
    return before.status === statusOfSteps(steps) || before.status === after ? null : before.status;
  }

  /**
   * False once the user has changed or undone any result of this case in the main window, or has deleted the
   * step. This result must then not be undone, because restoring the case's earlier status would overwrite
   * the user's change.
   */
  get isCurrent(): boolean {
    const view = this.currentCase();
    if (this.storedResults !== undefined && this.storedResults !== resultsIn(view)) return false;
    const holder = this.step ? view?.items.find(({ id }) => id === this.step?.id)?.step : view;
    return holder?.status === this.status;
  }

  /** Returns a confirmation such as "Step 2 passed". With `namesCase`, the case's title comes before a step. */
  describe({ namesCase }: { namesCase: boolean }): string {
    const { step, status, replaced } = this;
    const [number, title] = [step?.number ?? '', quote(this.before.title)];
    const result = {
      pass: step ? t('Step {number} passed', { number }) : t('{title} passed', { title }),
      fail: step ? t('Step {number} failed', { number }) : t('{title} failed', { title }),
      blocked: step ? t('Step {number} blocked', { number }) : t('{title} blocked', { title }),
    }[status];
    const text = replaced
      ? t('{result} (was: {earlier})', { result, earlier: statusLabel(replaced) })
      : result;
    return step && namesCase ? `${title}: ${text}` : text;
  }

  /** Returns the question that asks the tester to explain a failed or blocked result. */
  question(): { heading: string; hint?: string } {
    const { step } = this;
    const [number, title] = [step?.number ?? '', quote(this.before.title)];
    if (this.status === 'blocked')
      return {
        heading: step
          ? t('Why is step {number} blocked?', { number })
          : t('Why is {title} blocked?', { title }),
      };
    return {
      heading: step
        ? t('What happened in step {number}?', { number })
        : t('What happened in {title}?', { title }),
      hint: step?.step.expected && t('Expected: {expected}', { expected: step.step.expected }),
    };
  }

  store(): void {
    this.session.apply([this.statusEdit(this.status)], say(RESULT_LABELS[this.status]));
    this.storedResults = resultsIn(this.currentCase());
  }

  /**
   * Remembers the screenshot that was taken with this result once `storing` has added it to the package, so
   * that `undo` can remove it. If `storing` fails, the caller must report that.
   */
  trackScreenshot(storing: Promise<void>): void {
    this.screenshotId = storing.then(
      () => this.latestPicture()?.id,
      () => undefined,
    );
  }

  /** Returns the last picture among the evidence of this result's step or case. */
  latestPicture(): Item | undefined {
    const items = this.currentCase()?.items ?? [];
    const number = items.find(({ id }) => id === this.step?.id)?.number;
    return items.findLast(({ type, stepNumber }) => type.startsWith('image/') && stepNumber === number);
  }

  /**
   * Takes back the result with its explanation and screenshot, and leaves other captures alone. The undo
   * history cannot do this, because unrelated edits may lie between those three.
   */
  async undo(): Promise<void> {
    const { before, step } = this;
    const { workspace } = this.session;
    const caseId = before.id;
    const [label, group] = [t('Undo Result'), `undo-result:${caseId}:${workspace.history.undoId}`];
    const { executedAt, hasStandInTime } = before;
    const edits: Edit[] = [
      this.statusEdit(step ? step.step.status : before.status),
      { type: 'set-case', caseId, status: before.status, executedBy: before.executedBy ?? '' },
      ...(this.explanation?.removalEdits() ?? []),
    ];
    if (!hasBegun(before) && executedAt !== null)
      edits.push({ type: 'set-case', caseId, executedAt, hasStandInTime });
    workspace.apply(edits, label, group);

    const itemId = await this.screenshotId;
    if (itemId !== undefined && this.currentCase()?.items.some(({ id }) => id === itemId))
      workspace.apply([{ type: 'remove-item', caseId, itemId }], label, group);
  }

  private statusEdit(status: CaseStatus): Edit {
    const { caseId, stepId } = this.position;
    return stepId ? { type: 'set-step', caseId, stepId, status } : { type: 'set-case', caseId, status };
  }

  private currentCase(): CaseView | undefined {
    const { document, snapshot } = this.session.workspace;
    const stored = document.cases.find((other) => other.id === this.before.id && isEditable(other));
    return stored && caseView(stored, snapshot);
  }
}

/** Returns the status of a case and the results of its steps as one string, for comparison. */
function resultsIn(view: CaseView | undefined): string {
  const steps = view?.items.filter(isStep).filter(({ step }) => step.status !== null) ?? [];
  return JSON.stringify([view?.status, steps.map(({ id, step }) => [id, step.status])]);
}
