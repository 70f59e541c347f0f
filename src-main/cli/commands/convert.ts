import type { Dialect } from '@shared/dialects';
import { ExhibitError } from '@shared/errors';
import { conversionLosses } from '../../formats/evp/conversion-losses';
import { Workspace } from '../../workspace/workspace';
import type { OutputOptions } from '../options';
import { assertMayWrite, saveOutput, using } from '../sessions';
import { print, printNote } from '../terminal';

export async function convert(
  file: string,
  options: Omit<OutputOptions, 'out'> & { out?: string; to: Dialect; dryRun?: boolean },
): Promise<void> {
  const { to, out, dryRun, wait } = options;
  if (!dryRun && out === undefined)
    throw new ExhibitError('usage', 'usage', 'Give --out FILE, or --dry-run.');
  const output = dryRun || out === undefined ? null : { ...options, out };
  if (output) await assertMayWrite(output);
  await using(await Workspace.openCopy(file, { waitMs: wait * 1000 }), async (workspace) => {
    const losses = conversionLosses(workspace.document, to);
    for (const loss of losses) (output ? printNote : print)(loss);
    if (!output && losses.length === 0) print('Nothing would be lost.');
    if (!output) return;
    workspace.apply([{ type: 'convert', dialect: to }]);
    await saveOutput(workspace, output);
  });
}
