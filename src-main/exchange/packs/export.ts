import { ExhibitError } from '@shared/errors';
import type { TaskOptions } from '@shared/task';
import { mapPaced } from '../../archive/pacing';
import { writeBundle } from '../../formats/bundle/write';
import { ARTIFACTS } from '../../formats/epack/rules';
import { writePack } from '../../formats/epack/write';
import type { StoredCase } from '../../formats/evp/document';
import type { EvpSnapshot } from '../../formats/evp/integrity';
import { packageTitle } from '../../formats/evp/view';
import type { Signer } from '../../trust/key-record';
import type { OpenPgpSigner } from '../../trust/openpgp-signer';
import { VERSION } from '../../version';
import { exportedFiles } from './evp-files';

/** Returns notes for the user. The stream is the package's title unless one is given. */
export async function exportPack(
  snapshot: EvpSnapshot,
  cases: readonly StoredCase[],
  path: string,
  options: TaskOptions & { stream?: string },
): Promise<string[]> {
  const exported = await exportedFiles(snapshot, cases, options);
  const files = new Map(await mapPaced(exported, (file) => [ARTIFACTS + file.path, file] as const));
  const artifacts = await mapPaced(files, ([name, { sha256, content, type, title }]) => ({
    type: 'embedded' as const,
    path: name,
    digest: `sha256:${sha256}`,
    size: content.size,
    content_type: type,
    display_name: title?.toWellFormed(),
  }));
  const stream = options.stream ?? packageTitle(snapshot.document).toWellFormed();
  return writePack(
    path,
    { stream, sources: [{ name: 'exhibit', version: VERSION }], artifacts },
    (name) => files.get(name)?.content,
    options,
  );
}

export async function exportBundle(
  snapshot: EvpSnapshot,
  cases: readonly StoredCase[],
  path: string,
  signer: Signer | OpenPgpSigner,
  options: TaskOptions & { scope?: string },
): Promise<void> {
  if (!('signDetached' in signer))
    throw new ExhibitError(
      'usage',
      'wrong-scheme',
      `A bundle is signed with an OpenPGP key, which ${signer.record.name} is not.`,
    );
  await writeBundle(
    path,
    options.scope ?? 'SC-001',
    await exportedFiles(snapshot, cases, options),
    signer,
    options,
  );
}
