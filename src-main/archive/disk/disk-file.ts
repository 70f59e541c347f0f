import { type BigIntStats, fstatSync, statSync } from 'node:fs';
import { type FileHandle, open } from 'node:fs/promises';
import { basename } from 'node:path';
import { ExhibitError } from '@shared/errors';
import { msg } from '@shared/language/message';
import type { RandomAccess } from '../random-access';
import { fileError, nullIfMissing } from './file-errors';

const IDLE_MS = 200;

/**
 * On Windows an open file cannot be replaced, so a reader that keeps a file open prevents others from saving
 * it.
 */
export const OPEN_FILES_BLOCK_SAVING = process.platform === 'win32';

export function isSameVersion(a: BigIntStats, b: BigIntStats): boolean {
  return a.ino === b.ino && a.size === b.size && a.mtimeNs === b.mtimeNs;
}

/** A file on disk that is open for reading. Reads throw once another program has modified the file. */
export class DiskFile implements RandomAccess {
  private static readonly all = new Set<DiskFile>();

  private reads = new Set<Promise<unknown>>();
  private idleTimer: NodeJS.Timeout | undefined;
  private opening: Promise<FileHandle> | undefined;
  private keepsOpen = !OPEN_FILES_BLOCK_SAVING;

  private constructor(
    readonly path: string,
    private handle: FileHandle | undefined,
    readonly stats: BigIntStats,
  ) {
    DiskFile.all.add(this);
    this.closeHandleWhenIdle();
  }

  static async open(path: string): Promise<DiskFile> {
    const handle = await open(path);
    return new DiskFile(path, handle, await handle.stat({ bigint: true }));
  }

  /** Closes this process's own handles to a file, so that the file can be replaced. */
  static async closeHandlesTo(target: BigIntStats): Promise<void> {
    for (const file of DiskFile.all) if (file.stats.ino === target.ino) await file.closeHandle();
  }

  get size(): number {
    return Number(this.stats.size);
  }

  /**
   * Sets whether the file stays open while idle, which keeps it readable after it is renamed, replaced or
   * deleted. On systems where open files do not block saving, it always stays open.
   */
  setKeepOpen(keepsOpen: boolean): void {
    this.keepsOpen = keepsOpen || !OPEN_FILES_BLOCK_SAVING;
    if (this.keepsOpen) void this.getHandle().catch(() => undefined);
    else this.closeHandleWhenIdle();
  }

  async read(target: Uint8Array, position: number): Promise<number> {
    const reading = this.getHandle().then((handle) => handle.read(target, 0, target.length, position));
    this.reads.add(reading);
    try {
      const { bytesRead } = await reading;
      this.assertSameVersion();
      return bytesRead;
    } finally {
      this.reads.delete(reading);
      this.closeHandleWhenIdle();
    }
  }

  /**
   * Whether the file was modified since it was opened, or was replaced or deleted while its handle was
   * closed.
   */
  wasOverwritten(): boolean {
    const now = this.handle
      ? fstatSync(this.handle.fd, { bigint: true })
      : statSync(this.path, { bigint: true, throwIfNoEntry: false });
    return !now || !isSameVersion(this.stats, now);
  }

  assertSameVersion(): void {
    if (this.wasOverwritten()) throw this.overwrittenError();
  }

  close(): Promise<void> {
    DiskFile.all.delete(this);
    return this.closeHandle();
  }

  private getHandle(): Promise<FileHandle> {
    if (this.handle) return Promise.resolve(this.handle);
    return (this.opening ??= this.reopen().finally(() => (this.opening = undefined)));
  }

  private async reopen(): Promise<FileHandle> {
    if (!DiskFile.all.has(this))
      throw new ExhibitError('file', 'closed', msg('{name} is closed.', { name: basename(this.path) }));
    const handle = await nullIfMissing(open(this.path)).catch((error: unknown) => {
      throw fileError('read', this.path, error);
    });
    if (handle && isSameVersion(this.stats, await handle.stat({ bigint: true })))
      return (this.handle = handle);
    await handle?.close();
    throw this.overwrittenError();
  }

  private closeHandleWhenIdle(): void {
    if (this.keepsOpen) return;
    clearTimeout(this.idleTimer);
    this.idleTimer = setTimeout(() => void (this.keepsOpen || this.closeHandle()), IDLE_MS).unref();
  }

  private async closeHandle(): Promise<void> {
    clearTimeout(this.idleTimer);
    await Promise.allSettled([...this.reads, this.opening]);
    const { handle } = this;
    this.handle = undefined;
    // Closing is safe even if another read began during the wait above, because `FileHandle.close` waits for
    // it.
    await handle?.close();
  }

  private overwrittenError(): ExhibitError {
    const message = msg('{name} was changed by another program after it was opened: open it again.', {
      name: basename(this.path),
    });
    return new ExhibitError('file', 'overwritten', message);
  }
}
