import { quote } from '../text/wording';
import { type Caused, error, type OfFile, warning } from './definition';

const inManifest = ({ problem }: { problem: string }): string => `In the manifest, ${problem}.`;

/** About an Evidence Bundle. */
export const BUNDLE_FINDINGS = {
  path_escapes_root: error('form', ({ name }: OfFile) => `${quote(name)} leads outside the bundle.`),
  'path_escapes_root:link': error(
    'form',
    ({ name }: OfFile) => `${quote(name)} is a symbolic link that leads to no file in the bundle.`,
  ),
  special_file: error('form', ({ name }: OfFile) => `${quote(name)} is a device, a pipe or a socket.`),
  missing_directory: error('form', ({ name }: OfFile) => `The bundle has no ${name} folder.`),
  'missing_manifest:bundle': error('form', () => 'The bundle has no manifest.json at its root.'),
  'duplicate_keys:bundle': error(
    'ambiguity',
    ({ key }: { key: string }) => `manifest.json gives ${quote(key)} twice.`,
  ),
  missing_field: error('form', inManifest),
  'unknown_field:bundle': error('form', inManifest),
  invalid_field: error('form', inManifest),
  missing_file: error(
    'alteration',
    ({ name }: OfFile) => `${quote(name)} is named in the manifest, but is not in the bundle.`,
  ),
  chain_mismatch: error('alteration', () => 'The head of the hash chain does not match the indexes.'),
  'damaged_entry:bundle': error('damage', ({ cause }: Caused) => cause),
  'digest_mismatch:bundle': error(
    'alteration',
    ({ name }: OfFile) => `${quote(name)} does not match its digest: it, or the manifest, was altered.`,
  ),
  'size_mismatch:bundle': error(
    'alteration',
    ({ name, size, stated }: OfFile & { size: number; stated: number }) =>
      `${quote(name)} has ${size} bytes, not ${stated}.`,
  ),
  unlisted_file: warning(
    'addition',
    ({ name }: OfFile) => `${quote(name)} is in no index, so nothing vouches for it.`,
  ),
  signature_not_verified: warning(
    'trust',
    ({ name }: OfFile) => `${quote(name)}: signature present, not verified.`,
  ),
};
