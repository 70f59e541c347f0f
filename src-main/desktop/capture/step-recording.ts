import type { CaptureContext } from './context';
import type { Destination } from './packages';

/** Starts and stops the step recorder, whose code is loaded on first use. */
export class StepRecording {
  private running: AbortController | undefined;

  constructor(private readonly context: CaptureContext) {}

  /**
   * Stops recording clicks as steps if a recording is running, and otherwise starts one. A call that starts a
   * recording resolves once its last step is written.
   */
  async toggle(destination: Destination): Promise<void> {
    if (this.running) return this.running.abort();
    const { input, overlays, packages, state } = this.context;
    const running = (this.running = new AbortController());
    const onStopped = (): void => {
      if (this.running !== running) return;
      this.running = undefined;
      state.update({ isRecordingSteps: false });
    };
    try {
      // Refuse first, because starting opens a package and may ask for permission to capture the screen.
      await input.assertAvailable();
      const { StepRecorder } = await import('./clicks/step-recorder');
      const window = await packages.windowFor(destination);
      if (running.signal.aborted) return;
      overlays.dismissConfirmation();
      const recorder = new StepRecorder(window.evp, this.context, () => state.get());
      running.signal.addEventListener('abort', () => recorder.stop());
      state.update({ isRecordingSteps: true });
      // The recorder calls `onStopped` as soon as it stops taking clicks, so that the user can start a new
      // recording while the last steps are still being written.
      await packages.finishBeforeClosing(window, recorder.record(onStopped), () => recorder.stop());
    } finally {
      onStopped();
    }
  }
}
