import { basename } from 'node:path';
import { ExhibitError, isInvalid } from '@shared/errors';
import { msg } from '@shared/language/message';
import { t } from '@shared/language/translate';
import type { ReadOnlyReason } from '@shared/package/read-only';
import { oneAtATime } from '@shared/work/one-at-a-time';
import { type TaskOptions, unlessCancelled } from '@shared/work/task';
import { OPEN_FILES_BLOCK_SAVING } from '../archive/disk/disk-file';
import type { EvpSnapshot } from '../formats/evp/checks/integrity';
import { applyEdits } from '../formats/evp/edits/apply';
import type { AnyEdit } from '../formats/evp/edits/edit-types';
import type { EvpDocument } from '../formats/evp/model/document';
import { referencedMedia } from '../formats/evp/model/evidence-value';
import { extensionList } from '../formats/evp/model/extension';
import { History } from './history';
import { MediaStore } from './media-store';
import {
  assertUnchanged,
  type DiskStatus,
  diskStatusOf,
  openEvpFile,
  realPathOf,
  type SavedEvp,
  writeEvpFile,
} from './package-file';
import { type LockStamp, lockStamp, PackageLock, readOnlyError } from './package-lock';
import { acquireAfterCrash } from './recovery/crash-lock';
import { type SaveOptions, withSalvaged } from './salvage';

export interface WorkspaceOptions {
  /** How long to wait for a lock that someone else holds. */
  waitMs?: number;
  /** Where new media is kept until it is saved. */
  store?: MediaStore;
  /**
   * Keeps a copy of the media that a save removes from the file, so that deleting evidence can be undone
   * after saving.
   */
  undoAcrossSaves?: boolean;
}

interface WorkspaceSnapshot extends EvpSnapshot {
  readonly file: SavedEvp | null;
}

export interface DocumentChange {
  before: EvpDocument;
  after: EvpDocument;
  cause: 'edit' | 'undo' | 'redo';
  label: string;
  /** True if the change was merged into the last undo step. */
  isAmendment: boolean;
}

/**
 * One open Evidence Package. It holds the package's lock, applies edits, keeps the undo history and saves the
 * file.
 */
export class Workspace {
  readonly history: History<EvpDocument>;
  readonly store: MediaStore;
  /** Called after every change of the document, by an edit, an undo or a redo. */
  onChange: ((change: DocumentChange) => void) | undefined;
  /** The package's path, with symbolic links resolved. Null until a new package is first saved. */
  path: string | null = null;
  private isOpen = true;
  private file: SavedEvp | null = null;
  private access: PackageLock | ReadOnlyReason | null = null;
  private saved: EvpDocument | null;
  private readonly enqueue = oneAtATime();
  private readonly activeReads = new Set<Promise<unknown>>();
  /**
   * A promise that is set while a save is replacing the package's file. New reads wait for it, because on
   * Windows an open file cannot be replaced.
   */
  private pendingReplacement: Promise<unknown> | undefined;
  private lastGroup: string | undefined;

  private constructor(
    document: EvpDocument,
    private readonly options: WorkspaceOptions,
  ) {
    this.history = new History(document);
    this.saved = document;
    this.store = options.store ?? new MediaStore();
  }

  /** Creates a workspace for a new package that has no file yet. */
  static create(document: EvpDocument, options: WorkspaceOptions = {}): Workspace {
    return new Workspace(document, options);
  }

  /**
   * Opens a package and takes its lock. If the lock cannot be acquired, the package is opened read-only and
   * `readOnly` gives the reason.
   */
  static async open(path: string, options: WorkspaceOptions = {}): Promise<Workspace> {
    const realPath = await realPathOf(path, 'read');
    const access = await acquireAfterCrash(realPath, options.waitMs);
    try {
      const file = await openEvpFile(realPath);
      const workspace = Object.assign(new Workspace(file.document, options), { path: realPath });
      if (!file.zip.isInPage) return workspace.setFileAndAccess(file, access);
      if (access instanceof PackageLock) access.release();
      return workspace.setFileAndAccess(file, { cause: 'unwritable', why: t('it is inside a web page') });
    } catch (error) {
      if (access instanceof PackageLock) access.release();
      throw error;
    }
  }

  /** Opens a package's content as a new package without a file, leaving the original alone. */
  static async openCopy(path: string, options: WorkspaceOptions = {}): Promise<Workspace> {
    const file = await openEvpFile(await realPathOf(path, 'read'));
    return new Workspace(file.document, options).setFileAndAccess(file, null);
  }

  get document(): EvpDocument {
    return this.history.present;
  }

  get isDirty(): boolean {
    return this.document !== this.saved;
  }

