/**
 * Long text is split into pages that end at a line break. The search for that line break goes at most this
 * many bytes past the page's nominal end.
 */
export const LOOKAHEAD_BYTES = 2048;

/**
 * Splits long text into pages. Returns the actual start of the page that nominally starts at byte `at`: after
 * the next line break or, if none is near, at the next character boundary. The previous page ends by the same
 * rule, so no text is lost or repeated.
 */
export function pageBoundary(bytes: Uint8Array, at: number, encoding: string): number {
  const isWide = encoding.startsWith('utf-16');
  const step = isWide ? 2 : 1;
  const unitAt = (offset: number): number => {
    const [first = 0, second = 0] = bytes.subarray(offset, offset + step);
    return !isWide ? first : encoding === 'utf-16le' ? first | (second << 8) : (first << 8) | second;
  };
  const limit = Math.min(bytes.length, at + LOOKAHEAD_BYTES);
  for (let offset = at; offset < limit; offset += step) if (unitAt(offset) === 0x0a) return offset + step;

  const continues = (unit: number): boolean => (isWide ? (unit & 0xfc00) === 0xdc00 : (unit & 0xc0) === 0x80);
  let offset = at;
  while (offset < Math.min(limit, at + 3) && continues(unitAt(offset))) offset += step;
  return Math.min(offset, bytes.length);
}
