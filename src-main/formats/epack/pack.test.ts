import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { hasSamples, sample } from '../../testing/files';
import { errorCodes, examine, makePack, packEntries, packManifest } from '../../testing/packs';

const plus = (...entries) => makePack([...packEntries(), ...entries]);
const withManifest = (change) =>
  makePack([
    ['manifest.json', change(JSON.stringify(packManifest({ 'artifacts/a': 'a' })))],
    ['artifacts/a', 'a'],
  ]);
const referring = (uri) =>
  makePack(
    packEntries({}, { artifacts: [{ type: 'reference', name: 'a', uri, access: { policy: 'public' } }] }),
  );
const patched = (path, change) => {
  const bytes = readFileSync(path);
  change(bytes);
  writeFileSync(path, bytes);
  return path;
};
const stored = (files) => makePack(packEntries(files).map((entry) => [...entry, { method: 0 }]));
const BOMB = { 'artifacts/zeros': Buffer.alloc(2 ** 23) };

test.skipIf(!hasSamples).each([
  ['sample', 3, 0],
  ['vendor-review', 7, 1],
])('%s.epack verifies', async (name, artifacts, references) => {
  const { verdict, content } = await examine(sample(`epack/${name}.epack`));
  expect(verdict).toMatchObject({ ok: true, findings: [] });
  expect(content.artifacts).toHaveLength(artifacts);
  expect(content.sections.flatMap(({ entries }) => entries).filter(({ link }) => link)).toHaveLength(
    references,
  );
});

test.each([
  ['R-016', 'dot_dot_segment', () => plus(['artifacts/../../evil', 'x'])],
  ['R-017', 'leading_slash', () => plus(['/evil', 'x'])],
  [
    'R-011',
    'invalid_utf8',
    () =>
      patched(plus(['artifacts/QQ', 'x']), (bytes) =>
        [0, 1].forEach(() => bytes.writeUInt16LE(0xffff, bytes.indexOf('QQ'))),
      ),
  ],
  ['R-021', 'invalid_directory_entry', () => plus(['artifacts/folder/', 'content'])],
  ['R-022', 'invalid_directory_entry', () => plus(['artifacts/folder/', '', { mode: 0o100644 }])],
  ['R-054', 'symlink_not_allowed', () => plus(['artifacts/link', '/etc/passwd', { mode: 0o120777 }])],
  ['R-055', 'special_file_not_allowed', () => plus(['artifacts/device', '', { mode: 0o020644 }])],
  ['R-057', 'apple_metadata_not_allowed', () => makePack(packEntries({ 'artifacts/._a': 'x' }))],
  ['R-059', 'duplicate_path', () => plus(['artifacts/a.json', '{"a":1}'])],
  ['R-034', 'duplicate_path', () => makePack(packEntries({ 'artifacts/a': 'x', 'artifacts/A/b': 'y' }))],
  ['R-034', 'duplicate_path', () => makePack(packEntries({ 'artifacts/a/b/c': 'x', 'artifacts/a/B': 'y' }))],
  ['R-018', 'path_too_long', () => makePack(packEntries({ [`artifacts/${'é/'.repeat(77)}a`]: 'x' }))],
  ['R-051', 'compression_ratio_exceeded', () => makePack(packEntries(BOMB))],
  [
    'R-053',
    'damaged_entry',
    () =>
      patched(makePack(packEntries(BOMB)), (bytes) =>
        bytes.writeUInt32LE(9, bytes.lastIndexOf('PK\x01\x02') + 24),
      ),
  ],
  [
    'R-035',
    'digest_mismatch',
    () => makePack([...packEntries().slice(0, 2), ['artifacts/a.json', '{"a":2}']]),
  ],
  ['R-036', 'size_mismatch', () => withManifest((text) => text.replace('"size":1', '"size":2'))],
  [
    'R-050',
    'pack_digest_mismatch',
    () => makePack(packEntries(undefined, { pack_digest: packManifest().pack_digest })),
  ],
  [
    'R-025',
    'duplicate_keys',
    () => withManifest((text) => text.replace('"size":1', '"size":1,"metadata":{"a":[{"b":1,"b":2}]}')),
  ],
  [
    'R-026',
    'invalid_number',
    () => withManifest((text) => text.replace('"size":1', '"size":1,"metadata":{"a":1e999}')),
  ],
  [
    'R-027a',
    'unknown_field',
    () => withManifest((text) => text.replace('"size":1', '"size":1,"__proto__":1')),
  ],
  ['R-028b', 'invalid_profile', () => makePack(packEntries({}, { profile: '' }))],
  ['R-028c', 'invalid_overlays', () => makePack(packEntries({}, { overlays: [''] }))],
  ['R-028d', 'missing_digest', () => makePack(packEntries({}, { profile_lock: [{ id: 'a' }] }))],
  ['R-041', 'loopback_rejected', () => referring('https://0x7f.1/')],
  ['R-041', 'loopback_rejected', () => referring('https://[::ffff:127.0.0.1]/')],
  ['R-041', 'private_network_rejected', () => referring('https://[2002:a00:1::]/')],
])('%s, %s: the pack is rejected, and shows none of its content', async (rule, code, make) => {
  const { verdict, content } = await examine(make());
  expect(verdict.findings).toContainEqual(
    expect.objectContaining({ severity: 'error', code, message: expect.stringContaining(rule) }),
  );
  expect(content).toBeNull();
});

test.each([
  ['artifact_too_large', { maxArtifactSize: 2 ** 20 }, { 'artifacts/a': Buffer.alloc(2 ** 20 + 1) }],
  ['pack_too_large', { maxPackSize: 10 * 2 ** 20 }, { ...BOMB, 'artifacts/b': BOMB['artifacts/zeros'] }],
  [
    'too_many_artifacts',
    { maxArtifactCount: 100 },
    Object.fromEntries(Array.from({ length: 101 }, (_, at) => [`artifacts/${at}`, ''])),
  ],
])('%s follows its setting', async (code, limits, files) => {
  const path = stored(files);
  expect([await errorCodes(path), await errorCodes(path, { limits })]).toEqual([[], [code]]);
});

test('the reference tool’s fields and the reserved ones are accepted', async () => {
  const extra = {
    sources: [{ name: 'a', artifacts: ['artifacts/a.json'] }],
    profile: 'a/b@v1',
    overlays: ['c'],
    profile_lock: [{ id: 'c', digest: packManifest().pack_digest }],
  };
  expect(await errorCodes(makePack(packEntries(undefined, extra)))).toEqual([]);
});

test('profiles and overlays as the reference tool writes them are valid, and shown', async () => {
  const digest = `sha256:${'a'.repeat(64)}`;
  const extra = { profiles: [{ source: 'soc2@v1', digest }], overlays: [{ source: 'local.yaml' }] };
  const { verdict, content } = await examine(makePack(packEntries(undefined, extra)));
  expect(verdict.findings).toEqual([]);
  expect(Object.fromEntries(content.facts)).toMatchObject({
    'Profiles (not evaluated)': `soc2@v1 (${digest})`,
    Overlays: 'local.yaml',
  });
});
