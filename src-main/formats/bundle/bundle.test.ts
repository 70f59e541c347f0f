import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { makeBundle } from '../../testing/bundles';
import { hasSamples, sample } from '../../testing/files';
import { examine } from '../../testing/packs';
import { tool } from '../../testing/tools';

describe('an Evidence Bundle', () => {
  test.for(['bundle', 'minimal', 'annex-iv'])(
    '%s is valid as a folder and as a ZIP, and its signature is not called verified',
    async (name, { skip }) => {
      skip(name !== 'bundle' && !hasSamples, 'The sample is absent.');
      const folder = name === 'bundle' ? makeBundle() : sample(`bundle/${name}`);
      execFileSync(tool('zip'), ['-qr', 'bundle.zip', name], { cwd: dirname(folder) });
      for (const path of [folder, join(folder, 'manifest.json'), join(dirname(folder), 'bundle.zip')]) {
        const findings = [
          { severity: 'warning', message: expect.stringContaining('signature present, not verified') },
        ];
        expect((await examine(path)).verdict).toMatchObject({
          ok: true,
          format: 'bundle',
          findings,
          attestations: [],
        });
      }
    },
  );

  test.each([
    ['has no hashes/ folder', (_, at) => rmSync(at('hashes'), { recursive: true })],
    ['“signatures/manifest.sig” is named in the manifest', (_, at) => rmSync(at('signatures/manifest.sig'))],
    ['does not match its digest', (_, at) => writeFileSync(at('payloads/root.json'), '{}')],
    ['has 17 bytes, not 1', (manifest) => (manifest.payload_index[0].size = 1)],
    [
      'symbolic link',
      (_, at) => (
        renameSync(at('payloads/root.json'), at('../outside')),
        symlinkSync(at('../outside'), at('payloads/root.json'))
      ),
    ],
    ['payload_index[0].path is not valid', (manifest) => (manifest.payload_index[0].path = '../outside')],
    ['hash_chain.path is not valid', (manifest) => (manifest.hash_chain.path = '/etc/passwd')],
    ['object_index[0].sha256 is not valid', (manifest) => (manifest.object_index[0].sha256 = 'AB')],
    ['must list manifest.json and objects/index.json', (manifest) => manifest.hash_chain.covers.pop()],
    ['manifest.json among its targets', (manifest) => (manifest.signing.signatures = [])],
    ['scope_ref is not valid', (manifest) => (manifest.scope_ref = '001')],
    ['bundle_id is missing', (manifest) => delete manifest.bundle_id],
    ['extra is not a field', (manifest) => (manifest.extra = 1)],
  ])('is refused with: %s', async (message, change) => {
    const folder = makeBundle();
    const at = (path) => join(folder, path);
    const manifest = JSON.parse(readFileSync(at('manifest.json'), 'utf8'));
    manifest.signing.signatures[0].verification_command = `touch ${at('ran')}`;
    change(manifest, at);
    writeFileSync(at('manifest.json'), JSON.stringify(manifest));
    expect((await examine(folder)).verdict.findings).toContainEqual(
      expect.objectContaining({ severity: 'error', message: expect.stringContaining(message) }),
    );
    expect(existsSync(at('ran'))).toBe(false);
  });
});
