import { randomUUID } from 'node:crypto';
import { captureFileName } from '@shared/actions/capture';
import type { Point } from '@shared/evidence/geometry';
import { msg } from '@shared/language/message';
import { say } from '@shared/language/translate';
import type { Edit } from '@shared/package/edits';
import {
  type ClickTarget,
  clickText,
  type Gesture,
  isRecorded,
  PICTURE_KINDS,
  TYPING,
} from '@shared/package/recorded-steps';
import { BLANK_STEP, currentStep } from '@shared/package/steps';
import { localTimestamp } from '@shared/text/time';
import { oneAtATime } from '@shared/work/one-at-a-time';
import { bufferSource } from '../../../archive/byte-source';
import { caseView } from '../../../formats/evp/views/view';
import type { RecognitionResult } from '../../../recognition/thread';
import type { Clock } from '../../clock';
import { resolveEvidenceTarget } from '../../files/adding';
import type { EvpSession } from '../../sessions/evp-session';
import type { Screenshot } from '../camera/camera';
import { crop, encodePng, type Bitmap } from '../camera/bitmap';
import type { Press } from './input';
import { clickTarget } from './naming/click-target';
import { surroundingsOf, withRing } from './spot';

/**
 * Limits on the memory used by recorded clicks that wait to be processed. At `MAX_PENDING_PICTURES` unstored
 * screenshots, a new click gets no screenshot. At `MAX_PENDING_PHRASES` unfinished text recognition (OCR)
 * jobs, a new click gets no OCR.
 */
const [MAX_PENDING_PICTURES, MAX_PENDING_PHRASES] = [20, 100];
const LABEL = msg('Record Steps');

export type Recognise = (bitmap: Bitmap) => Promise<RecognitionResult>;

export interface StepWriterOptions {
  clock: Clock;
  recognise: Recognise;
  isBarShown: () => boolean;
  /** Called after each step or picture is added. */
  onChange: () => void;
  onError: (error: unknown) => void;
}

/**
 * Where a recorded click is added: the test case that was current at the time, and the step of the test plan
 * that the tester was performing, if any.
 */
interface Target {
  caseId: string;
  stepId?: string;
}

export interface Click extends Target {
  /**
   * The id of the item that was added for the click: a new step, or only a picture if the tester was
   * following a planned step.
   */
  id: string;
  gesture: Gesture;
  control: ClickTarget | null;
  windowTitle: string;
  /**
   * The step text or caption that was last generated for the click. If the package holds a different text,
   * the tester has edited it.
   */
  writtenText?: string;
}

/**
 * Adds recorded clicks to a package as test steps, in order. A step is added as soon as its screenshot is
 * stored, and OCR later adds the text that was clicked.
 */
export class StepWriter {
  stepCount = 0;
  missingPictureCount = 0;
  private readonly writeQueue = oneAtATime();
  private readonly ocrQueue = oneAtATime();
  /** The whole recording is one undo step, so that a long recording does not keep a version of the case for each click. */
  private readonly undoGroup = randomUUID();
  private pending = { pictures: 0, phrases: 0 };

  constructor(
    private readonly session: EvpSession,
    private readonly options: StepWriterOptions,
  ) {}

  /**
   * Queues a click to be added as a step. `scene` gives the click's screenshot and window title, or null for
   * a click on one of Exhibit's own windows, which is not recorded.
   */
  addClick(
    press: Press,
    gesture: Gesture,
    scene: Promise<{ screenshot: Screenshot; windowTitle: string } | null>,
    afterTyping: boolean,
  ): Click {
    const wanted = this.currentTarget();
    const click: Click = {
      caseId: wanted?.caseId ?? '',
      stepId: wanted?.stepId,
      id: randomUUID(),
      gesture,
      control: null,
      windowTitle: '',
    };
    const hasRoom = this.pending.pictures < MAX_PENDING_PICTURES;
    const kept = scene.then(
      (found) => found && { windowTitle: found.windowTitle, screenshot: hasRoom ? found.screenshot : null },
    );
    // Prevents an unhandled rejection. The error is reported when the queue reaches this click.
    kept.catch(() => undefined);
    this.pending.pictures++;
    this.writeQueue(async () => {
      if (afterTyping) this.writeTyping(wanted);
      const found = await kept;
      if (found)
        await this.write(Object.assign(click, { windowTitle: found.windowTitle }), press, found.screenshot);
    })
      .catch(this.options.onError)
      .finally(() => this.pending.pictures--);
    return click;
  }

  addTyping(): void {
    const wanted = this.currentTarget();
    this.writeQueue(() => this.writeTyping(wanted)).catch(this.options.onError);
  }

