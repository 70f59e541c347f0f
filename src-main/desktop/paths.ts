import { join } from 'node:path';
import { APP_ROOT } from '../runtime/app-root';

export const PRELOAD = join(APP_ROOT, 'dist', 'node', 'preload.cjs');
export const RENDERER_FOLDER = join(APP_ROOT, 'dist', 'renderer');

export function assetPath(name: string): string {
  // Exhibit reads ranges from open files, which an asar archive cannot give it.
  return join(APP_ROOT.replace(/app\.asar$/, 'app.asar.unpacked'), 'assets', name);
}
