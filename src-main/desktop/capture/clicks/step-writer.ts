import { randomUUID } from 'node:crypto';
import { captureFileName } from '@shared/actions/capture';
import type { Point } from '@shared/evidence/geometry';
import { msg } from '@shared/language/message';
import { say } from '@shared/language/translate';
import type { Edit } from '@shared/package/edits';
import { clickText, type Gesture, isRecorded, PICTURE_KINDS, TYPING } from '@shared/package/recorded-steps';
import { BLANK_STEP, currentStep } from '@shared/package/steps';
import { localTimestamp } from '@shared/text/time';
import { oneAtATime } from '@shared/work/one-at-a-time';
import { bufferSource } from '../../../archive/byte-source';
import { caseView } from '../../../formats/evp/views/view';
import { recognise } from '../../../recognition/recognise';
import { EvpSession } from '../../sessions/evp-session';
import type { Shot } from '../camera/camera';
import { crop, encodePng, type Still } from '../camera/still';
import { captureState } from '../state';
import type { Press } from './input-hook';
import { phraseAt, surroundingsOf, withRing } from './spot';

/** Each waits with a whole screen, or with the surroundings of its spot. Beyond these, a click goes without. */
const [MOST_PICTURES, MOST_PHRASES] = [20, 200];
const LABEL = msg('Record Steps');

/** Where a click goes: the case that was current then, and its planned step, if the tester was at one. */
interface Target {
  caseId: string;
  stepId?: string;
}

export interface Click extends Target {
  /** Of its own step or, in a planned step, of its picture. */
  id: string;
  gesture: Gesture;
  phrase: string | null;
  windowTitle: string;
  /** What was last written for it. If it says something else, the tester has edited it. */
  written?: string;
}

/** Turns clicks into steps, in their order. Each is an edit as soon as its picture is stored, and gets its words afterwards. */
export class StepWriter {
  count = 0;
  withoutPicture = 0;
  private readonly inOrder = oneAtATime();
  private readonly phraseInTurn = oneAtATime();
  /** A whole recording is one step of undo, so that a long one keeps no thousand versions of its case. */
  private readonly group = randomUUID();
  private waiting = { pictures: 0, phrases: 0 };

  constructor(
    private readonly session: EvpSession,
    private readonly onChange: () => void,
    private readonly onFailure: (error: unknown) => void,
  ) {}

  /** `seen` is null for a click on one of Exhibit's own windows. */
  addClick(
    press: Press,
    gesture: Gesture,
    seen: Promise<{ shot: Shot; windowTitle: string } | null>,
    afterTyping: boolean,
  ): Click {
    const wanted = this.targetNow();
    const click: Click = {
      caseId: wanted?.caseId ?? '',
      stepId: wanted?.stepId,
      id: randomUUID(),
      gesture,
      phrase: null,
      windowTitle: '',
    };
    const hasRoom = this.waiting.pictures < MOST_PICTURES;
    const kept = seen.then(
      (found) => found && { windowTitle: found.windowTitle, shot: hasRoom ? found.shot : null },
    );
    kept.catch(() => undefined);
    this.waiting.pictures++;
    this.inOrder(async () => {
      if (afterTyping) this.writeTyping(wanted);
      const found = await kept;
      if (found)
        await this.write(Object.assign(click, { windowTitle: found.windowTitle }), press, found.shot);
    })
      .catch(this.onFailure)
      .finally(() => this.waiting.pictures--);
    return click;
  }

  addTyping(): void {
    const wanted = this.targetNow();
    this.inOrder(() => this.writeTyping(wanted)).catch(this.onFailure);
  }

  /** Brings a click's text up to date, unless the tester has changed it. */
  reword(click: Click): void {
    const stored = this.session.workspace.document.cases.find(({ id }) => id === click.caseId);
    if (!stored?.itemIds.includes(click.id)) return;
    const { item } = this.session.item(click.caseId, click.id);
    const text = textOf(click);
    if ((item.step?.action ?? item.caption) !== click.written || text === click.written) return;
    const { caseId, id } = click;
    this.apply([
      item.step
        ? { type: 'set-step', caseId, stepId: id, action: text }
        : { type: 'set-item', caseId, itemId: id, caption: text },
    ]);
    click.written = text;
  }

