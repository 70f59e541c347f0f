import { pipeline } from 'node:stream/promises';
import { createDeflateRaw } from 'node:zlib';
import { ExhibitError } from '@shared/errors';
import { essenceOf, isAlreadyCompressed } from '@shared/evidence/media-types';
import { describeFinding } from '@shared/findings/finding';
import { type Message, msg } from '@shared/language/message';
import { assertBytes, LIMITS } from '@shared/limits';
import type { TaskOptions } from '@shared/work/task';
import { bufferSource, type ByteSource } from '../../archive/byte-source';
import { type AtomicOptions, writeAtomically } from '../../archive/disk/atomic-file';
import { folderEntry, type PlannedEntry, writeZip } from '../../archive/disk/zip-writer';
import { MANIFEST } from '../../archive/layout';
import { mapConcurrently, mapPaced, pace } from '../../archive/pacing';
import { ZipEntry } from '../../archive/zip-entry';
import { DEFAULT_LIMITS } from './limits';
import { packDigest, readManifest } from './manifest';
import { embeddedOf, type PackManifest } from './manifest-schema';
import { collisionFinder } from './paths';
import { ARTIFACTS } from './rules';

const VALIDATION_BATCH_SIZE = 250;

export type PackDraft = Pick<PackManifest, 'stream' | 'sources' | 'artifacts' | 'provenance'>;

export function packTimestamp(date: Date = new Date()): string {
  return date.toISOString().replace(/\.\d+/, '');
}

/** Writes a pack whose artifacts `contentOf` supplies. Returns warnings to show to the user. */
export async function writePack(
  path: string,
  draft: PackDraft,
  contentOf: (path: string) => ByteSource | undefined,
  task?: TaskOptions,
): Promise<Message[]> {
  if (!path.endsWith('.epack'))
    throw new ExhibitError(
      'usage',
      'invalid_extension',
      msg('The name of a pack must end in .epack, which {path} does not.', { path }),
    );
  const { stream, ...rest } = draft;
  const manifest: PackManifest = {
    spec_version: '1.0',
    stream,
    generated_at: packTimestamp(),
    pack_digest: await packDigest(draft),
    ...rest,
  };
  await assertValid(manifest);
  const bytes = await encodeManifest(manifest);
  assertBytes(bytes.length, LIMITS.jsonBytes, MANIFEST);

  const artifacts = embeddedOf(manifest);
  const entries = await mapConcurrently(artifacts, 4, async ({ path: name, content_type }) => {
    await pace();
    task?.signal?.throwIfAborted();
    const content = contentOf(name);
    if (!content)
      throw new ExhibitError(
        'invalid',
        'missing_embedded_artifact',
        msg('There is no content for {name}.', { name }),
      );
    return planEntry(name, content, content_type);
  });

  await writeEntries(
    path,
    [await planEntry(MANIFEST, bufferSource(bytes)), folderEntry(ARTIFACTS), ...entries],
    task,
  );

  const { maxArtifactCount, maxArtifactSize, maxPackSize } = DEFAULT_LIMITS;
  const sizes = artifacts.map(({ size }) => size);
  const isLarge =
    sizes.length > maxArtifactCount ||
    sizes.some((size) => size > maxArtifactSize) ||
    sizes.reduce((a, b) => a + b, 0) > maxPackSize;
  return isLarge
    ? [
        msg(
          'The pack is over the default limits (100 MiB an artifact, 2 GiB and 10,000 artifacts in all): its readers must raise theirs.',
        ),
      ]
    : [];
}

/**
 * Encodes the manifest one artifact at a time, since encoding tens of thousands in one call would freeze the
 * window.
 */
async function encodeManifest({ artifacts, ...head }: PackManifest): Promise<Buffer> {
  const lines = await mapPaced(artifacts, (artifact, at) =>
    Buffer.from(`${at === 0 ? '' : ','}\n    ${JSON.stringify(artifact)}`),
  );
  const opening = JSON.stringify({ ...head, artifacts: [] }, null, 2).slice(0, -']\n}'.length);
  return Buffer.concat([Buffer.from(opening), ...lines, Buffer.from('\n  ]\n}\n')]);
}

/**
 * Throws if the manifest would fail the validation that Exhibit applies when it opens a pack. Artifacts are
 * validated in batches to keep the process responsive.
 */
async function assertValid(manifest: PackManifest): Promise<void> {
  const batches = Array.from(
    { length: 1 + Math.floor(manifest.artifacts.length / VALIDATION_BATCH_SIZE) },
    (_, at) => manifest.artifacts.slice(at * VALIDATION_BATCH_SIZE, (at + 1) * VALIDATION_BATCH_SIZE),
  );
  const collisionsOf = collisionFinder();
  const faults = await mapPaced(batches, (artifacts) => [
    ...readManifest(Buffer.from(JSON.stringify({ ...manifest, artifacts }))).findings,
    ...embeddedOf({ artifacts }).flatMap(({ path }) => collisionsOf(path)),
  ]);
  const [fault] = faults.flat();
  if (fault)
    throw new ExhibitError(
      'usage',
      fault.code,
      msg('The pack would not be valid: {cause}', { cause: describeFinding(fault) }),
    );
}

export function writeEntries(
  path: string,
  entries: PlannedEntry[],
  options?: TaskOptions & AtomicOptions,
): Promise<void> {
  return writeAtomically(path, (file) => writeZip(file, { entries }, options), options);
}

/**
 * Decides whether to copy, compress or store a ZIP entry of a pack. Pack readers reject an entry that expands
 * more than a hundredfold, so such content is stored uncompressed.
 */
export async function planEntry(name: string, content: ByteSource, type = ''): Promise<PlannedEntry> {
  // Stay 10% below the highest compression ratio that pack readers accept, because `compressedSize` may be an
  // estimate and the ZIP writer may compress slightly better.
  const isWithinRatio = (compressedSize: number): boolean =>
    content.size < 0.9 * DEFAULT_LIMITS.maxCompressionRatio * compressedSize;
  if (content instanceof ZipEntry)
    return isWithinRatio(content.metadata.compressedSize)
      ? { name, copy: content }
      : { name, content, compress: false };
  return {
    name,
    content,
    compress:
      !isAlreadyCompressed(essenceOf(type) ?? '') &&
      (isWithinRatio(2) || isWithinRatio(await deflatedSize(content))),
  };
}

async function deflatedSize(content: ByteSource): Promise<number> {
  let size = 0;
  await pipeline(content.chunks(), createDeflateRaw(), async (chunks: AsyncIterable<Buffer>) => {
    for await (const { length } of chunks) size += length;
  });
  return size;
}
