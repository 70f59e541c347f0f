import { resolve } from 'node:path';
import { APP_ROOT } from '../../runtime/app-root';
import { launchApp } from '../../runtime/launch';
import { printNote } from '../terminal';

export async function open(file: string | undefined): Promise<void> {
  process.exitCode = await launchApp(APP_ROOT, file === undefined ? [] : [resolve(file)], printNote);
}
