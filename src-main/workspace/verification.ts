import type { TaskOptions } from '@shared/task';
import { type Verdict, verdictOf } from '@shared/verdict';
import { checkIntegrity, type EvpSnapshot } from '../formats/evp/integrity';

export async function verifySnapshot(
  snapshot: EvpSnapshot,
  options: TaskOptions & { keyFiles?: readonly string[] } = {},
): Promise<Verdict> {
  return verdictOf('evp', (await checkIntegrity(snapshot, options)).findings);
}
