import { ExhibitError } from '@shared/errors';
import { describeFinding, isError } from '@shared/findings/finding';
import { FORMAT_LABELS, type PackContent } from '@shared/package/pack-view';
import { formatBytes } from '@shared/text/wording';
import { checkedContent } from '../archive/checked-content';
import { writeFolder } from '../archive/disk/folder-writer';
import type { ArtifactPackage } from '../formats/artifact-package';
import { SOURCE_WARNING_FILES } from '../formats/source-warnings';
import { trustFor, type VerifyOptions } from '../workspace/verification';
import type { OutputOptions } from './options';
import { plural } from './plural';
import { print, printJson, printNote, withProgress } from './terminal';

/** Returns the content of an Evidence Pack or an Evidence Bundle. Throws if it fails verification. */
async function verifiedContent(pack: ArtifactPackage, flags: VerifyOptions): Promise<PackContent> {
  const { verdict, content } = await withProgress('Verifying', async (task) =>
    pack.verify(await trustFor(flags), task),
  );
  const [fault, ...others] = verdict.findings.filter(isError);
  for (const mark of verdict.findings.filter(({ kind }) => kind in SOURCE_WARNING_FILES))
    printNote(describeFinding(mark));
  if (content && !fault) return content;
  const more = others.length > 0 ? ` (exhibit verify lists ${others.length} more)` : '';
  throw new ExhibitError(
    'invalid',
    fault?.code ?? 'invalid',
    `The ${FORMAT_LABELS[pack.format]} is rejected${more}: ${fault ? describeFinding(fault) : ''}`,
  );
}

export async function showPack(
  pack: ArtifactPackage,
  flags: VerifyOptions & { json?: boolean },
): Promise<void> {
  const { title, facts, artifacts, sections } = await verifiedContent(pack, flags);
  if (flags.json) {
    const listed = artifacts.map(({ path, type, size, caption, filename, controls, digest }) => ({
      path,
      type,
      size,
      caption,
      filename,
      controls,
      sha256: digest,
    }));
    return printJson({ format: pack.format, title, artifacts: listed });
  }
  print(`${title} (${FORMAT_LABELS[pack.format]}, ${plural(artifacts.length, 'artifact')})`);
  for (const [label, value] of facts) print(`${label}: ${value}`);
  print();
  for (const { path, type, size, controls } of artifacts)
    print(`${path}  (${[type, formatBytes(size), ...controls].join(', ')})`);
  for (const { heading, caveat, entries } of sections) {
    print();
    print(caveat ? `${heading}. ${caveat}` : heading);
    for (const entry of entries) {
      // The link's query string is hidden, because it may contain a token.
      print(`  ${entry.title}${entry.link ? `  ${entry.link.replace(/\?.*/s, '?…')}` : ''}`);
      for (const [label, value] of entry.facts) print(`    ${label}: ${value}`);
    }
  }
}

export async function extractPack(
  pack: ArtifactPackage,
  flags: VerifyOptions & OutputOptions,
): Promise<void> {
  const files = (await verifiedContent(pack, flags)).artifacts.flatMap(({ path, digest, digestState }) => {
    const content = pack.file(path);
    // The digest is checked again while writing, in case the file has changed since verification.
    return content
      ? { path, content: digestState === 'verified' ? checkedContent(content, digest, path) : content }
      : [];
  });
  await withProgress('Extracting', (task) =>
    writeFolder(flags.out, files, { ...task, overwrite: flags.force }),
  );
  print(`Extracted ${plural(files.length, 'file')} to ${flags.out}.`);
}
