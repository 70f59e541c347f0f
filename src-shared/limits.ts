import { ExhibitError } from './errors';
import { fill, type Message, msg } from './language/message';
import { formatBytes, formatCount } from './text/wording';

const MiB = 2 ** 20;

/**
 * Limits on the size and complexity of the files that Exhibit reads. They are far above normal use. They keep
 * a malicious or broken file from exhausting memory or time.
 */
export const LIMITS = {
  jsonBytes: 64 * MiB,
  allJsonBytes: 256 * MiB,
  jsonDepth: 200,
  jsonValues: 5_000_000,
  xmlElements: 1_000_000,
  csvBytes: 16 * MiB,
  csvColumns: 1000,
  /**
   * The most lines in a CSV file. It is as high as Excel's row limit, because Excel also exports empty rows
   * that have only formatting.
   */
  csvLines: 2 ** 20,
  /** The largest Markdown or Gherkin file. Their parsers need far more memory than the text takes. */
  planTextBytes: 2 * MiB,
  planSheets: 1000,
  planCells: 5_000_000,
  planCharacters: 100_000_000,
  planMergedRanges: 2 ** 16,
  planMergedRows: 1_000_000,
  entries: 500_000,
  expandedBytes: 256 * 1024 * MiB,
  imagePixels: 200_000_000,
  imageSide: 200_000,
  /** The largest image file that is read into memory. */
  imageBytes: 64 * MiB,
  /** The maximum width or height of a canvas, in pixels. Chromium leaves a larger canvas blank. */
  canvasSide: 65_535,
  pngChunks: 500_000,
  jpegScans: 100,
  recognisedPixels: 60_000_000,
  /**
   * The widest image in which text is recognised, because Tesseract stores coordinates as signed 16-bit
   * numbers.
   */
  recognisedWidth: 32_000,
  recognitionMinutes: 10,
  markdownBytes: 256 * 1024,
  markdownLines: 5000,
  markdownNesting: 32,
  markdownCells: 10_000,
  markdownInlineSteps: 20_000_000,
  /**
   * The largest package that is embedded in a web page. It is small because a browser keeps several copies of
   * the whole page in memory.
   */
  packageInPageBytes: 50 * MiB,
  signatureBytes: MiB,
  allSignatureBytes: 256 * MiB,
} as const;

/**
 * Throws if `bytes` exceeds `limit`. `tooLarge` is a message with a `{limit}` placeholder, or a name to use
 * in the default message.
 */
export function assertBytes(bytes: number, limit: number, tooLarge: Message | string): void {
  if (bytes <= limit) return;
  const message =
    typeof tooLarge === 'string'
      ? msg('The size of {name} is over the limit of {limit}.', { name: tooLarge })
      : tooLarge;
  throw limitExceeded(message, formatBytes(limit));
}

/** Throws if `count` exceeds `limit`. `tooMany` is a message with a `{limit}` placeholder. */
export function assertCount(count: number, limit: number, tooMany: Message): void {
  if (count > limit) throw limitExceeded(tooMany, formatCount(limit));
}

export function assertDepth(depth: number, name: string): void {
  if (depth <= LIMITS.jsonDepth) return;
  throw limitExceeded(
    msg('The nesting of {name} is over the limit of {limit} levels.', { name }),
    formatCount(LIMITS.jsonDepth),
  );
}

function limitExceeded(message: Message, limit: string): ExhibitError {
  return new ExhibitError('invalid', 'limit-exceeded', fill(message, { limit }));
}
