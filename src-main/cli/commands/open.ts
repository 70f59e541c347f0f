import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { launchApp } from '../../runtime/launch';
import { printNote } from '../terminal';

export async function open(file: string | undefined): Promise<void> {
  // Every built file is two folders below the app's root.
  const root = fileURLToPath(new URL('../..', import.meta.url));
  process.exitCode = await launchApp(root, file === undefined ? [] : [resolve(file)], printNote);
}
