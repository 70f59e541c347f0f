import chardet from 'chardet';
import { decodeAs, encodingFromBom, detectUtf16WithoutBom } from './unicode-text';

const SAMPLE_BYTES = 64 * 1024;
const WESTERN = 'windows-1252';

/** Detects the encoding of a text or of its start, and returns the name that TextDecoder uses. */
export function detectEncoding(bytes: Uint8Array): string {
  return (
    encodingFromBom(bytes) ??
    detectUtf16WithoutBom(bytes) ??
    (isUtf8(bytes) ? 'utf-8' : legacyEncoding(bytes))
  );
}

export function decodeText(bytes: Uint8Array): string {
  return decodeAs(detectEncoding(bytes), bytes);
}

function isUtf8(bytes: Uint8Array): boolean {
  // `bytes` may be only the start of a long text, cut off inside a character, which streaming mode tolerates.
  // Fewer bytes than a full sample are the whole text, which must end with a complete character.
  const stream = bytes.length >= SAMPLE_BYTES;
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes, { stream });
    return true;
  } catch {
    return mostlyUtf8(bytes);
  }
}

/**
 * Returns whether the bytes are mostly valid UTF-8. It tolerates a few invalid bytes, so that one stray byte
 * in a UTF-8 log does not garble every accented letter.
 */
function mostlyUtf8(bytes: Uint8Array): boolean {
  const text = decodeAs('utf-8', bytes.subarray(0, 16 * SAMPLE_BYTES));
  const count = (pattern: RegExp): number => text.length - text.replace(pattern, '').length;
  return count(/[\u0080-\ufffc]/g) > 4 * count(/\ufffd/g);
}

function legacyEncoding(bytes: Uint8Array): string {
  const start = Math.max(0, bytes.findIndex((byte) => byte >= 0x80) - 1024);
  const sample = bytes.subarray(start, start + SAMPLE_BYTES);
  const [best, second] = chardet.analyse(sample).filter(({ name }) => isLegacyAndDecodable(name));
  if (!best) return WESTERN;
  const name = new TextDecoder(best.name).encoding;
  // Detection is unreliable for text with only a few accented letters, which is usually Western European. So
  // accept a Central European encoding only if it is clearly ahead of the second-best guess.
  const isClearlyCentral = /1250|8859-2/.test(name) && best.confidence >= 20 + (second?.confidence ?? 20);
  return hasRunsOfHighBytes(sample) || isClearlyCentral ? name : WESTERN;
}

function isLegacyAndDecodable(name: string): boolean {
  try {
    return !new TextDecoder(name).encoding.startsWith('utf');
  } catch {
    return false;
  }
}

/**
 * Returns whether four non-ASCII bytes occur in a row. That suggests a non-Latin script, such as Cyrillic, in
 * which whole words consist of such bytes.
 */
function hasRunsOfHighBytes(bytes: Uint8Array): boolean {
  let run = 0;
  return bytes.some((byte) => (run = byte >= 0x80 ? run + 1 : 0) >= 4);
}
