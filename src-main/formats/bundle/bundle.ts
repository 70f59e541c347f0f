import { posix } from 'node:path';
import { ExhibitError, isInvalid } from '@shared/errors';
import { parseJson } from '@shared/json';
import { assertBytes, LIMITS } from '@shared/limits';
import type { TaskOptions } from '@shared/task';
import { decodeUnicode } from '@shared/unicode-text';
import { errorFinding, type Finding, isError, verdictOf, warningFinding } from '@shared/verdict';
import { quote } from '@shared/wording';
import type { Archive, ArchiveEntry } from '../../archive/archive';
import { readAll, sha256 } from '../../archive/byte-source';
import { isFinderLitter, type Layout, layoutOf, MANIFEST } from '../../archive/layout';
import { type ArtifactPackage, digestsOf, type Examination, type Trust } from '../artifact-package';
import { schemaProblems } from '../schema-issues';
import { CHAIN_METHOD, chainFile, chainHead } from './hash-chain';
import { type BundleManifest, bundleSchema, FOLDERS, staysInside } from './manifest-schema';
import { verifySignatures } from './signatures';
import { bundleContent } from './view';

/** An open AIMO Evidence Bundle: a folder, or a ZIP of one. */
export class Bundle implements ArtifactPackage {
  readonly format = 'bundle';
  private readonly layout: Layout<ArchiveEntry>;

  constructor(private readonly archive: Archive) {
    this.layout = layoutOf(archive.entries);
  }

  readonly file = (path: string): ArchiveEntry | undefined => {
    const entry = this.layout.entries.get(posix.normalize(path));
    return entry?.kind === 'file' ? entry : undefined;
  };

  async examine(trust: Trust, task?: TaskOptions): Promise<Examination> {
    const structure = [...this.checkStructure()];
    const read = await this.readManifest();
    if (Array.isArray(read)) return { verdict: verdictOf('bundle', [...structure, ...read]), content: null };

    const { manifest, bytes } = read;
    const integrity = [...structure, ...(await this.checkFiles(manifest, bytes, task))];
    const signatures = await verifySignatures(manifest, bytes, this.file, !integrity.some(isError), trust);
    const verdict = verdictOf('bundle', [...integrity, ...signatures.findings], signatures.results);
    return {
      verdict,
      content: bundleContent(manifest, this.file, verdict),
      carriedKeys: signatures.carriedKeys,
    };
  }

  close(): Promise<void> {
    return this.archive.close();
  }

  private *checkStructure(): Generator<Finding> {
    yield* this.layout.findings.filter(isError);
    for (const { name, kind } of this.archive.entries) {
      if (!staysInside(name))
        yield errorFinding('path_escapes_root', `${quote(name)} leads outside the bundle.`, name);
      if (kind === 'symlink')
        yield errorFinding(
          'path_escapes_root',
          `${quote(name)} is a symbolic link that leads to no file in the bundle.`,
          name,
        );
      if (kind === 'special')
        yield errorFinding('special_file', `${quote(name)} is a device, a pipe or a socket.`, name);
    }
    const names = [...this.layout.entries.keys()];
    for (const folder of FOLDERS) {
      if (!names.some((name) => name.startsWith(folder)))
        yield errorFinding('missing_directory', `The bundle has no ${folder} folder.`, folder);
    }
  }

  private async readManifest(): Promise<{ manifest: BundleManifest; bytes: Buffer } | Finding[]> {
    const entry = this.file(MANIFEST);
    if (!entry)
      return [errorFinding('missing_manifest', `The bundle has no ${MANIFEST} at its root.`, MANIFEST)];
    try {
      assertBytes(entry.size, LIMITS.jsonBytes, MANIFEST);
      const bytes = await readAll(entry);
      const text = decodeUnicode(bytes);
      const [duplicate] = parseJson(text, MANIFEST).duplicateKeys;
      if (duplicate !== undefined)
        return [errorFinding('duplicate_keys', `${MANIFEST} gives ${quote(duplicate)} twice.`, MANIFEST)];
      const { data, error } = bundleSchema.safeParse(JSON.parse(text), { reportInput: true });
      if (data) return { manifest: data, bytes };
      const codes = { missing: 'missing_field', unknown: 'unknown_field', wrong: 'invalid_field' };
      return schemaProblems(error.issues).map(({ kind, text: problem }) =>
        errorFinding(codes[kind], `In the manifest, ${problem}.`, MANIFEST),
      );
    } catch (error) {
      if (!isInvalid(error)) throw error;
      return [errorFinding(error.code, error.message, MANIFEST)];
    }
  }

  private async checkFiles(manifest: BundleManifest, bytes: Buffer, task?: TaskOptions): Promise<Finding[]> {
    const { hash_chain: chain, signing } = manifest;
    const chainPath = `hashes/${chain.path}`;
    const indexed: { path: string; sha256: string; size?: number }[] = [
      ...manifest.object_index,
      ...manifest.payload_index,
    ];
    const named = new Set([
      ...indexed.map(({ path }) => path),
      chainPath,
      ...chain.covers,
      ...signing.signatures.flatMap(({ path, targets }) => [`signatures/${path}`, ...targets]),
    ]);
    const findings = [...named]
      .filter((path) => !this.file(path))
      .map((path) =>
        errorFinding(
          'missing_file',
          `${quote(path)} is named in the manifest, but is not in the bundle.`,
          path,
        ),
      );

    const isOurChain = chain.method === CHAIN_METHOD;
    if (isOurChain && chain.head !== chainHead(manifest))
      findings.push(
        errorFinding('chain_mismatch', 'The head of the hash chain does not match the indexes.', MANIFEST),
      );
    // A manifest may list itself, but cannot hold its own digest.
    const expected = [
      ...indexed.filter(({ path }) => path !== MANIFEST),
      ...(isOurChain
        ? [{ path: chainPath, sha256: sha256(chainFile(manifest, bytes)), size: undefined }]
        : []),
    ];
    const digests = await digestsOf(
      expected.flatMap(({ path }) => this.file(path) ?? []),
      task,
    );
    for (const { path, sha256: digest, size } of expected) {
      const entry = this.file(path);
      const actual = entry && digests.get(entry);
      if (actual instanceof ExhibitError) findings.push(errorFinding('damaged_entry', actual.message, path));
      else if (entry && actual !== digest)
        findings.push(
          errorFinding(
            'digest_mismatch',
            `${quote(path)} does not match its digest: it, or the manifest, was altered.`,
            path,
          ),
        );
      else if (entry && entry.size !== (size ?? entry.size))
        findings.push(
          errorFinding('size_mismatch', `${quote(path)} has ${entry.size} bytes, not ${size ?? 0}.`, path),
        );
    }

    const listed = new Set(indexed.map(({ path }) => posix.normalize(path)));
    for (const [name, { kind }] of this.layout.entries) {
      if (
        kind !== 'file' ||
        !/^(objects|payloads)\//.test(name) ||
        listed.has(name) ||
        isFinderLitter(name) ||
        name.endsWith('/.gitkeep')
      )
        continue;
      findings.push(
        warningFinding('unlisted_file', `${quote(name)} is in no index, so nothing vouches for it.`, name),
      );
    }
    return findings;
  }
}
