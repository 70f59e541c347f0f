import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { atExit } from '../archive/exit-cleanup';
import { findRuntime } from './find-runtime';

/** Runs the desktop app until it ends, and returns its exit code. */
export async function launchApp(
  root: string,
  appArgs: string[],
  announce: (line: string) => void,
): Promise<number> {
  const { executable, args } = await findRuntime(root, announce);
  const { ELECTRON_RUN_AS_NODE, ...env } = process.env;
  const app = spawn(executable, [...args, ...appArgs], { env, stdio: 'inherit' });
  const withdraw = atExit(() => app.kill());
  const [code] = (await once(app, 'exit').finally(withdraw)) as [number | null];
  return code ?? 2;
}