  /** True from the moment that `close` is called. */
  get isClosed(): boolean {
    return !this.isOpen;
  }

  get readOnly(): ReadOnlyReason | null {
    return this.access instanceof PackageLock ? null : this.access;
  }

  /** The details that identify the package's lock file. Null unless this workspace holds the lock. */
  get lockStamp(): LockStamp | null {
    const { path, access } = this;
    return path !== null && access instanceof PackageLock && access.isOurs ? lockStamp(path) : null;
  }

  /**
   * The current document and its media. The result is valid only until the next save, so use `read` for work
   * that may still be running by then.
   */
  get snapshot(): WorkspaceSnapshot {
    const { document, file, store } = this;
    return { document, file, media: (sha256) => store.get(sha256) ?? file?.media(sha256) };
  }

  /**
   * Runs long work on a snapshot of the current state. The snapshot's media stays readable even if the
   * package is edited or saved in the meantime.
   */
  async read<T>(work: (snapshot: EvpSnapshot) => Promise<T>): Promise<T> {
    while (this.pendingReplacement) await this.pendingReplacement;
    const release = this.file?.zip.use();
    const reading = work(this.snapshot);
    this.activeReads.add(reading);
    try {
      return await reading;
    } finally {
      this.activeReads.delete(reading);
      release?.();
    }
  }

  /**
   * If the package is sealed (signed as a whole), makes it read-only and releases its lock until
   * `beginEditing` is called, so that an accidental edit cannot invalidate the signature.
   */
  makeReadOnlyIfSealed(): void {
    if (!(this.access instanceof PackageLock) || extensionList(this.document.head, 'seals').length === 0)
      return;
    this.access.release();
    this.setFileAndAccess(this.file, { cause: 'sealed' });
  }

  /**
   * Takes the lock again for a package that is read-only because it is sealed, which makes it editable. If
   * the lock cannot be acquired, `readOnly` gives the reason.
   */
  async beginEditing(): Promise<void> {
    const { path, file } = this;
    if (this.readOnly?.cause !== 'sealed' || path === null || !file) return;
    await assertUnchanged(file);
    this.setFileAndAccess(file, await acquireAfterCrash(path));
  }

  /**
   * Checks whether the file was changed on disk. Waits for a running save first, so that the save is not
   * mistaken for someone else's change.
   */
  diskStatus(): Promise<DiskStatus> {
    return this.enqueue(async () => {
      const found: DiskStatus = this.file ? await diskStatusOf(this.file.zip) : { state: 'same' };
      // A copy that was never saved (`path` is null) still reads media from the original file. Only
      // overwriting that file in place affects the copy, so other changes are not reported.
      return this.path === null && !this.file?.zip.source.wasOverwritten() ? { state: 'same' } : found;
    });
  }

  assertWritable(): void {
    if (this.readOnly) throw readOnlyError(this.path ?? '', this.readOnly);
  }

  /**
   * Applies edits as one undo step. Consecutive calls with the same `group`, such as keystrokes in one field,
   * are merged into one step. Returns the step's id, or null if the edits changed nothing.
   */
  apply(edits: readonly AnyEdit[], label = t('Edit'), group?: string): number | null {
    this.assertWritable();
    const next = applyEdits(this.document, edits);
    if (next === this.document) return null;
    const amend = group !== undefined && group === this.lastGroup && this.isDirty;
    this.change({ cause: 'edit', label, isAmendment: amend }, () => this.history.push(next, label, amend));
    this.lastGroup = group;
    return this.history.undoId;
  }

  undo(): void {
    this.change({ cause: 'undo', label: t('Undo'), isAmendment: false }, () => this.history.undo());
  }

  redo(): void {
    this.change({ cause: 'redo', label: t('Redo'), isAmendment: false }, () => this.history.redo());
  }

  /** Queues a save of the state as it is when that save starts. Edits made during the save stay unsaved. */
  save(task?: TaskOptions): Promise<void> {
    return this.enqueue(() => this.saveInPlace(task));
  }

  /**
   * Saves to `path`, which becomes the package's file. An existing file is replaced unless `check` throws.
   */
  saveAs(path: string, task?: SaveOptions, check = (): Promise<void> => Promise.resolve()): Promise<void> {
    return this.enqueue(async () => {
      const realPath = await realPathOf(path, 'write');
      const isOwnFile = realPath === this.path && this.access instanceof PackageLock && this.access.isOurs;
      if (isOwnFile) return this.write(realPath, task, check);

      const lock = await acquireAfterCrash(realPath, this.options.waitMs);
      if (!(lock instanceof PackageLock)) throw readOnlyError(realPath, lock);
      try {
        await this.write(realPath, task, check);
      } catch (error) {
        lock.release();
        throw error;
      }
      // Give up the old lock. If the path is unchanged, the lock file on disk is the one just acquired, so
      // use `abandon`, which leaves that file in place. `release` could delete it.
      if (realPath !== this.path) this.releaseLock();
      else if (this.access instanceof PackageLock) this.access.abandon();
      this.setFileAndAccess(this.file, lock);
      this.path = realPath;
    });
  }

