import { ExhibitError } from './errors';

const MiB = 2 ** 20;

/** Far above real use; they keep a hostile or broken file from exhausting memory or time. */
export const LIMITS = {
  jsonBytes: 64 * MiB,
  allJsonBytes: 256 * MiB,
  jsonDepth: 200,
  entries: 500_000,
  expandedBytes: 256 * 1024 * MiB,
  imagePixels: 200_000_000,
  markdownBytes: 256 * 1024,
  signatureBytes: MiB,
} as const;

export function limitExceeded(what: string, limit: string): ExhibitError {
  return new ExhibitError('invalid', 'limit-exceeded', `${what} is over the limit of ${limit}.`);
}
