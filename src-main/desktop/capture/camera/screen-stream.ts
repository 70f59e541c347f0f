import type { Area } from '@shared/evidence/geometry';
import type { Size } from '@shared/evidence/image-size';
import type { OverlayMessage, OverlayView } from '@shared/ipc/overlay';
import type { StreamFrame, StreamRequest } from '@shared/ipc/screen-stream';
import type { Clock } from '../../clock';

/** A page that takes longer than this to answer counts as failed. */
const ANSWER_TIMEOUT_MS = 10_000;

/** A hidden page that is allowed to open a video stream of one screen. */
export interface StreamPage {
  readonly closed: Promise<void>;
  onMessage: ((message: OverlayMessage) => unknown) | undefined;
  display: (view: OverlayView) => void;
  close: () => void;
}

export interface StreamedScreen {
  displayId: number;
  /** The screen's bounds, in the units in which the system reports clicks. */
  area: Area;
  /** The screen's size in physical pixels. */
  size: Size;
}

type Answer = Promise<StreamFrame | undefined>;

/**
 * The main process's side of one screen's video stream. No method rejects: once the stream has failed or
 * ended, every request is answered without a frame.
 */
export class ScreenStream {
  /** Resolves when the stream delivers frames or has failed. */
  readonly settled: Promise<void>;
  /** Called if the stream ends by itself after it has delivered frames. */
  onLost: (() => void) | undefined;
  private state: 'opening' | 'live' | 'closing' | 'closed' = 'opening';
  private readonly awaitedAnswers = new Map<number, (frame?: StreamFrame) => void>();
  private heldCount = 0;
  private lastId = 0;

  constructor(
    readonly screen: StreamedScreen,
    private readonly page: StreamPage,
    private readonly clock: Clock,
  ) {
    page.onMessage = (message) => {
      if (message.type === 'stream-answer') this.awaitedAnswers.get(message.id)?.(message.frame);
      else this.closeNow();
    };
    void page.closed.then(() => this.closeNow());
    this.settled = this.ask((id) => ({ type: 'open', id, size: screen.size })).then(() => {
      if (this.state === 'opening') this.state = 'live';
    });
  }

  get isLive(): boolean {
    return this.state === 'live';
  }

  async startHistory(): Promise<void> {
    await this.ask((id) => ({ type: 'start-history', id }));
  }

  stopHistory(): void {
    this.send({ type: 'stop-history' });
  }

  frameBefore(time: number): Answer {
    return this.ask((id) => ({ type: 'frame-before', id, time }));
  }

  /**
   * Has the page hold the next frame whose capture began after `uncoveredAt`. Returns a function that must be
   * called once, and gives that frame if the screen has changed since or `needsFrame` is true.
   */
  holdNextFrame(uncoveredAt: number): (options: { needsFrame: boolean }) => Answer {
    const shot = ++this.lastId;
    this.heldCount++;
    this.send({ type: 'hold', shot, time: this.clock.now(), uncoveredAt });
    return ({ needsFrame }) => {
      this.heldCount--;
      return this.ask((id) => ({ type: 'release', id, shot, time: this.clock.now(), needsFrame }));
    };
  }

  /** Closes the stream once it has delivered the frames that were already asked for. */
  close(): void {
    if (this.state === 'opening') this.closeNow();
    if (this.state === 'live') this.state = 'closing';
    this.closeIfDone();
  }

  private closeIfDone(): void {
    if (this.state === 'closing' && this.heldCount + this.awaitedAnswers.size === 0) this.closeNow();
  }

  private closeNow(): void {
    if (this.state === 'closed') return;
    const wasLive = this.isLive;
    this.state = 'closed';
    this.page.close();
    for (const answer of this.awaitedAnswers.values()) answer();
    if (wasLive) this.onLost?.();
  }

  private send(request: StreamRequest): void {
    if (this.state !== 'closed') this.page.display({ page: 'stream', request });
  }

  private ask(requestWith: (id: number) => StreamRequest): Answer {
    if (this.state === 'closed') return Promise.resolve(undefined);
    const id = ++this.lastId;
    return new Promise((resolve) => {
      const cancelTimeout = this.clock.after(ANSWER_TIMEOUT_MS, () => this.closeNow());
      this.awaitedAnswers.set(id, (frame) => {
        cancelTimeout();
        this.awaitedAnswers.delete(id);
        resolve(frame);
        this.closeIfDone();
      });
      this.send(requestWith(id));
    });
  }
}
