import { isError } from '@shared/findings/finding';
import { type Artifact, type Fact, factsOf, type PackContent } from '@shared/package/pack-view';
import type { Verdict } from '@shared/trust/verdict';
import type { ByteSource } from '../../archive/byte-source';
import { MANIFEST } from '../../archive/layout';
import { artifactBasics } from '../artifact-package';
import { CHAIN_METHOD } from './hash-chain';
import type { BundleManifest } from './manifest-schema';

export function bundleContent(
  manifest: BundleManifest,
  file: (path: string) => ByteSource | undefined,
  { findings }: Verdict,
): PackContent {
  const {
    scope_ref,
    bundle_id,
    bundle_version,
    created_at,
    object_index,
    payload_index,
    hash_chain: chain,
    signing,
  } = manifest;
  const faulty = new Set(findings.filter(isError).map(({ location }) => location));
  const artifact = (
    { path, sha256 }: { path: string; sha256: string },
    facts: Fact[],
    type?: string,
  ): Artifact => ({
    ...artifactBasics(path, type),
    size: file(path)?.size ?? 0,
    digest: sha256,
    caption: null,
    controls: [],
    facts,
    digestState: path === MANIFEST ? 'unlisted' : faulty.has(path) ? 'mismatch' : 'verified',
    ...(!file(path) && { problem: 'It is missing from the bundle.' }),
  });
  const artifacts = [
    ...object_index.map((object) =>
      artifact(object, factsOf({ Object: object.id, 'Object type': object.type })),
    ),
    ...payload_index.map((payload) =>
      artifact(payload, factsOf({ Payload: payload.logical_id }), payload.mime),
    ),
  ];
  const signatures = signing.signatures.map((signature) => ({
    title: signature.signature_id,
    facts: factsOf({
      File: `signatures/${signature.path}`,
      Targets: signature.targets,
      Algorithm: signature.algorithm,
      'Stated signer': signature.signer_identity,
      'Stated time': signature.signed_at ?? signature.created_at,
      Canonicalization: signature.canonicalization,
      'Stated command': signature.verification_command,
    }),
  }));
  return {
    title: scope_ref,
    facts: factsOf({ 'Bundle id': bundle_id, Version: bundle_version, Created: created_at }),
    artifacts: [...new Map(artifacts.map((entry) => [entry.path, entry])).values()],
    sections: [
      {
        heading: 'Hash chain',
        caveat:
          chain.method === CHAIN_METHOD
            ? undefined
            : 'Not verified: the standard does not say how the head is computed.',
        entries: [
          {
            title: `hashes/${chain.path}`,
            facts: factsOf({
              Algorithm: chain.algorithm,
              Head: chain.head,
              Covers: chain.covers.length > 8 ? `${chain.covers.length} files` : chain.covers,
            }),
          },
        ],
      },
      {
        heading: 'Signature metadata',
        caveat: 'These are the bundle’s own statements. Exhibit never runs the command.',
        entries: signatures,
      },
    ],
  };
}