  /**
   * Regenerates the step text or caption of a recorded click, after the kind of click or the text recognised
   * under it has changed. Does nothing if the tester has edited that text.
   */
  updateText(click: Click): void {
    const stored = this.session.workspace.document.cases.find(({ id }) => id === click.caseId);
    if (!stored?.itemIds.includes(click.id)) return;
    const { item } = this.session.item(click.caseId, click.id);
    const text = textOf(click);
    if ((item.step?.action ?? item.caption) !== click.writtenText || text === click.writtenText) return;
    const { caseId, id } = click;
    this.apply([
      item.step
        ? { type: 'set-step', caseId, stepId: id, action: text }
        : { type: 'set-item', caseId, itemId: id, caption: text },
    ]);
    click.writtenText = text;
  }

  async idle(): Promise<void> {
    await this.writeQueue(() => undefined);
    await this.ocrQueue(() => undefined);
  }

  private currentTarget(): Target | undefined {
    const stored = this.session.targetCase();
    if (!stored) return undefined;
    const { items } = caseView(stored, this.session.workspace.snapshot);
    const step = currentStep(items, this.session.chosenStepId);
    const isPlanned =
      step && !isRecorded(items, step) && (step.step.status === null || this.options.isBarShown());
    return { caseId: stored.id, stepId: isPlanned ? step.id : undefined };
  }

  /** Returns the case and step to add a click to, and adds a case if there is none. */
  private resolveTarget(wanted: Target | undefined): Target {
    const time = localTimestamp(new Date(this.options.clock.now()));
    const { edits, ...target } = resolveEvidenceTarget(this.session, wanted ?? { caseId: null }, time);
    if (edits.length > 0) this.apply(edits);
    return target;
  }

  private writeTyping(wanted: Target | undefined): void {
    const { caseId, stepId } = this.resolveTarget(wanted);
    if (stepId !== undefined) return;
    this.apply([{ type: 'add-steps', caseId, steps: [{ ...BLANK_STEP, id: randomUUID(), action: TYPING }] }]);
    this.stepCount++;
    this.options.onChange();
  }

  private async write(click: Click, press: Press, screenshot: Screenshot | null): Promise<void> {
    const spot = screenshot && !screenshot.isScreenUnknown ? spotIn(screenshot, press) : null;
    const png = screenshot && (await encodePng(spot ? withRing(screenshot.bitmap, spot) : screenshot.bitmap));
    const stored = png && (await this.session.workspace.store.copyIn(bufferSource(png).chunks()));
    const { caseId, stepId } = Object.assign(click, this.resolveTarget(click));
    const capturedAt = localTimestamp(new Date(press.time));
    click.writtenText = textOf(click);
    const isPlanned = stepId !== undefined;
    const picture = stored && {
      id: isPlanned ? click.id : randomUUID(),
      type: 'image/png',
      content: { sha256: stored.sha256 },
      filename: captureFileName(isPlanned ? PICTURE_KINDS.planned : PICTURE_KINDS.own, capturedAt, 'png'),
      caption: isPlanned ? click.writtenText : click.windowTitle,
      capturedAt,
    };
    this.apply([
      {
        type: 'add-steps',
        caseId,
        steps: isPlanned ? [] : [{ ...BLANK_STEP, id: click.id, action: click.writtenText }],
      },
      { type: 'add-items', caseId, items: picture ? [picture] : [], stepId: stepId ?? click.id },
    ]);
    if (this.session.shownCaseId === null) this.session.goTo(caseId);
    this.stepCount++;
    if (screenshot && spot) this.findPhrase(click, screenshot.bitmap, spot);
    if (!screenshot) this.missingPictureCount++;
    this.options.onChange();
  }

  private findPhrase(click: Click, bitmap: Bitmap, spot: Point): void {
    if (this.pending.phrases >= MAX_PENDING_PHRASES) return;
    const area = surroundingsOf(bitmap, spot);
    this.pending.phrases++;
    const spotInArea = { x: spot.x - area.x, y: spot.y - area.y };
    this.ocrQueue(phraseReader(this.options.recognise, click, crop(bitmap, area), spotInArea))
      .then(() => this.updateText(click))
      // If OCR fails, the step keeps its generic text.
      .catch(() => undefined)
      .finally(() => this.pending.phrases--);
  }

  private apply(edits: Edit[]): void {
    this.session.apply(edits, say(LABEL), this.undoGroup);
  }
}

/**
 * Returns a job that recognises the text at a click. This function is outside the class so that the job's
 * closure holds only the cropped area, and the whole screenshot can be freed.
 */
function phraseReader(
  recognise: Recognise,
  click: Click,
  surroundings: Bitmap,
  spot: Point,
): () => Promise<void> {
  return async () => {
    const answer = await recognise(surroundings);
    if ('rows' in answer) click.control = clickTarget(surroundings, spot, answer.rows);
  };
}

function textOf({ gesture, control, stepId, windowTitle }: Click): string {
  return [clickText(gesture, control), stepId !== undefined && windowTitle].filter(Boolean).join(' · ');
}

function spotIn({ screen, bitmap }: Screenshot, { x, y }: Point): Point {
  return {
    x: Math.round(((x - screen.x) * bitmap.width) / screen.width),
    y: Math.round(((y - screen.y) * bitmap.height) / screen.height),
  };
}
