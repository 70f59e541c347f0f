import { join } from 'node:path';

/** Every built file is two folders below the app's root. */
const ROOT = join(import.meta.dirname, '..', '..');

export const PRELOAD = join(ROOT, 'dist', 'node', 'preload.cjs');
export const RENDERER_FOLDER = join(ROOT, 'dist', 'renderer');

export function assetPath(name: string): string {
  // Exhibit reads ranges from open files, which an asar archive cannot give it.
  return join(ROOT.replace(/app\.asar$/, 'app.asar.unpacked'), 'assets', name);
}
