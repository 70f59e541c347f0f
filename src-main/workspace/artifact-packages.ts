import { existsSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { ExhibitError, isInvalid } from '@shared/errors';
import { msg } from '@shared/language/message';
import type { SigstoreServices } from '@shared/trust/sigstore';
import type { TaskOptions } from '@shared/work/task';
import { isSameVersion } from '../archive/disk/disk-file';
import { openFolder } from '../archive/disk/folder-reader';
import { openZip } from '../archive/disk/zip-file';
import { MANIFEST } from '../archive/layout';
import { Bundle } from '../formats/bundle/bundle';
import { FOLDERS } from '../formats/bundle/manifest-schema';
import { packLimits, type PackLimits } from '../formats/epack/limits';
import { Pack } from '../formats/epack/pack';
import { otherFormatOf } from '../formats/other-format';
import { changedOnDisk, realPathOf } from './package-file';
import { PackageLock, readOnlyError } from './package-lock';
import { readSettings } from './settings';

/**
 * Opens an Evidence Pack or an Evidence Bundle, detected by its content, and returns null for anything else.
 * If `path` is a bundle's manifest file, the folder that contains it is opened.
 */
export async function openArtifactPackage(
  path: string,
  limits: Partial<PackLimits> = {},
): Promise<Pack | Bundle | null> {
  const folder = basename(path) === MANIFEST ? dirname(path) : path;
  if ((await stat(folder).catch(() => null))?.isDirectory()) {
    const looksLikeBundle = [MANIFEST, ...FOLDERS].some((name) => existsSync(join(folder, name)));
    return looksLikeBundle ? new Bundle(await openFolder(folder)) : null;
  }
  const chosen = packLimits((await readSettings()).packLimits, limits);
  const zip = await openZip(path).catch((error: unknown) => {
    if (!isInvalid(error) || !path.endsWith('.epack')) throw error;
    throw new ExhibitError('invalid', 'invalid_zip_format', `R-001: ${error.message}`);
  });
  const format = await otherFormatOf(zip);
  if (format === null) await zip.close();
  return format && (format === 'epack' ? new Pack(zip, chosen) : new Bundle(zip));
}

export async function openPack(path: string, limits?: Partial<PackLimits>): Promise<Pack> {
  const opened = await openArtifactPackage(path, limits);
  if (opened instanceof Pack) return opened;
  await opened?.close();
  throw new ExhibitError(
    'usage',
    'not-a-pack',
    msg('{name} is not an Evidence Pack.', { name: basename(path) }),
  );
}

export interface SignOptions extends TaskOptions {
  services: SigstoreServices;
  obtainToken: () => Promise<string>;
  waitMs?: number;
  limits?: Partial<PackLimits>;
  /**
   * The manifest digest of the Evidence Pack that the signer was shown. Signing fails if the file on disk has
   * a different one.
   */
  seenDigest?: string;
}

/** Signs a pack in place, under the same kind of lock as an Evidence Package. Returns the signer's identity. */
export async function signPackFile(path: string, options: SignOptions): Promise<string> {
  const realPath = await realPathOf(path, 'read');
  const lock = await PackageLock.acquire(realPath, options.waitMs);
  if (!(lock instanceof PackageLock)) throw readOnlyError(realPath, lock);
  let pack: Pack | undefined;
  try {
    const { zip } = (pack = await openPack(realPath, options.limits));
    if (options.seenDigest !== undefined && (await pack.validManifest(options)).digest !== options.seenDigest)
      throw changedOnDisk(path);
    const beforeReplace = async (): Promise<void> => {
      if (!isSameVersion(zip.source.stats, await stat(realPath, { bigint: true }))) throw changedOnDisk(path);
    };
    const { signPack } = await import('../formats/epack/sign');
    return await signPack(pack, options.obtainToken, options.services, { ...options, beforeReplace });
  } finally {
    await pack?.close();
    lock.release();
  }
}
