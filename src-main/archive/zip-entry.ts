import yauzl from 'yauzl';
import { primitives } from '#primitives';
import { ExhibitError, isInvalid } from '@shared/errors';
import { msg, type Wording } from '@shared/language/message';
import type { ArchiveEntry, EntryKind } from './archive';
import { type ByteRange, CHUNK_BYTES, scratchOrNewBuffer } from './byte-source';
import type { CachedFile } from './cached-file';
import { type ExtraField, extraFields, unicodePaths } from './extra-fields';
import { CorruptDeflate, type EntrySpan } from './primitives/primitives';
import { joinStoredBlocks } from './stored-blocks';
import {
  DEFLATED,
  type EntryMetadata,
  FLAG_DATA_DESCRIPTOR,
  FLAG_ENCRYPTED,
  LOCAL_HEADER_BYTES,
  LOCAL_HEADER_SIGNATURE,
  STORED,
} from './zip-format';

/** Up to this size, an entry is inflated in one call, which is several times faster than a stream. */
const WHOLE_READ_BYTES = 4 * CHUNK_BYTES;
/**
 * ZIP entries below this size are read with read-ahead, because small entries tend to lie next to each other.
 */
const TINY_BYTES = 16 * 1024;
const ZIP64_FIELD = 0x0001;
const SIZE_IN_ZIP64 = 0xffffffff;

/** The archive's file, which stays open while anything is reading from it. */
export interface SharedFile {
  readonly file: CachedFile;
  /** Keeps the file open until the returned function is called. */
  use(): () => void;
}

type ReadAt = (position: number, length: number) => Promise<Buffer>;

interface LocalHeader {
  dataOffset: number;
  matchesDirectory: boolean;
  hasSameSizeAndMethod: boolean;
}

export class ZipEntry implements ArchiveEntry {
  readonly name: string;
  readonly otherNames: readonly string[];
  readonly rawName: Buffer;
  readonly metadata: EntryMetadata;
  readonly size: number;
  readonly headerOffset: number;
  private header: LocalHeader | undefined;

  constructor(
    private readonly shared: SharedFile,
    entry: yauzl.Entry,
  ) {
    this.rawName = entry.fileNameRaw;
    // Decode the name as UTF-8 whenever it is valid UTF-8, because many tools write UTF-8 without setting the
    // ZIP header's UTF-8 flag.
    this.name = primitives.isUtf8(this.rawName)
      ? this.rawName.toString()
      : yauzl.getFileNameLowLevel(entry.generalPurposeBitFlag, this.rawName, entry.extraFields, true);
    this.otherNames = unicodePaths(entry.extraFields).filter((path) => path !== this.name);
    this.size = entry.uncompressedSize;
    this.headerOffset = entry.relativeOffsetOfLocalHeader;
    this.metadata = {
      method: entry.compressionMethod,
      flags: entry.generalPurposeBitFlag,
      crc32: entry.crc32,
      compressedSize: entry.compressedSize,
      size: entry.uncompressedSize,
      dosTime: entry.lastModFileTime,
      dosDate: entry.lastModFileDate,
      versionMadeBy: entry.versionMadeBy,
      externalAttributes: entry.externalFileAttributes,
    };
  }

  get file(): CachedFile {
    return this.shared.file;
  }

  /** The file-type bits of the Unix mode; 0 where the writer recorded none. */
  get unixFileType(): number {
    return (this.metadata.externalAttributes >>> 16) & 0o170000;
  }

  get kind(): EntryKind {
    if (this.unixFileType === 0o120000) return 'symlink';
    if (![0, 0o040000, 0o100000].includes(this.unixFileType)) return 'special';
    return /[/\\]$/.test(this.name) ? 'directory' : 'file';
  }

  get isEncrypted(): boolean {
    return (this.metadata.flags & FLAG_ENCRYPTED) !== 0;
  }

