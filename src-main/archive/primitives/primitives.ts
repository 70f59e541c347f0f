/**
 * The platform functions that reading a package needs. The import `#primitives` resolves to the
 * implementation for Node or for browsers.
 */
export interface Primitives {
  newSha256: () => Hash;
  /** Hashes content that is entirely in memory. The implementation may do this on another thread. */
  sha256InBackground: (bytes: Buffer) => Promise<string>;
  crc32: (bytes: Buffer, earlier: number) => number;
  /**
   * Throws `CorruptDeflate` for bad data, as `inflateChunks` does. Also throws soon after the output exceeds
   * `size` bytes.
   */
  inflateWhole: (deflated: Buffer, size: number) => Buffer | Promise<Buffer>;
  inflateChunks: (deflated: AsyncIterable<Buffer>) => AsyncIterable<Buffer>;
  /**
   * Inflates and hashes ranges of a shared buffer on another thread. The result is null for a range that
   * fails.
   */
  digestSpans?: (bytes: Buffer, spans: (EntrySpan | null)[]) => Promise<(Digests | null)[]>;
  isUtf8: (bytes: Uint8Array) => boolean;
  /** Resolves after the event loop has run other pending tasks. */
  nextTurn: () => Promise<void>;
}

/** The range of an entry's stored bytes within a buffer. `size` is the expected uncompressed size. */
export interface EntrySpan {
  start: number;
  end: number;
  size: number;
  isDeflated: boolean;
}

export interface Digests {
  size: number;
  crc32: number;
  sha256: string;
}

export interface Hash {
  update: (bytes: Uint8Array | string) => void;
  /** Returns the digest of the bytes added so far. More bytes can be added afterwards. */
  hex: () => string;
}

export class CorruptDeflate extends Error {}
