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

/** Whom the user trusts. */
export interface Trust {
  keys: readonly KeyRecord[];
  identities: readonly SigstoreIdentity[];
  /** A signer who must have signed. */
  expected?: SigstoreIdentity;
  trustedRootFile?: string;
}

export interface Examination {
  verdict: Verdict;
  /** Null for a package that is rejected outright. */
  content: PackContent | null;
  carriedKeys?: KeyRecord[];
}

/** An open Evidence Pack or Evidence Bundle. Its content is told only together with its verdict. */
export interface ArtifactPackage {
  readonly format: 'epack' | 'bundle';
  examine(trust: Trust, task?: TaskOptions): Promise<Examination>;
  file(path: string): ByteSource | undefined;
  close(): Promise<void>;
}

/** The parts of an artifact that follow from its path and its declared type. */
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

/** The SHA-256 of each source, or why it cannot be read. */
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
