import { realpath } from 'node:fs/promises';
import { basename, join, resolve, sep } from 'node:path';
import { essenceOf, UNKNOWN_TYPE } from '@shared/media-types';
import { quote } from '@shared/wording';
import { fileSource } from '../../archive/byte-source';
import type { PlannedItem } from './plan';

/** Reads the files that a report names. A report is input, so it must not be able to name any file on the machine. */
export class Attachments {
  readonly notes: string[] = [];

  /** `folders` are the report's own and the working folder. */
  constructor(private readonly folders: readonly string[]) {}

  async item(path: string, caption?: string, type?: string | null): Promise<PlannedItem[]> {
    const roots = await Promise.all(this.folders.map((folder) => realpath(folder)));
    const isInside = (candidate: string): boolean =>
      [...roots, ...this.folders].some((root) => candidate.startsWith(join(root, sep)));
    // Checked before it is touched, since even looking at a network path on Windows contacts its host.
    const candidates = this.folders
      .map((folder) => resolve(folder, path.replaceAll('\\', '/')))
      .filter(isInside);
    let cause =
      candidates.length > 0 ? 'was not found' : 'is outside the report’s folder and the working folder';
    for (const candidate of candidates) {
      const real = await realpath(candidate).catch(() => null);
      const content = real !== null && isInside(real) ? await fileSource(real).catch(() => null) : null;
      if (content) return [{ content, filename: basename(candidate), caption, type: declaredType(type) }];
      if (real !== null)
        cause = isInside(real) ? 'is not a file' : 'leads outside the report’s folder and the working folder';
    }
    this.notes.push(`The attachment ${quote(path.slice(-79))} ${cause}, and was left out.`);
    return [];
  }
}

/** Undefined where the report's word is of no use, so that the content decides. */
export function declaredType(type?: string | null): string | undefined {
  const essence = essenceOf(type ?? '');
  return essence === null || essence === UNKNOWN_TYPE ? undefined : essence;
}
