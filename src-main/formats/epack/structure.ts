import { isUtf8 } from 'node:buffer';
import type { Finding } from '@shared/findings/finding';
import type { BreachKind } from '@shared/findings/pack-findings';
import { quote } from '@shared/text/wording';
import { MANIFEST } from '../../archive/layout';
import type { ZipEntry } from '../../archive/zip-entry';
import { checkPath } from './paths';
import { ARTIFACTS, ATTESTATION_SUFFIX, ATTESTATIONS, breach } from './rules';

const DOS_DIRECTORY = 0x10;
const [UNIX_DIRECTORY, UNIX_FILE] = [0o040000, 0o100000];

/** Everything that can be told from the ZIP's directory alone. */
export function* checkStructure(entries: readonly ZipEntry[], fileName: string): Generator<Finding> {
  if (!fileName.endsWith('.epack'))
    yield breach('R-001', 'invalid_extension', 'The name of a pack must end in .epack', fileName);
  const names = new Set<string>();
  for (const entry of entries) {
    if (names.has(entry.name))
      yield breach('R-049, R-059', 'duplicate_path', `${quote(entry.name)} is in the ZIP twice`, entry.name);
    names.add(entry.name);
    yield* checkEntry(entry);
    yield* checkPlacement(entry.name);
  }
  if (!names.has(MANIFEST)) {
    const isElsewhere = [...names].some(
      (name) => name.endsWith(`/${MANIFEST}`) && !name.startsWith(ARTIFACTS),
    );
    yield breach(
      'R-004',
      isElsewhere ? 'manifest_not_at_root' : 'missing_manifest',
      `The pack has no ${MANIFEST} at its root`,
    );
  }
  if (![...names].some((name) => name.startsWith(ARTIFACTS))) {
    yield breach('R-005', 'missing_artifacts_directory', `The pack has no ${ARTIFACTS} folder`, ARTIFACTS);
  }
}

function* checkEntry({
  name,
  rawName,
  kind,
  size,
  unixFileType,
  facts,
  isEncrypted,
}: ZipEntry): Generator<Finding> {
  const about = (rule: string, code: BreachKind, text: string): Finding =>
    breach(rule, code, `${quote(name)} ${text}`, name);
  const isDirectory = name.endsWith('/');
  if (!isUtf8(rawName)) yield about('R-011', 'invalid_utf8', 'is not named in UTF-8');
  yield* checkPath(isDirectory ? name.slice(0, -1) : name);
  if (isEncrypted) yield about('R-003', 'encrypted:pack', 'is encrypted');
  if (kind === 'symlink') yield about('R-054', 'symlink_not_allowed', 'is a symbolic link');
  if (kind === 'special') yield about('R-055', 'special_file_not_allowed', 'is a device, a pipe or a socket');
  if (isDirectory && size > 0) yield about('R-021', 'invalid_directory_entry', 'is a folder with content');
  const saysDirectory = unixFileType === UNIX_DIRECTORY || (facts.externalAttributes & DOS_DIRECTORY) !== 0;
  if (isDirectory ? unixFileType === UNIX_FILE : saysDirectory) {
    yield about(
      'R-022',
      'invalid_directory_entry',
      'is a folder by its name and a file by its attributes, or the reverse',
    );
  }
  if (/(^|\/)(__MACOSX\/|\._)/.test(name))
    yield about('R-057', 'apple_metadata_not_allowed', 'is a file that macOS adds when it zips a folder');
}

export function* checkPlacement(name: string): Generator<Finding> {
  const about = (rule: string, code: BreachKind, text: string): Finding =>
    breach(rule, code, `${quote(name)} ${text}`, name);
  if (name === MANIFEST || name === ATTESTATIONS || name.startsWith(ARTIFACTS)) return;
  const inside = name.slice(ATTESTATIONS.length);
  if (!name.startsWith(ATTESTATIONS)) {
    yield about('R-008', 'extra_top_level_entry', `is outside ${ARTIFACTS} and ${ATTESTATIONS}`);
    if (name.endsWith(ATTESTATION_SUFFIX))
      yield about('R-006', 'attestation_wrong_location', `belongs in ${ATTESTATIONS}`);
  } else if (inside.includes('/')) {
    yield about('R-006', 'attestation_not_direct_child', `is not directly in ${ATTESTATIONS}`);
  } else if (!inside.endsWith(ATTESTATION_SUFFIX) || inside === ATTESTATION_SUFFIX) {
    yield about('R-007', 'invalid_attestation_filename', `is not named NAME${ATTESTATION_SUFFIX}`);
  }
}
