import { lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ROOT } from './run';

/**
 * Under `npm install -g` of a git URL, npm prepares a temporary clone with a second `npm install`, which inherits
 * the global mode and so links that clone into place. The package would be unpacked through the link, and
 * deleted with the clone. This puts back the empty folder that the first npm expects.
 */
export function unlinkTemporaryClone(): void {
  const prefix = process.env.npm_config_global_prefix;
  if (!prefix || !basename(ROOT).startsWith('git-clone')) return;
  const installed = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'exhibit');
  const isLink = lstatSync(installed, { throwIfNoEntry: false })?.isSymbolicLink();
  if (!isLink || realpathSync(installed) !== realpathSync(ROOT)) return;
  unlinkSync(installed);
  mkdirSync(installed);
}
