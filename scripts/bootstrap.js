// Runs on plain Node in a fresh clone: installs the dependencies if needed, and then runs tasks.ts.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const root = join(import.meta.dirname, '..');
const stamp = join(root, 'node_modules', '.exhibit-installed');
const wanted = createHash('sha256')
  .update(readFileSync(join(root, 'package-lock.json')))
  .digest('hex');

// npm runs `prepare` at the end of `npm ci` and `npm install`. The dependencies are then already installed.
const hasJustInstalled =
  ['ci', 'install'].includes(process.env.npm_command ?? '') && existsSync(join(root, 'node_modules', 'tsx'));
if (hasJustInstalled) writeFileSync(stamp, wanted);

if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== wanted) {
  // Under `npm install -g`, the install below would inherit global mode. These settings keep it local.
  const env = {
    ...process.env,
    npm_config_global: 'false',
    npm_config_location: 'project',
    npm_config_dry_run: 'false',
  };
  // Use `npm ci` only for the first installation, because it deletes and reinstalls everything. If the stamp
  // file exists, an earlier installation completed, and `npm install` only has to update it.
  const command = existsSync(stamp) ? ['install', '--no-save', '--no-audit'] : ['ci'];
  rmSync(stamp, { force: true });
  const args = [...command, '--include=dev', '--ignore-scripts', '--loglevel=error'];
  const { status } = spawnSync('npm', args, {
    cwd: root,
    env,
    stdio: 'inherit',
    shell: process.platform === 'win32',
  });
  if (status !== 0) process.exit(status ?? 1);
  writeFileSync(stamp, wanted);
}

process.chdir(root);
(await import('tsx/esm/api')).register();
await import(new URL('tasks.ts', import.meta.url).href);
