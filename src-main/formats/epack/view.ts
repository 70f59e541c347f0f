import { type Artifact, factsOf, type PackContent, type PackSection } from '@shared/package/pack-view';
import type { Verdict } from '@shared/trust/verdict';
import { MANIFEST } from '../../archive/layout';
import { artifactBasics } from '../artifact-package';
import { type EmbeddedArtifact, embeddedOf, type PackManifest } from './manifest-schema';

/** Only for a pack that has passed, so every digest in it has been checked. */
export function packContent(
  { manifest, digest }: { manifest: PackManifest; digest: string },
  verdict: Verdict,
): PackContent {
  const { stream, generated_at, pack_digest, profile, profiles, overlays, profile_lock, sources, artifacts } =
    manifest;
  const references = artifacts.filter((artifact) => artifact.type === 'reference');
  const sections: PackSection[] = [
    {
      heading: 'Sources',
      entries: sources.map(({ name, version, source, commit, binary_digest, artifacts: count }) => ({
        title: name,
        facts: factsOf({
          Version: version,
          Repository: source,
          Commit: commit,
          'Binary digest': binary_digest,
          Artifacts: count,
        }),
      })),
    },
    {
      heading: 'References',
      caveat: 'These documents are kept elsewhere. Exhibit has not fetched or verified them.',
      entries: references.map(({ name, uri, access, digest: stated, controls, metadata = {} }) => ({
        title: name,
        link: uri,
        facts: factsOf({
          Access: access.policy.replace('nda', 'NDA').replaceAll('_', ' '),
          Controls: controls,
          'Stated digest': stated,
          Document: metadata.document_type,
          Issuer: metadata.issuer,
          From: metadata.period_start,
          To: metadata.period_end,
          Expires: metadata.expires_at,
        }),
      })),
    },
    provenanceSection(manifest, verdict),
  ];
  return {
    title: stream,
    facts: factsOf({
      Generated: generated_at,
      'Pack digest': pack_digest,
      'Manifest digest': digest,
      'Profile (not evaluated)': profile,
      'Profiles (not evaluated)': profiles?.map(profileName),
      Overlays: overlays?.map(profileName),
      'Profile lock': profile_lock,
    }),
    artifacts: embeddedOf(manifest).map(artifactOf),
    sections: sections.filter(({ entries }) => entries.length > 0),
  };
}

function profileName(profile: string | { source: string; digest?: string }): string {
  if (typeof profile === 'string') return profile;
  return profile.digest === undefined ? profile.source : `${profile.source} (${profile.digest})`;
}

function artifactOf(artifact: EmbeddedArtifact): Artifact {
  const {
    path,
    content_type,
    size,
    digest,
    display_name,
    controls = [],
    description,
    collected_at,
    schema,
    semantic_type,
    metadata,
  } = artifact;
  return {
    ...artifactBasics(path, content_type),
    size,
    digest: digest.slice('sha256:'.length),
    caption: display_name ?? null,
    controls,
    facts: factsOf({
      Description: description,
      Collected: collected_at,
      Schema: schema,
      'Semantic type': semantic_type,
      Metadata: metadata,
    }),
    digestState: 'verified',
  };
}

function provenanceSection({ provenance }: PackManifest, { attestations }: Verdict): PackSection {
  const isVouchedFor = attestations.some(
    ({ subject, status }) => subject === MANIFEST && status === 'trusted',
  );
  const origin = provenance && {
    title: provenance.type === 'merged' ? 'Merged pack' : 'Single pack',
    facts: factsOf({ Merged: provenance.merged_at, By: provenance.merged_by }),
  };
  const sources = (provenance?.source_packs ?? []).map(
    ({ stream, artifacts, pack_digest, manifest_digest }) => ({
      title: stream,
      facts: factsOf({
        Artifacts: artifacts,
        'Pack digest': pack_digest,
        'Manifest digest': manifest_digest,
      }),
    }),
  );
  return {
    heading: 'Provenance',
    caveat: isVouchedFor
      ? undefined
      : 'Unverified: nobody you trust has signed this pack, so this is only its own claim.',
    entries: origin ? [origin, ...sources] : [],
  };
}
