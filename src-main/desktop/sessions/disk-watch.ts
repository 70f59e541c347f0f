import { basename } from 'node:path';
import { ExhibitError } from '@shared/errors';
import { msg } from '@shared/language/message';
import { t } from '@shared/language/translate';
import type { DiskState } from '@shared/package/read-only';
import type { OnDisk } from '../../workspace/package-file';

/** Asking is the one way that also works on a network share. */
const LOOK_EVERY_MS = 1000;

/** Notices what other programs do to an open package's file, since a verdict is about one version of it. */
export class DiskWatch {
  private last: OnDisk | undefined;
  private readonly timer = setInterval(() => void this.look(), LOOK_EVERY_MS).unref();
  private isLooking = false;
  private isStopped = false;

  constructor(
    private readonly find: () => Promise<OnDisk>,
    private readonly onChange: () => void,
  ) {}

  get state(): DiskState {
    return this.last?.state ?? 'same';
  }

  /** For the end of a check, whose result must not stand for a file that is no longer the one checked. */
  async assertUnchanged(path: string | null): Promise<void> {
    const found = await this.find();
    this.last ??= found.state === 'same' ? found : undefined;
    if (found.state !== 'changed') return;
    const name = path === null ? t('The file that it came from') : basename(path);
    throw new ExhibitError(
      'file',
      'overwritten',
      msg('{name} was changed by another program after it was opened.', { name }),
    );
  }

  /** After a save of our own. */
  reset(): void {
    this.last = undefined;
  }

  stop(): void {
    clearInterval(this.timer);
    this.isStopped = true;
  }

  private async look(): Promise<void> {
    if (this.isLooking) return;
    this.isLooking = true;
    // A share that does not answer has not changed the file.
    const found = await this.find().catch(() => this.last);
    const before = this.last ?? { ...found, state: 'same' };
    this.last = found;
    this.isLooking = false;
    if (found && !this.isStopped && (found.state !== before.state || found.touched !== before.touched))
      this.onChange();
  }
}
