import type { ByteSource } from './byte-source';

export type EntryKind = 'file' | 'directory' | 'symlink' | 'special';

/** Streaming an entry throws if its bytes do not match what the archive says of them. */
export interface ArchiveEntry extends ByteSource {
  /** As stored and not checked: it may hold `..` or backslashes, and may occur twice. */
  readonly name: string;
  /** The names in Info-ZIP's Unicode Path fields, where they differ: some tools prefer them. */
  readonly otherNames?: readonly string[];
  readonly kind: EntryKind;
}

/** A ZIP file or a folder. */
export interface Archive<Entry extends ArchiveEntry = ArchiveEntry> {
  readonly entries: readonly Entry[];
  close(): Promise<void>;
}
