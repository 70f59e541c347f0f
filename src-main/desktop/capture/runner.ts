import { describeFinishedRun, type RunAction, type RunView } from '@shared/actions/run';
import { ExhibitError } from '@shared/errors';
import { msg } from '@shared/language/message';
import { t } from '@shared/language/translate';
import { type Result, statusLabel } from '@shared/package/package-view';
import { caseView } from '../../formats/evp/views/view';
import type { EvpSession } from '../sessions/evp-session';
import type { PackageWindow } from '../windows/package-window';
import type { CaptureContext } from './context';
import type { Destination } from './packages';
import { RecordedResult } from './recorded-result';
import { Run } from './run';
import { adjacentCase, adjacentStep, nextOpenCase, positionToContinue } from './run-order';
import type { Screenshots } from './screenshots';
import { promptForText } from './text-prompt';

/** Runs a test plan while the tester works in another application: records results and moves between steps. */
export class Runner {
  private readonly runs = new WeakMap<EvpSession, Run>();
  /**
   * While a prompt asks the tester to explain a failed or blocked result, the step or case of that result.
   */
  private asked: Destination | undefined;

  constructor(
    private readonly context: CaptureContext,
    private readonly screenshots: Screenshots,
  ) {}

  /**
   * Returns the case and step that a new capture is added to. While a prompt asks the tester to explain a
   * result, that is the step which got the result.
   */
  currentDestination(): Destination {
    const current = this.context.packages.currentDestination();
    return this.asked ? { ...this.asked, time: current.time } : current;
  }

  /** Returns what the capture bar shows of the run, or null if no editable package is open. */
  view(): RunView | null {
    const window = this.context.packages.targetWindow();
    return window ? { ...this.runOf(window).view(), isAsking: this.asked !== undefined } : null;
  }

  /** Begins a new run. If the window shows the summary page, goes to where the plan's results end. */
  start(): void {
    const window = this.context.packages.targetWindow();
    if (!window || this.asked) return;
    this.runs.delete(window.evp);
    const position = window.evp.shownCaseId === null && positionToContinue(window.evp);
    if (position) this.runOf(window).goTo(position);
  }

  /**
   * Sets the result of the current step, or of the case if it has no steps, and moves on. A different earlier
   * result is overwritten only by the capture bar's buttons, because someone who presses a shortcut may not
   * have seen the earlier result.
   */
  async recordResult(status: Result, { isFromBar = false } = {}): Promise<void> {
    if (this.remindOfQuestion()) return;
    const { packages, state, overlays } = this.context;
    const destination = packages.currentDestination();
    const { window } = destination;
    const stored = window?.evp.targetCase();
    if (!window || !stored)
      throw new ExhibitError('usage', 'no-case', msg('There is no case to give a result.'));
    const run = this.runOf(window);
    if (run.isFinished) return this.announceIfFinished(run);

    const { session } = run;
    const before = caseView(stored, session.workspace.snapshot);
    const result = new RecordedResult(session, before, session.targetStep(stored), status);
    if (result.replaced && !isFromBar)
      return overlays.confirm(
        t('The result is already “{result}”. To change it, click a button on the bar.', {
          result: statusLabel(result.replaced),
        }),
        'failed',
      );

    const screen = isFromBar ? 'focus' : 'pointer';
    const screenshot =
      state.get().shootsWithResult && this.screenshots.captureScreen({ destination, screen });
    if (screenshot) result.trackScreenshot(screenshot);
    run.record(result);
    if (status !== 'pass') await this.askForExplanation(result, destination);
    if (!session.workspace.isClosed) run.advance(result.position);
    // Await the screenshot only now, so that if it has failed, the result and the tester's explanation are
    // still recorded.
    await screenshot;
    this.announceIfFinished(run);
  }

  /**
   * Shows a message if the run has finished. The capture bar says so too, but it may be closed, or hidden
   * during a recording.
   */
  private announceIfFinished(run: Run): void {
    if (run.isFinished) this.context.overlays.confirm(describeFinishedRun(run.counts()), 'neutral');
  }

  async perform(action: RunAction): Promise<void> {
    const window = this.context.packages.targetWindow();
    if (!window || this.remindOfQuestion()) return;
    const run = this.runOf(window);
    const result = run.lastResult;
    switch (action) {
      case 'back':
      case 'forward':
      case 'next':
        return this.navigate(run, action);
      case 'resume':
        return this.goToFirstOpenCase(run);
      case 'undo-result':
        return run.undoLastResult();
      case 'skip-case':
        return result && run.advance(result.position, { skipsCase: true });
      case 'mark-up':
        return result && openMarkup(window, result);
      default:
        return action satisfies never;
    }
  }

  private runOf({ evp }: PackageWindow): Run {
    const run = this.runs.get(evp) ?? new Run(evp);
    this.runs.set(evp, run);
    return run;
  }

  private goToFirstOpenCase(run: Run): void {
    const first = nextOpenCase(run.session);
    if (first) run.goTo(first);
  }

  private navigate(run: Run, action: 'back' | 'forward' | 'next'): void {
    const { session, position } = run;
    // After the run has finished, the capture bar shows the totals, although the position is still the last
    // step. So Back shows that step again, not the one before it.
    if (position && run.isFinished && action === 'back') return run.goTo(position);
    const findNext = action === 'next' ? adjacentCase : adjacentStep;
    const next = position && findNext(session, position, action === 'back' ? -1 : 1);
    if (next) return run.goTo(next);
    this.context.overlays.confirm(
      action === 'back' ? t('This is the beginning.') : t('This is the last case.'),
      'neutral',
    );
  }

  /** If the prompt to explain a result is open, tells the tester to finish it first and returns true. */
  private remindOfQuestion(): boolean {
    if (this.asked) this.context.overlays.confirm(t('Finish the open question first.'), 'failed');
    return this.asked !== undefined;
  }

  /** Asks the tester to explain a failed or blocked result. Resolves once the prompt has closed. */
  private async askForExplanation(result: RecordedResult, destination: Destination): Promise<void> {
    this.setAsked(destination);
    try {
      const question = { kind: 'actual result', ...result.question() } as const;
      result.explanation = await promptForText(this.context, destination, question);
    } finally {
      this.setAsked(undefined);
    }
  }

  private setAsked(destination: Destination | undefined): void {
    this.asked = destination;
    const { windows, state } = this.context;
    // Publish the unchanged state to make the capture bar redraw, because its view depends on `asked`.
    windows.publish(state.get());
  }
}

function openMarkup(window: PackageWindow, result: RecordedResult): void {
  const item = result.latestPicture();
  if (!item) return;
  window.focus();
  window.send('mark-up', { caseId: result.position.caseId, item });
}