  /**
   * Deletes the media store's copies of media that is now in the package's file. Does nothing while a `read`
   * is running, because that read may be using the copies.
   */
  dropSavedMedia(): void {
    if (this.activeReads.size > 0) return;
    for (const sha256 of this.store.checksums) if (this.file?.media(sha256)) this.store.drop(sha256);
  }

  /** Closes the package after any running save has finished. Unsaved edits are discarded, and later ones are refused. */
  async close(): Promise<void> {
    this.isOpen = false;
    await this.enqueue(() => this.releaseLock());
    this.store.dispose();
    await this.file?.zip.close();
  }

  /**
   * Sets the package's file, and its lock or the reason why it is read-only. The file is kept open while the
   * lock is held, because unsaved work needs the media in it.
   */
  private setFileAndAccess(file: SavedEvp | null, access: PackageLock | ReadOnlyReason | null): this {
    this.file = file;
    this.access = access;
    file?.zip.source.setKeepOpen(access instanceof PackageLock);
    return this;
  }

  private change(details: Omit<DocumentChange, 'before' | 'after'>, move: () => void): void {
    if (this.isClosed)
      throw new ExhibitError(
        'usage',
        'closed',
        msg('That change was not made, because the package is closed.'),
      );
    const before = this.document;
    move();
    this.lastGroup = undefined;
    if (this.document !== before) this.onChange?.({ ...details, before, after: this.document });
  }

  private releaseLock(): void {
    if (this.access instanceof PackageLock) this.access.release();
  }

  private async saveInPlace(task?: TaskOptions): Promise<void> {
    const { path, file, access } = this;
    this.assertWritable();
    if (path === null || !file || !(access instanceof PackageLock)) {
      throw new ExhibitError('usage', 'no-path', msg('The package has no file yet: use Save As.'));
    }
    const assertSafeToOverwrite = async (): Promise<void> => {
      await assertUnchanged(file);
      if (access.isOurs) return;
      const message = msg(
        '{name} was not saved: its lock or its folder is gone, so someone else may be changing it.',
        { name: basename(path) },
      );
      throw new ExhibitError('locked', 'lock-lost', message);
    };
    await assertSafeToOverwrite();
    await this.write(path, task, assertSafeToOverwrite);
  }

  private async write(path: string, options: SaveOptions = {}, check: () => Promise<void>): Promise<void> {
    const { snapshot, file: old } = this;
    let endReplacement = (): void => undefined;
    const beforeReplace = async (): Promise<void> => {
      if (OPEN_FILES_BLOCK_SAVING && old?.zip.path === path) {
        // On this platform an open file cannot be replaced, so all reads must finish first.
        this.pendingReplacement = new Promise<void>((resolve) => (endReplacement = resolve));
        await unlessCancelled(Promise.allSettled(this.activeReads), options.signal);
      }
      await check();
    };
    const write = async (written: EvpSnapshot): Promise<SavedEvp> => {
      if (this.options.undoAcrossSaves) await this.keepDroppedMedia(written, options);
      return writeEvpFile(path, written, { ...options, beforeReplace });
    };
    try {
      this.file = await (old?.zip.source.wasOverwritten()
        ? withSalvaged({ ...snapshot, file: old }, options, write)
        : write(snapshot));
    } finally {
      this.setFileAndAccess(this.file, this.access);
      this.pendingReplacement = undefined;
      endReplacement();
    }
    this.saved = snapshot.document;
    old?.zip.closeWhenUnused();
  }

  private async keepDroppedMedia({ document, file }: EvpSnapshot, task?: TaskOptions): Promise<void> {
    const kept = referencedMedia(document.cases);
    for (const sha256 of referencedMedia(file?.document.cases ?? [])) {
      const entry = kept.has(sha256) || this.store.get(sha256) ? undefined : file?.media(sha256);
      task?.signal?.throwIfAborted();
      // Copy the media that this save drops, so that undo can restore it. Skip damaged media: it cannot be
      // copied, and the error would prevent the user from saving a package from which they have deleted it.
      if (entry) await this.store.copyIn(entry.chunks()).catch(ignoreDamage);
    }
  }
}

function ignoreDamage(error: unknown): void {
  if (!isInvalid(error)) throw error;
}
