import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { delimiter, join } from 'node:path';

export const ROOT = join(import.meta.dirname, '..');

/** Runs a program with the project's tools on the path. If it fails, this process ends the same way. */
export function run(command: string, args: readonly string[], env: NodeJS.ProcessEnv = {}): void {
  const PATH = [join(ROOT, 'node_modules', '.bin'), process.env.PATH].join(delimiter);
  const { status, error } = spawnSync(command, args, {
    cwd: ROOT,
    stdio: 'inherit',
    env: { ...process.env, PATH, ...env },
    // On Windows the project's tools are batch files.
    shell: process.platform === 'win32' && !command.endsWith('.exe'),
  });
  if (error) console.error(`Cannot run ${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

/** Starts a script of `package.json`, and goes on. Resolves to its name if it fails. */
export async function startScript(name: string): Promise<string[]> {
  const options = { cwd: ROOT, stdio: 'inherit', shell: process.platform === 'win32' } as const;
  const [status] = (await once(spawn('npm', ['run', '--silent', name], options), 'exit')) as [number | null];
  return status === 0 ? [] : [name];
}
