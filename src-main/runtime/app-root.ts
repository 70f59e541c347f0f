import { join } from 'node:path';

/** Every built file is two folders below the app's root. */
export const APP_ROOT = join(import.meta.dirname, '..', '..');
