import { BrowserWindow } from 'electron';
import { workingKeys } from '@shared/actions/capture';
import { t } from '@shared/language/translate';
import type { Gesture } from '@shared/package/recorded-steps';
import { oneAtATime } from '@shared/work/one-at-a-time';
import { PackageWindow } from '../../windows/package-window';
import { camera, type Camera } from '../camera/camera';
import { clickThroughWindows, confirm, dismissConfirmation } from '../confirmation';
import { type Destination, windowOf } from '../destination';
import { Overlay } from '../overlay';
import { placed } from '../placing';
import { captureState, setCaptureState } from '../state';
import { hookInput, type Press } from './input-hook';
import { RecentScreens } from './recent-screens';
import { type Click, StepWriter } from './step-writer';

const DOUBLE = { ms: 350, pixels: 5, mostPresses: 3 };
const GESTURES: Record<number, Gesture | undefined> = { 1: 'Click', 2: 'Right-click', 3: 'Middle-click' };

/** One recording of steps, with the sign that shows it. */
class Recorder {
  readonly sign = new Overlay('inactive', placed(380, 44, 0.5, 0.98));
  readonly writer: StepWriter;
  /** Null while it is paused. */
  private listening: { screens: RecentScreens; unhook: () => void } | null = null;
  private last: { press: Press; click: Click; presses: number } | undefined;
  private hasTyped = false;
  private readonly inTurn = oneAtATime();
  failure: unknown;

  constructor(window: PackageWindow) {
    this.writer = new StepWriter(
      window.evp,
      () => this.show(),
      (error) => this.fail(error),
    );
    this.sign.onMessage = (message) => {
      if (message.type === 'action' && message.action === 'pause')
        this.setListening(this.listening === null).catch((error: unknown) => this.fail(error));
      else this.sign.close();
    };
  }

  /** The hook and the pictures run only while it listens. */
  setListening(isOn: boolean): Promise<void> {
    return this.inTurn(async () => {
      this.listening?.unhook();
      this.listening?.screens.stop();
      this.listening = null;
      if (this.hasTyped) this.writer.addTyping();
      this.hasTyped = false;
      if (isOn) await this.listen();
      this.show();
    });
  }

  private async listen(): Promise<void> {
    const chosen = await camera();
    const screens = new RecentScreens(() => chosen.shoot({ ignoring: clickThroughWindows() }));
    const unhook = await hookInput({
      pressed: (press) => this.pressed(press, screens, chosen),
      typed: () => void (this.hasTyped ||= BrowserWindow.getFocusedWindow() === null),
      lost: (error) => this.fail(error),
    });
    this.listening = { screens, unhook };
    await screens.start();
  }

  private pressed(press: Press, screens: RecentScreens, chosen: Camera): void {
    const gesture = GESTURES[press.button];
    if (!gesture) return;
    const { last } = this;
    if (last && last.presses < DOUBLE.mostPresses && continues(last.press, press)) {
      this.last = { ...last, press, presses: last.presses + 1 };
      if (gesture === 'Click')
        this.writer.reword(Object.assign(last.click, { gesture: 'Double-click' as const }));
      return;
    }
    const seen = screens.before(press).then(async (shot) => {
      const { isOwn, title } = await chosen.clicked(shot, press);
      return isOwn ? null : { shot, windowTitle: title };
    });
    this.last = { press, click: this.writer.addClick(press, gesture, seen, this.hasTyped), presses: 1 };
    this.hasTyped = false;
  }

  private show(): void {
    this.sign.display({
      page: 'steps',
      count: this.writer.count,
      isPaused: this.listening === null,
      keys: workingKeys(captureState(), 'steps'),
    });
  }

  private fail(error: unknown): void {
    this.failure ??= error;
    this.sign.close();
  }
}

function continues(earlier: Press, press: Press): boolean {
  return (
    earlier.button === press.button &&
    press.tick - earlier.tick <= DOUBLE.ms &&
    Math.hypot(press.x - earlier.x, press.y - earlier.y) <= DOUBLE.pixels
  );
}

let running: Recorder | undefined;

/** Starts recording, or ends it. The first call resolves once the last step is written. */
export async function toggleStepRecorder(destination: Destination): Promise<void> {
  if (running) return running.sign.close();
  const window = await windowOf(destination);
  dismissConfirmation();
  const recorder = (running ??= new Recorder(window));
  setCaptureState({ isRecordingSteps: true });
  const written = recorder
    .setListening(true)
    .then(() => recorder.sign.closed)
    .finally(async () => {
      recorder.sign.close();
      await recorder.setListening(false);
      running = undefined;
      setCaptureState({ isRecordingSteps: false });
      await recorder.writer.idle();
    });
  const withdraw = window.beforeClosing(() => (recorder.sign.close(), written));
  await written.finally(withdraw);
  if (recorder.failure !== undefined) throw recorder.failure as Error;
  const { count, withoutPicture } = recorder.writer;
  if (withoutPicture > 0)
    confirm(
      t(
        '{count, plural, one {# click has} other {# clicks have}} no picture, since they came faster than they could be stored.',
        { count: withoutPicture },
      ),
      'failed',
    );
  else
    confirm(
      count === 0
        ? t('No click was recorded.')
        : t('{count, plural, one {# step} other {# steps}} recorded.', { count }),
    );
}
