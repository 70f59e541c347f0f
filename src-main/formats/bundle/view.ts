import { isError } from '@shared/findings/finding';
import { t } from '@shared/language/translate';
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
    ...(!file(path) && { problem: t('It is missing from the bundle.') }),
  });
  const artifacts = [
    ...object_index.map((object) =>
      artifact(object, factsOf({ [t('Object')]: object.id, [t('Object type')]: object.type })),
    ),
    ...payload_index.map((payload) =>
      artifact(payload, factsOf({ [t('Payload')]: payload.logical_id }), payload.mime),
    ),
  ];
  const signatures = signing.signatures.map((signature) => ({
    title: signature.signature_id,
    facts: factsOf({
      [t('File')]: `signatures/${signature.path}`,
      [t('Targets')]: signature.targets,
      [t('Algorithm')]: signature.algorithm,
      [t('Stated signer')]: signature.signer_identity,
      [t('Stated time')]: signature.signed_at ?? signature.created_at,
      [t('Canonicalization')]: signature.canonicalization,
      [t('Stated command')]: signature.verification_command,
    }),
  }));
  return {
    title: scope_ref,
    facts: factsOf({
      [t('Bundle id')]: bundle_id,
      [t('Version')]: bundle_version,
      [t('Created')]: created_at,
    }),
    artifacts: [...new Map(artifacts.map((entry) => [entry.path, entry])).values()],
    sections: [
      {
        heading: t('Hash chain'),
        caveat:
          chain.method === CHAIN_METHOD
            ? undefined
            : t('Not verified: the standard does not say how the head is computed.'),
        entries: [
          {
            title: `hashes/${chain.path}`,
            facts: factsOf({
              [t('Algorithm')]: chain.algorithm,
              [t('Head')]: chain.head,
              [t('Covers')]:
                chain.covers.length > 8
                  ? t('{count, plural, one {# file} other {# files}}', { count: chain.covers.length })
                  : chain.covers,
            }),
          },
        ],
      },
      {
        heading: t('Signature metadata'),
        caveat: t('These are the bundle’s own statements. Exhibit never runs the command.'),
        entries: signatures,
      },
    ],
  };
}
