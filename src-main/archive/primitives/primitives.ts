/** All that reading a package needs from its host, besides the file. `#primitives` is Node's or the browser's. */
export interface Primitives {
  newSha256: () => Hash;
  /** For content that is in memory whole, which the host may hash on another thread. */
  sha256InBackground: (bytes: Buffer) => Promise<string>;
  crc32: (bytes: Buffer, earlier: number) => number;
  /** Both throw `CorruptDeflate`. This one gives up soon after `size` bytes. */
  inflateWhole: (deflated: Buffer, size: number) => Buffer | Promise<Buffer>;
  inflateChunks: (deflated: AsyncIterable<Buffer>) => AsyncIterable<Buffer>;
  /** Inflates and hashes parts of shared memory on another thread. Each gives null where that fails. */
  digestSpans?: (bytes: Buffer, spans: (EntrySpan | null)[]) => Promise<(Digests | null)[]>;
  isUtf8: (bytes: Uint8Array) => boolean;
  /** Resolves once whatever else is waiting has had its turn. */
  nextTurn: () => Promise<void>;
}

/** `size` is what it should inflate to. */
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
  /** Of what it has been given so far. */
  hex: () => string;
}

export class CorruptDeflate extends Error {}
