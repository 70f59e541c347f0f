import { type CaptureState, isResult } from '@shared/actions/capture';
import { isCancellation, messageOf } from '@shared/errors';
import { changeSettings, followSetting } from '../../workspace/settings';
import type { PackageWindow } from '../windows/package-window';
import { Bar, type BarAction } from './bar';
import type { SourceType } from './camera/camera';
import type { CaptureContext } from './context';
import type { CaptureEnvironment } from './environment';
import { EvidenceQueue } from './evidence-queue';
import { type Destination, Packages } from './packages';
import { Runner } from './runner';
import { type CaptureRequest, Screenshots } from './screenshots';
import { Shortcuts } from './shortcuts';
import { CaptureStore } from './state';
import { StepRecording } from './step-recording';
import { takeQuickNote } from './text-prompt';
import { VideoRecorder } from './video-recorder';

const CAMERA_WARM_UP_DELAY_MS = 1000;

/**
 * Owns all capture state, and routes each action from a window, the capture bar or a shortcut to the class
 * that performs it. One controller lives from start-up to exit, so work that must end when a package closes
 * is ended by the `Packages` class.
 */
export class CaptureController {
  private readonly context: CaptureContext;
  private readonly screenshots: Screenshots;
  private readonly runner: Runner;
  private readonly videoRecorder: VideoRecorder;
  private readonly stepRecording: StepRecording;
  private readonly shortcuts: Shortcuts;
  private readonly bar: Bar;
  private readonly runningActions = new Set<string>();
  private restoreBar: (() => void) | undefined;

  constructor(environment: CaptureEnvironment) {
    const { windows, clock } = environment;
    const context = (this.context = {
      ...environment,
      packages: new Packages(windows, clock),
      state: new CaptureStore(windows.publish),
    });
    this.screenshots = new Screenshots(context, new EvidenceQueue(context));
    this.runner = new Runner(context, this.screenshots);
    this.videoRecorder = new VideoRecorder(context);
    this.stepRecording = new StepRecording(context);
    this.shortcuts = new Shortcuts(context, (action) => void this.run(action));
    this.bar = new Bar(context, () => this.runner.view(), {
      onAction: (action) =>
        isResult(action)
          ? this.reportingErrors(() => this.runner.recordResult(action, { isFromBar: true }))
          : this.reportingErrors(() =>
              this.perform(action, { destination: this.runner.currentDestination(), screen: 'focus' }),
            ),
      onVisibilityChange: () => void this.shortcuts.applySettings(),
    });
  }

  get state(): CaptureState {
    return this.context.state.get();
  }

  /** Applies the capture settings, including the system-wide shortcuts, now and whenever they change. */
  async start(): Promise<void> {
    await Promise.all([
      followSetting('shortcuts', () => this.shortcuts.applySettings()),
      followSetting('shootsWithResult', (shootsWithResult) =>
        this.context.state.update({ shootsWithResult }),
      ),
    ]);
  }

  /**
   * Sets up screen capturing in advance, so that the first screenshot is fast. The delay keeps this from
   * slowing the opening of the first window.
   */
  warmUpCamera(): void {
    const { clock, screens } = this.context;
    clock.after(CAMERA_WARM_UP_DELAY_MS, () => void screens.camera());
  }

  /** Performs a capture action, and never rejects. */
  run(action: BarAction, origin?: PackageWindow): Promise<void> {
    return this.reportingErrors(() =>
      this.perform(action, { destination: this.runner.currentDestination(), origin }),
    );
  }

  toggleBar(): void {
    if (this.bar.isOpen) return this.bar.close();
    this.runner.start();
    this.bar.open();
  }

  setBarConcealed(isConcealed: boolean): void {
    this.restoreBar?.();
    this.restoreBar = isConcealed ? this.context.overlays.concealAll() : undefined;
  }

  async setShortcutsSuspended(isSuspended: boolean): Promise<void> {
    if (isSuspended) this.shortcuts.unregisterAll();
    else await this.shortcuts.applySettings();
  }

  /**
   * Shows an error of `work` both in Exhibit's window and in an overlay, because the user is working in
   * another application and would miss the former.
   */
  private async reportingErrors(work: () => Promise<void>): Promise<void> {
    const { overlays, windows } = this.context;
    try {
      await work();
    } catch (error) {
      if (!isCancellation(error)) overlays.confirm(messageOf(error), 'failed');
      windows.all()[0]?.reportFailure(error);
    }
  }

  private async perform(action: BarAction, request: CaptureRequest): Promise<void> {
    const { screenshots } = this;
    switch (action) {
      case 'screen':
        return screenshots.captureScreen(request);
      case 'delayed':
        return this.ignoreIfRunning(action, () => screenshots.captureDelayed(request));
      case 'region':
        return this.ignoreIfRunning(action, () => screenshots.captureRegion(request));
      case 'same-region':
        return screenshots.hasRegionToRepeat()
          ? screenshots.captureSameRegion(request)
          : this.perform('region', request);
      case 'window':
        return this.ignoreIfRunning(action, () => screenshots.captureWindow(request));
      case 'note':
        return this.ignoreIfRunning(action, () => takeQuickNote(this.context, request.destination));
      case 'record':
        return this.toggleVideo('screen', request.destination);
      case 'record-window':
        return this.toggleVideo('window', request.destination);
      case 'steps':
        return this.stepRecording.toggle(request.destination);
      case 'pass':
      case 'fail':
      case 'blocked':
        return this.runner.recordResult(action);
      case 'back':
      case 'forward':
      case 'next':
      case 'undo-result':
      case 'skip-case':
      case 'mark-up':
      case 'resume':
        return this.runner.perform(action);
      case 'show-summary':
        return this.showSummary();
      case 'toggle-shooting':
        return changeSettings(({ shootsWithResult }) => ({ shootsWithResult: !shootsWithResult }));
      default:
        return action satisfies never;
    }
  }

  /**
   * Runs `work` unless work of the same name is still running, so that pressing a shortcut twice does not
   * open a second prompt.
   */
  private async ignoreIfRunning(name: string, work: () => Promise<void>): Promise<void> {
    if (this.runningActions.has(name)) return;
    this.runningActions.add(name);
    await work().finally(() => this.runningActions.delete(name));
  }

  /** Ends the run, and brings the package's window to the front, where it can be saved. */
  private showSummary(): void {
    const window = this.context.packages.targetWindow();
    this.bar.close();
    window?.focus();
    window?.send('command', 'summary');
  }

  private toggleVideo(type: SourceType, destination: Destination): Promise<void> {
    this.videoRecorder.stop();
    return this.ignoreIfRunning('record', () => this.videoRecorder.record(type, destination));
  }
}
