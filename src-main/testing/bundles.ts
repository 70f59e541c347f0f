import { join } from 'node:path';
import { folderWith } from './imports';
import { sha256 } from './zips';

const FILES = { 'objects/index.json': '{"objects":[]}', 'payloads/root.json': '{"report":"none"}' };

/** A folder that is a valid Evidence Bundle, written from the standard. Its signature is a placeholder. */
export function makeBundle() {
  const [index, payload] = Object.entries(FILES).map(([path, text]) => ({ path, sha256: sha256(text) }));
  const manifest = {
    bundle_id: '00000001-0000-4000-8000-000000000000',
    bundle_version: '1.0.0',
    created_at: '2026-03-02T10:14:07Z',
    scope_ref: 'SC-001',
    object_index: [{ id: 'index', type: 'index', ...index }],
    payload_index: [
      { logical_id: 'root', ...payload, mime: 'application/json', size: FILES[payload.path].length },
    ],
    hash_chain: {
      algorithm: 'sha256',
      head: sha256(''),
      path: 'chain.sha256',
      covers: ['manifest.json', index.path],
    },
    signing: {
      signatures: [
        {
          signature_id: 'SIG-001',
          path: 'manifest.sig',
          targets: ['manifest.json'],
          algorithm: 'unspecified',
        },
      ],
    },
  };
  const files = {
    ...FILES,
    'manifest.json': manifest,
    'hashes/chain.sha256': sha256(''),
    'signatures/manifest.sig': 'placeholder',
  };
  return join(
    folderWith(
      Object.fromEntries(Object.entries(files).map(([path, content]) => [`bundle/${path}`, content])),
    ),
    'bundle',
  );
}
