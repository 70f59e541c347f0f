import { say } from '@shared/language/translate';
import { ExhibitError } from '@shared/errors';
import { describeFinding, isError } from '@shared/findings/finding';
import { msg } from '@shared/language/message';
import { t } from '@shared/language/translate';
import { UniqueNames } from '@shared/text/file-names';
import { type TaskOptions } from '@shared/work/task';
import { type ByteSource } from '../../archive/byte-source';
import { type Trust } from '../../formats/artifact-package';
import { embeddedOf, type PackManifest } from '../../formats/epack/manifest-schema';
import { type Pack } from '../../formats/epack/pack';
import { ARTIFACTS } from '../../formats/epack/rules';
import { type PackDraft, packTimestamp, writePack } from '../../formats/epack/write';
import { sourceFindings } from '../../formats/source-warnings';

type SourcePack = NonNullable<NonNullable<PackManifest['provenance']>['source_packs']>[number];

/**
 * Merges Evidence Packs, all of which must pass verification. Each pack's files go into a folder named after
 * its `stream` (the pack's name), and its attestations go into the new manifest's `provenance`. Returns notes
 * for the user.
 */
export async function mergePacks(
  packs: readonly Pack[],
  path: string,
  trust: Trust,
  options: TaskOptions & { stream?: string },
): Promise<string[]> {
  const folders = new UniqueNames();
  const contents = new Map<string, ByteSource | undefined>();
  const sourcePacks: SourcePack[] = [];
  const draft: PackDraft = { stream: '', sources: [], artifacts: [] };

  for (const pack of packs) {
    const { manifest, digest } = await pack.validManifest(options);
    const fault = (await pack.verify(trust, options)).verdict.findings.find(isError);
    if (fault)
      throw new ExhibitError(
        'invalid',
        fault.code,
        msg('Nothing was merged, because {path} is rejected: {cause}', {
          path: pack.zip.path,
          cause: describeFinding(fault),
        }),
      );
    const bundles = (await pack.attestationFiles()).flatMap(({ bundle }) =>
      'value' in bundle ? [bundle.value] : [],
    );
    const { stream, pack_digest, provenance } = manifest;
    const own = { stream, pack_digest, manifest_digest: digest, artifacts: embeddedOf(manifest).length };
    // If one of the Evidence Packs to merge is itself the result of a merge, its own sources and their
    // attestations are kept too.
    sourcePacks.push(
      bundles.length > 0
        ? { ...own, embedded_attestations: bundles as SourcePack['embedded_attestations'] }
        : own,
      ...(provenance?.source_packs ?? []),
    );

    const folder = folders.claim(stream.replaceAll('/', '-'));
    draft.sources.push(...manifest.sources.map(({ artifacts, ...source }) => source));
    for (const artifact of manifest.artifacts) {
      if (artifact.type === 'reference') {
        draft.artifacts.push(artifact);
        continue;
      }
      // Drop `semantic_type` and `metadata`, because the Evidence Pack reference tool rejects them as unknown
      // properties.
      const { semantic_type, metadata, ...portable } = artifact;
      const moved = `${ARTIFACTS}${folder}/${artifact.path.slice(ARTIFACTS.length)}`;
      contents.set(moved, pack.file(artifact.path));
      draft.artifacts.push({ ...portable, path: moved });
    }
  }

  const manifests = await Promise.all(packs.map(async (pack) => (await pack.validManifest()).manifest));
  const hadSemantics = manifests.some(
    (manifest) =>
      manifest.profile ??
      manifest.profiles ??
      manifest.overlays ??
      embeddedOf(manifest).find((artifact) => artifact.semantic_type ?? artifact.metadata),
  );
  const stream = options.stream ?? [...new Set(manifests.map((manifest) => manifest.stream))].join('+');
  const provenance = { type: 'merged', merged_at: packTimestamp(), source_packs: sourcePacks } as const;
  const notes = await writePack(
    path,
    { ...draft, stream, provenance },
    (name) => contents.get(name),
    options,
  );
  return [
    ...notes.map((note) => say(note)),
    ...[...sourceFindings(contents.keys())].map(({ location }) =>
      t('The merged pack holds {name}, so it will not show as intact.', { name: location }),
    ),
    ...(hadSemantics
      ? [t('Profiles, and the semantic types and metadata of artifacts, were left out.')]
      : []),
    t('The merged pack is not signed, so its provenance is unverified until you sign it.'),
  ];
}
