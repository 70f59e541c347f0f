import { ExhibitError } from './errors';
import { formatBytes, formatCount } from './text/wording';

const MiB = 2 ** 20;

/** Far above real use; they keep a hostile or broken file from exhausting memory or time. */
export const LIMITS = {
  jsonBytes: 64 * MiB,
  allJsonBytes: 256 * MiB,
  jsonDepth: 200,
  jsonValues: 5_000_000,
  xmlElements: 1_000_000,
  csvBytes: 16 * MiB,
  csvColumns: 1000,
  entries: 500_000,
  expandedBytes: 256 * 1024 * MiB,
  imagePixels: 200_000_000,
  markdownBytes: 256 * 1024,
  markdownLines: 5000,
  markdownNesting: 32,
  markdownCells: 10_000,
  markdownInlineSteps: 20_000_000,
  /** A browser holds a page whole, in several copies. */
  packageInPageBytes: 50 * MiB,
  signatureBytes: MiB,
  allSignatureBytes: 256 * MiB,
} as const;

export function limitExceeded(what: string, limit: string): ExhibitError {
  return new ExhibitError('invalid', 'limit-exceeded', `${what} is over the limit of ${limit}.`);
}

export function assertBytes(bytes: number, limit: number, of: string): void {
  if (bytes > limit) throw limitExceeded(`The size of ${of}`, formatBytes(limit));
}

/** `things` is a plural, and says where they are: "entries in run.evp". */
export function assertCount(count: number, limit: number, things: string): void {
  if (count > limit) throw limitExceeded(`The number of ${things}`, formatCount(limit));
}
