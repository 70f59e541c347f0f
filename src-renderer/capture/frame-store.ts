import type { Area } from '@shared/evidence/geometry';
import { type FrameBytes, FrameChanges } from './frame-changes';

/** Half a second of frames, because the request for a click's frame comes late on a busy computer. */
const HISTORY_LENGTH = 5;

interface Shot<Frame> {
  time: number;
  uncoveredAt: number;
  held?: { frame: Frame; changes: FrameChanges };
}

/** Keeps those frames of a screen's stream that were asked for. Times are milliseconds since the epoch. */
export class FrameStore<Frame extends FrameBytes> {
  private history: { frame: Frame; time: number }[] | undefined;
  private readonly shots = new Map<number, Shot<Frame>>();
  private lastTime = -Infinity;

  /** Takes note of the stream's next frame. Calls `copy` only if the frame is needed. */
  async add(time: number, copy: () => Promise<Frame>): Promise<void> {
    const previousTime = this.lastTime;
    this.lastTime = time;
    if (!this.history && this.shots.size === 0) return;
    const frame = await copy();
    this.history &&= [...this.history, { frame, time }].slice(-HISTORY_LENGTH);
    for (const shot of this.shots.values()) {
      if (shot.held) shot.held.changes.add(frame);
      // A frame's time is the end of its capture. All that is known of the beginning is that it came after
      // the previous frame, so that frame decides whether this one can still show a window that was hidden.
      else if (time >= shot.time && previousTime >= shot.uncoveredAt)
        shot.held = { frame, changes: new FrameChanges(frame) };
    }
  }

  setKeepsHistory(isOn: boolean): void {
    this.history = isOn ? (this.history ?? []) : undefined;
  }

  frameBefore(time: number): Frame | undefined {
    return this.history?.findLast((kept) => kept.time <= time)?.frame;
  }

  hold(shot: number, time: number, uncoveredAt: number): void {
    if (!this.shots.has(shot)) this.shots.set(shot, { time, uncoveredAt });
  }

  /** Returns the frame that was held for a shot, if one came, and the areas that have changed since. */
  release(shot: number): { frame: Frame; changed: Area[] } | undefined {
    const held = this.shots.get(shot)?.held;
    this.shots.delete(shot);
    return held && { frame: held.frame, changed: held.changes.areas() };
  }
}
