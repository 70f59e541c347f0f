import type { ZipReader } from './zip-reader';

const END_BYTES = 22;
const LOCATOR_BYTES = 20;
const LOCATOR_SIGNATURE = 0x07064b50;
const END_64_BYTES = 56;

/**
 * Whether every unzip tool would find the same central directory as Exhibit did. Some tools locate it by the
 * offset and entry count in the ZIP's end records, and others by counting its size back from those records.
 */
export async function hasOneDirectory({
  file,
  entries,
  directory,
  commentBytes,
}: ZipReader): Promise<boolean> {
  const endOffset = file.size - commentBytes - END_BYTES;
  const end = await file.read(endOffset, END_BYTES);
  const locator =
    endOffset >= LOCATOR_BYTES ? await file.read(endOffset - LOCATOR_BYTES, LOCATOR_BYTES) : null;
  const isZip64 = locator?.readUInt32LE(0) === LOCATOR_SIGNATURE;
  if (directory.end !== endOffset - (isZip64 ? END_64_BYTES + LOCATOR_BYTES : 0)) return false;
  if (isZip64 && Number(locator.readBigUInt64LE(8)) !== directory.end) return false;

  const end64 = isZip64 ? await file.read(directory.end, END_64_BYTES) : null;
  const fields = [
    { actual: entries.length, at: 8, bytes: 2, at64: 24 },
    { actual: entries.length, at: 10, bytes: 2, at64: 32 },
    { actual: directory.end - directory.start, at: 12, bytes: 4, at64: 40 },
    { actual: directory.start, at: 16, bytes: 4, at64: 48 },
  ];
  return fields.every(({ actual, at, bytes, at64 }) => {
    const stated = end.readUIntLE(at, bytes);
    if (!end64) return stated === actual;
    const isLeftToZip64 = stated === 256 ** bytes - 1;
    return (isLeftToZip64 || stated === actual) && Number(end64.readBigUInt64LE(at64)) === actual;
  });
}
