// Reads the container of old Office files, [MS-CFB]. The reader in the xlsx library follows a damaged file's
// circular chains of sectors until memory runs out.

const HEADER_TABLE = { start: 76, end: 512 };
const ENTRY_BYTES = 128;
const MINI_SECTOR_BYTES = 64;
/** Smaller streams are stored in mini sectors, within the stream of the root entry. */
const MIN_REGULAR_STREAM_BYTES = 4096;

/** The offsets of the header's and a directory entry's fields. */
const HEADER = { sectorShift: 30, directory: 48, miniTable: 60, tableList: 68 };
const ENTRY = { nameBytes: 64, left: 68, right: 72, child: 76, start: 116, size: 120 };

/**
 * Returns a function to read each top-level stream, keyed by lower-case name. Streams in folders belong to
 * embedded documents. Both throw a RangeError if the file is damaged.
 */
export function topLevelStreams(file: Buffer): Map<string, () => Buffer> {
  const sectorBytes = file.readUInt16LE(HEADER.sectorShift) === 12 ? 4096 : 512;
  const sectors = split(file.subarray(sectorBytes), sectorBytes);
  const table = allocationTable(file, sectors);
  const streamAt = (start: number): Buffer => readChain(sectors, table, start);
  const entries = split(streamAt(file.readInt32LE(HEADER.directory)), ENTRY_BYTES);
  const root = pieceAt(entries, 0);

  const contentOf = (entry: Buffer): Buffer => {
    const [start, size] = [entry.readInt32LE(ENTRY.start), entry.readUInt32LE(ENTRY.size)];
    if (size >= MIN_REGULAR_STREAM_BYTES) return streamAt(start).subarray(0, size);
    const miniSectors = split(streamAt(root.readInt32LE(ENTRY.start)), MINI_SECTOR_BYTES);
    return readChain(miniSectors, streamAt(file.readInt32LE(HEADER.miniTable)), start).subarray(0, size);
  };

  const streams = new Map<string, () => Buffer>();
  const siblings = new Set([root.readInt32LE(ENTRY.child)]);
  for (const index of siblings) {
    if (index < 0) continue;
    const entry = pieceAt(entries, index);
    const name = entry.toString('utf16le', 0, entry.readUInt16LE(ENTRY.nameBytes) - 2);
    streams.set(name.toLowerCase(), () => contentOf(entry));
    siblings.add(entry.readInt32LE(ENTRY.left)).add(entry.readInt32LE(ENTRY.right));
  }
  return streams;
}

/** Returns the table that gives each sector's successor. The header lists its first sectors. */
function allocationTable(file: Buffer, sectors: readonly Buffer[]): Buffer {
  const lists = chain(sectors, file.readInt32LE(HEADER.tableList), (_, list) =>
    list.readInt32LE(list.length - 4),
  );
  const listed = Buffer.concat([
    file.subarray(HEADER_TABLE.start, HEADER_TABLE.end),
    ...lists.map((list) => list.subarray(0, -4)),
  ]);
  const indexes = split(listed.subarray(0, 4 * sectors.length), 4).map((field) => field.readInt32LE());
  return Buffer.concat(indexes.filter((index) => index >= 0).map((index) => pieceAt(sectors, index)));
}

function readChain(sectors: readonly Buffer[], table: Buffer, start: number): Buffer {
  return Buffer.concat(chain(sectors, start, (index) => table.readInt32LE(4 * index)));
}

function chain(
  sectors: readonly Buffer[],
  start: number,
  next: (index: number, sector: Buffer) => number,
): Buffer[] {
  const found: Buffer[] = [];
  for (let index = start; index >= 0;) {
    const sector = pieceAt(sectors, index);
    if (found.push(sector) > sectors.length) throw new RangeError('A chain of sectors is circular.');
    index = next(index, sector);
  }
  return found;
}

function split(bytes: Buffer, size: number): Buffer[] {
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, index) =>
    bytes.subarray(index * size, (index + 1) * size),
  );
}

function pieceAt(pieces: readonly Buffer[], index: number): Buffer {
  const piece = pieces[index];
  if (!piece) throw new RangeError('A sector or entry is missing.');
  return piece;
}
