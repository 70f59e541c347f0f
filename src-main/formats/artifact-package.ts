import mime from 'mime/lite';
import { ExhibitError, isInvalid } from '@shared/errors';
import { essenceOf, UNKNOWN_TYPE } from '@shared/evidence/media-types';
import type { Artifact, PackContent } from '@shared/package/pack-view';
import type { SigstoreIdentity } from '@shared/trust/sigstore';
import type { Verdict } from '@shared/trust/verdict';
import { progressCounter, type TaskOptions } from '@shared/work/task';
import { type ByteSource, sha256Of } from '../archive/byte-source';
import { mapConcurrently } from '../archive/pacing';
import type { KeyRecord } from '../trust/key-record';

/** The trusted keys and Sigstore identities against which signatures are verified. */
export interface Trust {
  keys: readonly KeyRecord[];
  identities: readonly SigstoreIdentity[];
  /** If set, verification fails unless this identity has signed the Evidence Pack. */
  expected?: SigstoreIdentity;
  trustedRootFile?: string;
}

export interface VerificationResult {
  verdict: Verdict;
  /** Null if the package is too invalid for its content to be shown. */
  content: PackContent | null;
  carriedKeys?: KeyRecord[];
}

/**
 * An open Evidence Pack or Evidence Bundle. Only `verify` returns its list of contents, so that the contents
 * are never shown without a verification result.
 */
export interface ArtifactPackage {
  readonly format: 'epack' | 'bundle';
  verify(trust: Trust, task?: TaskOptions): Promise<VerificationResult>;
  file(path: string): ByteSource | undefined;
  close(): Promise<void>;
}

/**
 * Returns the id, media type and file name of a file in an Evidence Pack or Bundle, derived from its path and
 * its declared media type.
 */
export function artifactBasics(
  path: string,
  declaredType?: string,
): Pick<Artifact, 'id' | 'path' | 'type' | 'filename'> {
  const type =
    essenceOf(declaredType ?? '') ??
    mime.getType(path) ??
    (/\.(sha256|sig|asc)$/.test(path) ? 'text/plain' : UNKNOWN_TYPE);
  return { id: path, path, type, filename: path.slice(path.lastIndexOf('/') + 1) };
}

/** Returns the SHA-256 of each source, or the error that prevented reading it. */
export async function digestsOf(
  sources: readonly ByteSource[],
  task?: TaskOptions,
): Promise<Map<ByteSource, string | ExhibitError>> {
  const unique = [...new Set(sources)];
  const advance = progressCounter(
    unique.reduce((sum, { size }) => sum + size, 0),
    task,
  );
  const digests = await mapConcurrently(
    unique,
    4,
    async (source): Promise<[ByteSource, string | ExhibitError]> => {
      try {
        return [source, await sha256Of(source, advance)];
      } catch (error) {
        if (isInvalid(error)) return [source, error];
        throw error;
      }
    },
  );
  return new Map(digests);
}
