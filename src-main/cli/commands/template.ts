import { writeChunksAtomically } from '../../archive/disk/atomic-file';
import { starterTemplate } from '../../exchange/report/template/starter';
import type { OutputOptions } from '../options';
import { assertMayWrite } from '../package-access';

export async function template(flags: OutputOptions): Promise<void> {
  await assertMayWrite(flags);
  await writeChunksAtomically(flags.out, [await starterTemplate()]);
}
