import type { Dialect } from '@shared/dialects';
import { conversionLosses } from '../../formats/evp/conversion-losses';
import { Workspace } from '../../workspace/workspace';
import type { OutputOptions } from '../options';
import { assertMayWrite, saveOutput, using } from '../sessions';
import { print, printNote } from '../terminal';

export async function convert(
  file: string,
  options: OutputOptions & { to: Dialect; dryRun?: boolean },
): Promise<void> {
  const { to, dryRun, wait } = options;
  if (!dryRun) await assertMayWrite(options);
  await using(await Workspace.openCopy(file, { waitMs: wait * 1000 }), async (workspace) => {
    const losses = conversionLosses(workspace.document, to);
    for (const loss of losses) (dryRun ? print : printNote)(loss);
    if (dryRun && losses.length === 0) print('Nothing would be lost.');
    if (dryRun) return;
    workspace.apply([{ type: 'convert', dialect: to }]);
    await saveOutput(workspace, options);
  });
}
