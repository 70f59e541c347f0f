import { join } from 'node:path';
import { APP_ROOT, UNPACKED_ROOT } from '../runtime/app-root';

export const PRELOAD = join(APP_ROOT, 'dist', 'node', 'preload.cjs');
export const RENDERER_FOLDER = join(APP_ROOT, 'dist', 'renderer');

export function assetPath(name: string): string {
  return join(UNPACKED_ROOT, 'assets', name);
}
