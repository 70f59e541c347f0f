import { codeOf, ExhibitError } from '@shared/errors';
import type { ArtifactPackage } from '../formats/artifact-package';
import type { PackLimits } from '../formats/epack/limits';

/** Tries the native format first, so that the others' code is loaded only for a file that is not in it. */
export async function openAnyFormat<Evp>(
  path: string,
  openEvp: () => Promise<Evp>,
  limits?: Partial<PackLimits>,
): Promise<{ evp: Evp } | { pack: ArtifactPackage }> {
  try {
    return { evp: await openEvp() };
  } catch (error) {
    const mayBeAnother =
      (error instanceof ExhibitError && error.kind === 'invalid') || codeOf(error) === 'not-a-file';
    const pack = mayBeAnother
      ? await (await import('./artifact-packages')).openArtifactPackage(path, limits)
      : null;
    if (pack) return { pack };
    throw error;
  }
}
