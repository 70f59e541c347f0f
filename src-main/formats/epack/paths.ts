import type { Finding } from '@shared/findings/finding';
import type { BreachKind } from '@shared/findings/pack-findings';
import { quote } from '@shared/text/wording';
import { breach } from './rules';

const MAX_PATH_BYTES = 240;
const MAX_SEGMENT_BYTES = 80;
const DEVICE = /^(con|prn|aux|nul|com[1-9]|lpt[1-9]) *(\.|$)/i;

type PathRule = [
  rule: string,
  code: BreachKind,
  text: string,
  isBroken: (path: string, segments: string[]) => boolean,
];

/** The first rule that a path breaks is the one reported. */
const RULES: PathRule[] = [
  ['R-016', 'empty_path', 'is empty', (path) => path === ''],
  ['R-009', 'invalid_utf8', 'is not valid UTF-8', (path) => !path.isWellFormed()],
  // eslint-disable-next-line no-control-regex
  ['R-010', 'control_char', 'has a control character', (path) => /[\x00-\x1f\x7f]/.test(path)],
  [
    'R-017',
    'invalid_path',
    'has a drive letter, a colon or a network prefix',
    (path) => /:|^[/\\]{2}/.test(path),
  ],
  ['R-015', 'backslash', 'has a backslash', (path) => path.includes('\\')],
  ['R-017', 'leading_slash', 'starts with a slash', (path) => path.startsWith('/')],
  ['R-016', 'trailing_slash', 'ends with a slash', (path) => path.endsWith('/')],
  ['R-016', 'empty_segment', 'has an empty segment', (_, segments) => segments.includes('')],
  ['R-016', 'dot_dot_segment', 'has a .. segment', (_, segments) => segments.includes('..')],
  ['R-016', 'dot_segment', 'has a . segment', (_, segments) => segments.includes('.')],
  ['R-014', 'path_not_nfc', 'is not in Unicode form NFC', (path) => path.normalize('NFC') !== path],
  [
    'R-018',
    'path_too_long',
    `is longer than ${MAX_PATH_BYTES} bytes`,
    (path) => Buffer.byteLength(path) > MAX_PATH_BYTES,
  ],
  [
    'R-019',
    'segment_too_long',
    `has a segment of over ${MAX_SEGMENT_BYTES} bytes`,
    (_, segments) => segments.some((segment) => Buffer.byteLength(segment) > MAX_SEGMENT_BYTES),
  ],
  [
    'R-020',
    'reserved_name',
    'has the name of a Windows device',
    (_, segments) => segments.some((segment) => DEVICE.test(segment)),
  ],
  [
    'R-020a',
    'invalid_path',
    'has a segment that ends in a dot or a space',
    (_, segments) => segments.some((segment) => /[. ]$/.test(segment)),
  ],
];

export function checkPath(path: string): Finding[] {
  const segments = path.split('/');
  const [rule, code, text] = RULES.find(([, , , isBroken]) => isBroken(path, segments)) ?? [];
  return rule && code ? [breach(rule, code, `The path ${quote(path)} ${text ?? ''}`, path)] : [];
}

/** Paths that would be one file on Windows, and files that are also the folder of another. */
export function checkCollisions(paths: readonly string[]): Finding[] {
  const canonical = (path: string): string => path.replace(/[. ]+(?=\/|$)/g, '').toLowerCase();
  const keys = paths
    .filter((path) => path.length <= MAX_PATH_BYTES)
    .map((path) => ({ path, key: canonical(path) }));
  const taken = new Set(['']);
  for (const { key } of keys) {
    for (
      let end = key.lastIndexOf('/');
      end > 0 && !taken.has(key.slice(0, end));
      end = key.lastIndexOf('/', end - 1)
    )
      taken.add(key.slice(0, end));
  }
  return keys.flatMap(({ path, key }) => {
    const isTaken = taken.has(key);
    taken.add(key);
    return isTaken
      ? breach(
          'R-034',
          'duplicate_path',
          `The path ${quote(path)} collides with another, ignoring letter case`,
          path,
        )
      : [];
  });
}
