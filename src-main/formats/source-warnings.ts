import { finding, type Finding } from '@shared/findings/finding';

/**
 * The names of the warning files that are added when a package with a problem is exported to the Evidence
 * Pack or Evidence Bundle format. The warning is a file because any tool shows a file name, and because in
 * both formats the signature covers the files.
 */
export const SOURCE_WARNING_FILES = {
  'source-altered': 'SOURCE-ALTERED.txt',
  'source-changed': 'SOURCE-CHANGED-SINCE-ATTESTED.txt',
  'source-rejected': 'SOURCE-REJECTED.txt',
  'source-unchecked': 'SOURCE-NOT-FULLY-CHECKED.txt',
} as const;

export type SourceWarning = keyof typeof SOURCE_WARNING_FILES;

/**
 * Returns a finding for each path whose file name is in `SOURCE_WARNING_FILES`. Such a file warns that an
 * Evidence Pack or Evidence Bundle was exported from a package with a problem. The folder is ignored, because
 * merging Evidence Packs moves these files into subfolders.
 */
export function* sourceFindings(paths: Iterable<string>): Generator<Finding> {
  const marks = new Map(
    Object.entries(SOURCE_WARNING_FILES).map(([mark, name]) => [name as string, mark as SourceWarning]),
  );
  for (const path of paths) {
    const mark = marks.get(path.slice(path.lastIndexOf('/') + 1));
    if (mark) yield finding(mark, {}, path);
  }
}
