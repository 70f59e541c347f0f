import { createHash } from 'node:crypto';
import { type FileHandle, open } from 'node:fs/promises';
import { type BigIntStats, fstatSync } from 'node:fs';
import { basename } from 'node:path';
import { ExhibitError } from '@shared/errors';
import { CHUNK_BYTES } from './byte-source';

const WINDOW_BYTES = 64 * 1024;
const SMALL_READ = WINDOW_BYTES / 4;

/**
 * One version of a file: once another program has written into it, it gives no more bytes.
 * Runs of small neighbouring reads are served from one system call.
 */
export class CachedFile {
  private window = { start: 0, bytes: Buffer.alloc(0) };

  private constructor(
    private readonly name: string,
    private readonly handle: FileHandle,
    readonly stats: BigIntStats,
  ) {}

  static async open(path: string): Promise<CachedFile> {
    const handle = await open(path);
    return new CachedFile(basename(path), handle, await handle.stat({ bigint: true }));
  }

  get size(): number {
    return Number(this.stats.size);
  }

  /** Fills `target` from `position`. With `readAhead`, a small read also fetches what follows it. */
  async readInto(target: Buffer, position: number, readAhead = true): Promise<Buffer> {
    if (position + target.length > this.size) throw endOfFile();
    let { window } = this;
    if (position < window.start || position + target.length > window.start + window.bytes.length) {
      if (!readAhead || target.length > SMALL_READ) return this.fill(target, position);
      const bytes = Buffer.allocUnsafe(Math.min(WINDOW_BYTES, this.size - position));
      await this.fill(bytes, position);
      window = this.window = { start: position, bytes };
    }
    window.bytes.copy(target, 0, position - window.start, position - window.start + target.length);
    return target;
  }

  read(position: number, length: number, readAhead = true): Promise<Buffer> {
    return this.readInto(Buffer.allocUnsafe(length), position, readAhead);
  }

  /** Of the file that is open, whatever has happened to its name since. */
  async sha256(signal?: AbortSignal): Promise<string> {
    const hash = createHash('sha256');
    const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
    for (let position = 0; position < this.size; position += CHUNK_BYTES) {
      signal?.throwIfAborted();
      hash.update(await this.fill(buffer.subarray(0, this.size - position), position));
    }
    return hash.digest('hex');
  }

  /** Whether another program has written into this very file, as opposed to replacing it. */
  wasOverwritten(): boolean {
    return !isSameVersion(this.stats, fstatSync(this.handle.fd, { bigint: true }));
  }

  assertSameVersion(): void {
    if (!this.wasOverwritten()) return;
    const message = `${this.name} was changed by another program after it was opened: open it again.`;
    throw new ExhibitError('file', 'overwritten', message);
  }

  close(): Promise<void> {
    return this.handle.close();
  }

  private async fill(target: Buffer, position: number): Promise<Buffer> {
    for (let filled = 0; filled < target.length;) {
      const { bytesRead } = await this.handle.read(target, filled, target.length - filled, position + filled);
      this.assertSameVersion();
      if (bytesRead === 0) throw endOfFile();
      filled += bytesRead;
    }
    return target;
  }
}

export function isSameVersion(a: BigIntStats, b: BigIntStats): boolean {
  return a.ino === b.ino && a.size === b.size && a.mtimeNs === b.mtimeNs;
}

function endOfFile(): ExhibitError {
  return new ExhibitError('invalid', 'truncated', 'The file ends in the middle of an entry.');
}