  async *chunks(
    { start, end }: ByteRange = { start: 0, end: this.size },
    scratch?: Buffer,
  ): AsyncGenerator<Buffer> {
    const release = this.shared.use();
    try {
      this.file.source.assertSameVersion();
      await this.assertDecodable();
      if (start === 0 && end >= this.size) yield* this.checkedContent(scratch);
      else if (this.metadata.method === STORED) yield* this.rawChunks(start, Math.min(end, this.size));
      else yield* slice(this.checkedContent(), start, end);
    } catch (error) {
      throw error instanceof CorruptDeflate
        ? this.damagedError(msg('its compressed data is corrupt'))
        : error;
    } finally {
      release();
    }
  }

  /**
   * Returns the range of this entry's stored bytes within `part`, a piece of the file that starts at
   * `offset`. Returns null if they are not all in `part`, or cannot be decoded.
   */
  async spanIn(part: Buffer, offset: number): Promise<EntrySpan | null> {
    const read: ReadAt = (position, length) =>
      position + length <= offset + part.length
        ? Promise.resolve(part.subarray(position - offset, position - offset + length))
        : this.file.read(position, length);
    try {
      const start = (await this.localHeader(read)).dataOffset - offset;
      const end = start + this.metadata.compressedSize;
      await this.assertDecodable();
      return end <= part.length
        ? { start, end, size: this.size, isDeflated: this.metadata.method === DEFLATED }
        : null;
    } catch (error) {
      if (isInvalid(error)) return null;
      throw error;
    }
  }

  /**
   * Fills `target` with the entry's stored bytes from `offset` on, without decompressing or validating them.
   */
  async readRawInto(target: Buffer, offset: number): Promise<Buffer> {
    return this.file.readInto(target, (await this.localHeader()).dataOffset + offset);
  }

  /**
   * Throws if the entry's local header is invalid or gives a different name than the central directory. A
   * tool that reads the ZIP sequentially would then see a different file than Exhibit does.
   */
  async assertHeadersAgree(): Promise<void> {
    if (!(await this.localHeader()).matchesDirectory)
      throw this.damagedError(msg('its two headers disagree'));
  }

  /**
   * Whether the local header has a different compressed size or compression method than the central
   * directory. This matters because `unzip` uses the local values. Returns false for a damaged header, which
   * `assertHeadersAgree` reports.
   */
  unpacksDifferently(): Promise<boolean> {
    return this.localHeader().then(
      ({ matchesDirectory, hasSameSizeAndMethod }) => matchesDirectory && !hasSameSizeAndMethod,
      (error: unknown) => (isInvalid(error) ? false : Promise.reject(error as Error)),
    );
  }

  /**
   * Returns the offset at which the entry's stored bytes end, or the offset of its header if it is damaged.
   */
  endOffset(): Promise<number> {
    return this.localHeader().then(
      ({ dataOffset }) => dataOffset + this.metadata.compressedSize,
      (error: unknown) => (isInvalid(error) ? this.headerOffset : Promise.reject(error as Error)),
    );
  }

  private async localHeader(given?: ReadAt): Promise<LocalHeader> {
    if (this.header) return this.header;
    const { file } = this;
    const { compressedSize } = this.metadata;
    const length = LOCAL_HEADER_BYTES + this.rawName.length;
    if (this.headerOffset + length > file.size)
      throw this.damagedError(msg('it starts past the end of the file'));
    const isTiny = compressedSize < TINY_BYTES;
    const read: ReadAt = given ?? ((position, count) => file.read(position, count, isTiny));
    const bytes = await read(this.headerOffset, length);
    const extraLength = bytes.readUInt16LE(28);
    const dataOffset = this.headerOffset + length + extraLength;
    if (dataOffset + compressedSize > file.size)
      throw this.damagedError(msg('it runs past the end of the file'));
    const extra = extraLength === 0 ? [] : extraFields(await read(dataOffset - extraLength, extraLength));
    const matchesDirectory =
      bytes.readUInt32LE(0) === LOCAL_HEADER_SIGNATURE &&
      bytes.readUInt16LE(26) === this.rawName.length &&
      bytes.subarray(LOCAL_HEADER_BYTES).equals(this.rawName) &&
      unicodePaths(extra).every((path) => path === this.name || this.otherNames.includes(path));
    const hasSameSizeAndMethod =
      bytes.readUInt16LE(8) === this.metadata.method &&
      ((bytes.readUInt16LE(6) & FLAG_DATA_DESCRIPTOR) !== 0 ||
        localCompressedSize(bytes, extra) === compressedSize);
    return (this.header = { dataOffset, matchesDirectory, hasSameSizeAndMethod });
  }

