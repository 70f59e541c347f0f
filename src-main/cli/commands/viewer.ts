import { writeChunksAtomically } from '../../archive/disk/atomic-file';
import { bareViewer } from '../../exchange/viewer';
import type { OutputOptions } from '../options';
import { assertMayWrite } from '../sessions';

export async function viewer(flags: OutputOptions): Promise<void> {
  await assertMayWrite(flags);
  await writeChunksAtomically(flags.out, [await bareViewer()]);
}
