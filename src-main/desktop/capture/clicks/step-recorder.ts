import { type CaptureState, workingKeys } from '@shared/actions/capture';
import { t } from '@shared/language/translate';
import type { Gesture } from '@shared/package/recorded-steps';
import { oneAtATime } from '@shared/work/one-at-a-time';
import type { Clock } from '../../clock';
import type { EvpSession } from '../../sessions/evp-session';
import type { Camera, FrameHistory, Screens } from '../camera/camera';
import { screenWarning } from '../camera/screen-picture';
import type { Overlay, OverlayEraser, Overlays } from '../overlays/overlays';
import type { Input, Press } from './input';
import { RecentScreens } from './recent-screens';
import { type Click, type Recognise, StepWriter } from './step-writer';

const DOUBLE_CLICK = { maxIntervalMs: 350, maxDistance: 5, maxPresses: 3 };
const GESTURES: Record<number, Gesture | undefined> = { 1: 'Click', 2: 'Right-click', 3: 'Middle-click' };

export interface RecorderEnvironment {
  screens: Screens;
  overlays: Overlays;
  clock: Clock;
  input: Input;
  recognise: Recognise;
}

/** Records clicks in other applications as steps of one package. Each instance makes one recording. */
export class StepRecorder {
  /** The overlay that shows the step count. Closing it ends the recording. */
  private readonly indicator: Overlay;
  private readonly writer: StepWriter;
  /**
   * The periodic screenshots, and the function that stops mouse and keyboard events. Null while the recording
   * is paused.
   */
  private listening: { recent: RecentScreens; stopInput: () => void } | null = null;
  private eraser: OverlayEraser | undefined;
  private lastClick: { press: Press; click: Click; pressCount: number } | undefined;
  private hasTyped = false;
  private readonly listeningQueue = oneAtATime();
  private failure: unknown;

  constructor(
    session: EvpSession,
    private readonly environment: RecorderEnvironment,
    private readonly getState: () => CaptureState,
  ) {
    this.indicator = environment.overlays.open('inactive', { width: 380, height: 44, y: 0.98 });
    this.writer = new StepWriter(session, {
      clock: environment.clock,
      recognise: environment.recognise,
      isBarShown: () => getState().isBarShown,
      onChange: () => this.render(),
      onError: (error) => this.fail(error),
    });
    this.indicator.onMessage = (message) => {
      if (message.type === 'action' && message.action === 'pause')
        this.setListening(this.listening === null).catch((error: unknown) => this.fail(error));
      else this.stop();
    };
  }

  /**
   * Records clicks as steps until the recording is stopped. Calls `onStopped` when no more clicks are
   * accepted, and resolves once every step is written.
   */
  async record(onStopped: () => void): Promise<void> {
    try {
      await this.setListening(true);
      await this.indicator.closed;
    } finally {
      this.stop();
      await this.setListening(false);
      onStopped();
      await this.writer.idle();
      this.eraser?.close();
    }
    if (this.failure !== undefined) throw this.failure as Error;
    this.showSummary();
  }

  stop(): void {
    this.indicator.close();
  }

  /**
   * Starts or stops listening to the mouse and keyboard, and taking periodic screenshots. Neither runs while
   * the recording is paused.
   */
  private setListening(isOn: boolean): Promise<void> {
    return this.listeningQueue(async () => {
      this.listening?.stopInput();
      this.listening?.recent.stop();
      this.listening = null;
      if (this.hasTyped) this.writer.addTyping();
      this.hasTyped = false;
      if (isOn) await this.listen();
      this.render();
    });
  }

  private async listen(): Promise<void> {
    const { screens, overlays, clock, input } = this.environment;
    const camera = await screens.camera();
    const eraser = (this.eraser ??= await overlays.openEraser());
    const recent = new RecentScreens(
      (screen) =>
        eraser.takeWithout(() => camera.takeScreenshot({ ignoring: overlays.clickThroughWindows() }, screen)),
      clock,
      () => historyWithoutOverlays(camera, eraser),
    );
    const stopInput = await input.listen({
      onPress: (press) => this.handlePress(press, recent, camera),
      onTyping: () => void (this.hasTyped ||= !input.isExhibitFocused()),
      onError: (error) => this.fail(error),
    });
    this.listening = { recent, stopInput };
    await recent.start();
  }

  private handlePress(press: Press, recent: RecentScreens, camera: Camera): void {
    const gesture = GESTURES[press.button];
    if (!gesture) return;
    const last = this.lastClick;
    if (last && last.pressCount < DOUBLE_CLICK.maxPresses && isRepeatedPress(last.press, press)) {
      this.lastClick = { ...last, press, pressCount: last.pressCount + 1 };
      if (gesture === 'Click')
        this.writer.updateText(Object.assign(last.click, { gesture: 'Double-click' as const }));
      return;
    }
    // The window is identified without waiting for the picture, because the click may close it.
    const before = recent.before(press);
    const scene = Promise.all([before, camera.clickedWindow(before, press)]).then(([screenshot, clicked]) => {
      const { isOwn, title } = clicked;
      const windowTitle = [title, screenWarning(screenshot)].filter(Boolean).join(' · ');
      return isOwn ? null : { screenshot, windowTitle };
    });
    const click = this.writer.addClick(press, gesture, scene, this.hasTyped);
    this.lastClick = { press, click, pressCount: 1 };
    this.hasTyped = false;
  }

  private render(): void {
    this.indicator.display({
      page: 'steps',
      count: this.writer.stepCount,
      isPaused: this.listening === null,
      keys: workingKeys(this.getState(), 'steps'),
    });
  }

  private showSummary(): void {
    const { overlays } = this.environment;
    const { stepCount, missingPictureCount } = this.writer;
    if (missingPictureCount > 0)
      overlays.confirm(
        t(
          '{count, plural, one {# click has} other {# clicks have}} no picture, since they came faster than they could be stored.',
          { count: missingPictureCount },
        ),
        'failed',
      );
    else if (stepCount === 0) overlays.confirm(t('No click was recorded.'), 'neutral');
    else overlays.confirm(t('{count, plural, one {# step} other {# steps}} recorded.', { count: stepCount }));
  }

  private fail(error: unknown): void {
    this.failure ??= error;
    this.stop();
  }
}

/** Starts the camera's history of frames, if it has one, and erases the overlays from each frame that is used. */
async function historyWithoutOverlays(
  camera: Camera,
  eraser: OverlayEraser,
): Promise<FrameHistory | undefined> {
  const history = await camera.keepHistory?.();
  return (
    history && {
      ...history,
      screenshotBefore: (point, time) => eraser.takeWithout(() => history.screenshotBefore(point, time)),
    }
  );
}

/** Returns whether two presses are close enough in time and place to be part of one double-click. */
function isRepeatedPress(earlier: Press, press: Press): boolean {
  return (
    earlier.button === press.button &&
    press.tick - earlier.tick <= DOUBLE_CLICK.maxIntervalMs &&
    Math.hypot(press.x - earlier.x, press.y - earlier.y) <= DOUBLE_CLICK.maxDistance
  );
}
