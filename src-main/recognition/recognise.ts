import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { ExhibitError, messageOf } from '@shared/errors';
import { msg } from '@shared/language/message';
import { oneAtATime } from '@shared/work/one-at-a-time';
import { HELPERS_FOLDER } from '../runtime/app-root';
import type { Answer, Job } from './thread';

/** Each takes some 150 MiB, so they end when they have been idle this long. */
const IDLE_MS = 20_000;
export const RECOGNISERS = Math.min(2, availableParallelism());

class Recogniser {
  waiting = 0;
  private worker: Worker | undefined;
  private idle: NodeJS.Timeout | undefined;
  private readonly inTurn = oneAtATime();

  recognise(job: Job, signal?: AbortSignal): Promise<Answer> {
    this.waiting++;
    return this.inTurn(() => this.run(job, signal)).finally(() => this.waiting--);
  }

  private async run(job: Job, signal?: AbortSignal): Promise<Answer> {
    signal?.throwIfAborted();
    clearTimeout(this.idle);
    const worker = (this.worker ??= new Worker(join(HELPERS_FOLDER, 'recognition.cjs'), {
      workerData: HELPERS_FOLDER,
      execArgv: [],
    }));
    worker.ref();
    worker.postMessage(job);
    try {
      const [answer] = (await once(worker, 'message', { signal })) as [Answer];
      // The engine may not have outlived what it failed on.
      if ('failure' in answer) this.end();
      return answer;
    } catch (cause) {
      this.end();
      signal?.throwIfAborted();
      throw new ExhibitError(
        'file',
        'no-recognition',
        msg('Text in pictures cannot be read here: {cause}', { cause: messageOf(cause) }),
        { cause },
      );
    } finally {
      worker.unref();
      this.idle = setTimeout(() => this.end(), IDLE_MS).unref();
    }
  }

  private end(): void {
    void this.worker?.terminate();
    this.worker = undefined;
  }
}

const recognisers = Array.from({ length: RECOGNISERS }, () => new Recogniser());

/** Reads the text in a picture on another thread, offline. A `failure` is that picture's; what is thrown concerns them all. */
export function recognise(job: Job, signal?: AbortSignal): Promise<Answer> {
  return recognisers.reduce((a, b) => (b.waiting < a.waiting ? b : a)).recognise(job, signal);
}