  private async assertDecodable(): Promise<void> {
    const { method, compressedSize } = this.metadata;
    if (this.isEncrypted)
      throw new ExhibitError('invalid', 'encrypted', msg('{name} is encrypted.', { name: this.name }));
    if (method !== STORED && method !== DEFLATED) {
      const message = msg('{name} uses ZIP compression method {method}; only deflate can be read.', {
        name: this.name,
        method,
      });
      throw new ExhibitError('invalid', 'unsupported-compression', message);
    }
    if (method === STORED && compressedSize !== this.size)
      throw this.damagedError(msg('its two sizes disagree'));
    await this.assertHeadersAgree();
  }

  private async *checkedContent(scratch?: Buffer): AsyncGenerator<Buffer> {
    let size = 0;
    let checksum = 0;
    const isStored = this.metadata.method === STORED;
    for await (const chunk of isStored
      ? this.rawChunks(0, this.size, scratch)
      : this.inflatedChunks(scratch)) {
      size += chunk.length;
      if (size > this.size) throw this.damagedError(msg('it is larger than the ZIP directory says'));
      if (chunk.length > 0) checksum = primitives.crc32(chunk, checksum);
      yield chunk;
    }
    if (size < this.size) throw this.damagedError(msg('it is smaller than the ZIP directory says'));
    if (checksum !== this.metadata.crc32) throw this.damagedError(msg('it fails its ZIP checksum'));
  }

  private async *rawChunks(
    start = 0,
    end = this.metadata.compressedSize,
    scratch?: Buffer,
  ): AsyncGenerator<Buffer> {
    for (let offset = start; offset < end; offset += CHUNK_BYTES) {
      yield await this.readRawInto(scratchOrNewBuffer(Math.min(CHUNK_BYTES, end - offset), scratch), offset);
    }
  }

  private async *inflatedChunks(scratch?: Buffer): AsyncGenerator<Buffer> {
    const { compressedSize } = this.metadata;
    if (Math.max(compressedSize, this.size) > WHOLE_READ_BYTES) {
      yield* primitives.inflateChunks(this.rawChunks());
      return;
    }
    const raw = await this.readRawInto(scratchOrNewBuffer(compressedSize, scratch), 0);
    yield joinStoredBlocks(raw) ?? (await primitives.inflateWhole(raw, this.size));
  }

  private damagedError(cause: Wording): ExhibitError {
    return new ExhibitError(
      'invalid',
      'damaged-entry',
      msg('{name} is damaged: {cause}.', { name: this.name, cause }),
    );
  }
}

function localCompressedSize(header: Buffer, extra: readonly ExtraField[]): number {
  const [compressedSize, size] = [header.readUInt32LE(18), header.readUInt32LE(22)];
  // The ZIP64 field holds the sizes that do not fit in 32 bits, with the uncompressed size first.
  const zip64 = extra.find(({ id }) => id === ZIP64_FIELD)?.data;
  const at = size === SIZE_IN_ZIP64 ? 8 : 0;
  return compressedSize === SIZE_IN_ZIP64 && zip64 && zip64.length >= at + 8
    ? Number(zip64.readBigUInt64LE(at))
    : compressedSize;
}

async function* slice(chunks: AsyncIterable<Buffer>, start: number, end: number): AsyncGenerator<Buffer> {
  let position = 0;
  for await (const chunk of chunks) {
    if (position + chunk.length > start) yield chunk.subarray(Math.max(0, start - position), end - position);
    position += chunk.length;
    if (position >= end) return;
  }
}
