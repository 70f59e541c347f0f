import { setTimeout as sleep } from 'node:timers/promises';
import { contains } from '../camera/areas';
import type { Shot } from '../camera/camera';
import type { Press } from './input-hook';

const EVERY_MS = 90;
const KEPT = 3;
/** News of a click takes a moment, in which the application may have drawn its answer already. */
const NEWS_MS = 25;
/** An older picture may be of another page altogether. */
const FRESH_MS = 400;

/** Keeps the last few pictures of the screen, since a click may take effect before any could be taken. */
export class RecentScreens {
  private kept: { shot: Shot; time: number }[] = [];
  private readonly running = new AbortController();

  constructor(private readonly shoot: () => Promise<Shot>) {}

  /** Resolves once there is a first picture. */
  async start(): Promise<void> {
    await this.take();
    void this.keepUp();
  }

  stop(): void {
    this.running.abort();
    this.kept = [];
  }

  /** The screen just before a press or, where there is no such picture, as it is now. */
  before(press: Press): Promise<Shot> {
    const found = this.kept.findLast(({ time }) => time <= press.time - NEWS_MS);
    const fits =
      found &&
      press.time - found.time <= FRESH_MS &&
      contains(found.shot.screen, { ...press, width: 1, height: 1 });
    return fits ? Promise.resolve(found.shot) : this.shoot();
  }

  private async take(): Promise<void> {
    const shot = await this.shoot();
    if (!this.running.signal.aborted) this.kept = [...this.kept, { shot, time: Date.now() }].slice(-KEPT);
  }

  private async keepUp(): Promise<void> {
    for (let rest = EVERY_MS; !this.running.signal.aborted;) {
      await sleep(rest);
      const start = performance.now();
      // A click takes a picture of its own then, and reports the failure.
      await this.take().catch(() => undefined);
      // A slow camera must leave the computer to the application under test.
      rest = Math.max(EVERY_MS, 2 * (performance.now() - start));
    }
  }
}
