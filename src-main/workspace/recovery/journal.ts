import { randomUUID } from 'node:crypto';
import { appendFileSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { open, rm } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { t } from '@shared/language/translate';
import { fileError } from '../../archive/disk/file-errors';
import { exhibitHome } from '../../archive/disk/home';
import { packageTitle } from '../../formats/evp/views/view';
import { MediaStore } from '../media-store';
import type { DocumentChange, Workspace } from '../workspace';
import { DRAFTS_FILE, type StoredDrafts } from './drafts-format';
import {
  changeBetween,
  JOURNAL_FILE,
  JOURNAL_VERSION,
  type JournalHeader,
  MEDIA_FOLDER,
} from './journal-format';

const FLUSH_DELAY_MS = 500;
/**
 * The crash recovery journal is rewritten as a single change once this many bytes have been appended. It
 * grows quickly, because each keystroke appends a whole case.
 */
const COMPACT_AFTER_BYTES = 32 * 2 ** 20;

export function recoveryFolder(): string {
  return join(exhibitHome(), 'recovery');
}

/**
 * The crash recovery data of one open package: a log of its unsaved changes, their media, and drafts such as
 * unposted comments.
 */
export class Journal {
  /**
   * The ids of the journals that this process is writing. Any other journal was left by a process that
   * crashed.
   */
  static readonly inUse = new Set<string>();

  readonly folder: string;
  readonly store: MediaStore;
  private steps = 0;
  /**
   * The number of bytes appended since the journal was last rewritten. Null if the next change must rewrite
   * the journal, because it has no changes yet or a write failed.
   */
  private appendedBytes: number | null = null;
  private isStarted = false;
  private flushTimer: NodeJS.Timeout | undefined;

  constructor(readonly id: string = randomUUID()) {
    Journal.inUse.add(id);
    this.folder = join(recoveryFolder(), id);
    this.store = new MediaStore(join(this.folder, MEDIA_FOLDER));
  }

  /**
   * Starts the journal before any edit is made. Its header records the package's lock file, so that the lock
   * can be recognised as Exhibit's own after a crash.
   */
  begin(workspace: Workspace): void {
    if (!this.isStarted) this.rewrite(workspace);
  }

  saveDrafts(workspace: Workspace, drafts: StoredDrafts | null): void {
    const path = join(this.folder, DRAFTS_FILE);
    if (drafts) this.begin(workspace);
    this.runWrite(
      () => (drafts ? this.replace(path, JSON.stringify(drafts), false) : rmSync(path, { force: true })),
      this.appendedBytes,
    );
  }

  /**
   * Writes a change to the journal. This is synchronous, so that the change already survives a crash when the
   * edit is reported as done.
   */
  record(workspace: Workspace, { before, after, label, isAmendment }: DocumentChange): void {
    const steps = isAmendment ? 0 : 1;
    this.steps += steps;
    const appended = this.appendedBytes;
    if (appended === null || appended > COMPACT_AFTER_BYTES || !workspace.isDirty)
      return this.rewrite(workspace);
    const line = `${JSON.stringify(changeBetween(before, after, label, steps))}\n`;
    this.runWrite(() => appendFileSync(this.path, line), appended + line.length);
  }

  /**
   * Replaces the journal with a header and, if there is unsaved work, one change from the saved file to the
   * current document. Called after a save, for example.
   */
  rewrite(workspace: Workspace, steps = this.steps): void {
    const { document, snapshot, isDirty, path, lockStamp } = workspace;
    const { file } = snapshot;
    this.steps = isDirty ? Math.max(1, steps) : 0;
    const base = file && {
      path: file.zip.path,
      size: String(file.zip.source.stats.size),
      modified: String(file.zip.source.stats.mtimeNs),
    };
    const header: JournalHeader = {
      version: JOURNAL_VERSION,
      pid: process.pid,
      title: packageTitle(document),
      path,
      base,
      lock: lockStamp && { host: hostname(), inode: lockStamp.inode, modified: lockStamp.modified },
    };
    const lines = isDirty
      ? [header, changeBetween(file?.document ?? null, document, t('Recovered Work'), this.steps)]
      : [header];
    const text = lines.map((line) => `${JSON.stringify(line)}\n`).join('');
    // The last argument of `replace` says whether to flush to disk. Flushing is skipped only on the journal's
    // first write for an unchanged package, when there is nothing to lose yet.
    this.runWrite(() => this.replace(this.path, text, isDirty || this.isStarted), isDirty ? 0 : null);
    this.isStarted = true;
  }

  /**
   * Deletes the recovery data when a session ends normally, with its work saved or deliberately discarded.
   */
  async discard(): Promise<void> {
    clearTimeout(this.flushTimer);
    rmSync(this.path, { force: true });
    await rm(this.folder, { recursive: true, force: true, maxRetries: 3 });
    Journal.inUse.delete(this.id);
  }

  private get path(): string {
    return join(this.folder, JOURNAL_FILE);
  }

  private replace(path: string, text: string, flush: boolean): void {
    mkdirSync(this.folder, { recursive: true, mode: 0o700 });
    writeFileSync(`${path}.new`, text, { mode: 0o600, flush });
    renameSync(`${path}.new`, path);
  }

  private runWrite(write: () => void, appendedBytes: number | null): void {
    this.appendedBytes = null;
    try {
      write();
    } catch (error) {
      throw fileError('write', this.folder, error);
    }
    this.appendedBytes = appendedBytes;
    // A delayed flush protects against a power cut, without making every keystroke wait for the disk.
    this.flushTimer ??= setTimeout(() => void this.flush(), FLUSH_DELAY_MS).unref();
  }

  private async flush(): Promise<void> {
    this.flushTimer = undefined;
    for (const name of [JOURNAL_FILE, DRAFTS_FILE]) {
      const file = await open(join(this.folder, name), 'r+').catch(() => null);
      await file?.datasync().catch(() => (this.appendedBytes = null));
      await file?.close();
    }
  }
}