  async idle(): Promise<void> {
    await this.inOrder(() => undefined);
    await this.phraseInTurn(() => undefined);
  }

  private targetNow(): Target | undefined {
    const stored = this.session.targetCase();
    if (!stored) return undefined;
    const { items } = caseView(stored, this.session.workspace.snapshot);
    const step = currentStep(items, this.session.chosenStepId);
    const isPlanned =
      step && !isRecorded(items, step) && (step.step.status === null || captureState().isBarShown);
    return { caseId: stored.id, stepId: isPlanned ? step.id : undefined };
  }

  /** The case or the step may have been deleted meanwhile. */
  private settled(wanted: Target | undefined): Target {
    const stored = this.session.targetCase(wanted?.caseId);
    if (stored) return { caseId: stored.id, stepId: stored.itemIds.find((id) => id === wanted?.stepId) };
    const caseId = randomUUID();
    this.apply([{ type: 'add-case', caseId, title: 'New case', executedAt: localTimestamp() }]);
    return { caseId };
  }

  private writeTyping(wanted: Target | undefined): void {
    const { caseId, stepId } = this.settled(wanted);
    if (stepId !== undefined) return;
    this.apply([{ type: 'add-steps', caseId, steps: [{ ...BLANK_STEP, id: randomUUID(), action: TYPING }] }]);
    this.count++;
    this.onChange();
  }

  private async write(click: Click, press: Press, shot: Shot | null): Promise<void> {
    const spot = shot && spotIn(shot, press);
    const png = shot && spot && (await encodePng(withRing(shot.still, spot)));
    const stored = png && (await this.session.workspace.store.copyIn(bufferSource(png).chunks()));
    const { caseId, stepId } = Object.assign(click, this.settled(click));
    const capturedAt = localTimestamp(new Date(press.time));
    click.written = textOf(click);
    const isPlanned = stepId !== undefined;
    const picture = stored && {
      id: isPlanned ? click.id : randomUUID(),
      type: 'image/png',
      content: { sha256: stored.sha256 },
      filename: captureFileName(isPlanned ? PICTURE_KINDS.planned : PICTURE_KINDS.own, capturedAt, 'png'),
      caption: isPlanned ? click.written : click.windowTitle,
      capturedAt,
    };
    this.apply([
      {
        type: 'add-steps',
        caseId,
        steps: isPlanned ? [] : [{ ...BLANK_STEP, id: click.id, action: click.written }],
      },
      { type: 'add-items', caseId, items: picture ? [picture] : [], stepId: stepId ?? click.id },
    ]);
    if (this.session.shownCaseId === null) this.session.goTo(caseId);
    this.count++;
    if (shot && spot) this.findPhrase(click, shot.still, spot);
    else this.withoutPicture++;
    this.onChange();
  }

  private findPhrase(click: Click, still: Still, spot: Point): void {
    if (this.waiting.phrases >= MOST_PHRASES) return;
    const area = surroundingsOf(still, spot);
    this.waiting.phrases++;
    this.phraseInTurn(phraseReader(click, crop(still, area), { x: spot.x - area.x, y: spot.y - area.y }))
      .then(() => this.reword(click))
      // The step stands without its words.
      .catch(() => undefined)
      .finally(() => this.waiting.phrases--);
  }

  private apply(edits: Edit[]): void {
    this.session.apply(edits, say(LABEL), this.group);
  }
}

/** A function of its own, so that what waits holds the surroundings and not the whole screen. */
function phraseReader(click: Click, surroundings: Still, spot: Point): () => Promise<void> {
  return async () => {
    const answer = await recognise(surroundings);
    if ('rows' in answer) click.phrase = phraseAt(answer.rows, surroundings, spot);
  };
}

function textOf({ gesture, phrase, stepId, windowTitle }: Click): string {
  return [clickText(gesture, phrase), stepId !== undefined && windowTitle].filter(Boolean).join(' · ');
}

function spotIn({ screen, still }: Shot, { x, y }: Point): Point {
  return {
    x: Math.round(((x - screen.x) * still.width) / screen.width),
    y: Math.round(((y - screen.y) * still.height) / screen.height),
  };
}
