// Caches OCR results. The text is as private as its picture, so it is kept in the user's own folder and never
// in a package.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { readdir, readFile, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { Rows } from '@shared/evidence/picture-text';
import { exhibitHome } from '../archive/disk/home';

const VERSION = 1;
const MAX_AGE_MS = 30 * 24 * 60 * 60_000;

const folder = (): string => join(exhibitHome(), 'text-cache');
/**
 * The digests of pictures that were redacted. Their text must not be cached by an OCR job that finishes
 * afterwards.
 */
const redacted = new Set<string>();
let cleanUp: Promise<void> | undefined;

/** Returns the cached text of a picture, or null if there is no entry that this version can use. */
export async function cachedText(sha256: string): Promise<Rows | null> {
  await (cleanUp ??= removeExpired().catch(() => undefined));
  try {
    const { version, rows } = JSON.parse(await readFile(join(folder(), sha256), 'utf8')) as {
      version: number;
      rows: Rows;
    };
    return version === VERSION ? rows : null;
  } catch {
    return null;
  }
}

export function cacheText(sha256: string, rows: Rows): void {
  if (redacted.has(sha256)) return;
  try {
    mkdirSync(folder(), { recursive: true, mode: 0o700 });
    writeFileSync(join(folder(), sha256), JSON.stringify({ version: VERSION, rows }), { mode: 0o600 });
  } catch {
    // Ignore the error: the picture's text is simply read again next time.
  }
}

export function forgetText(sha256: string): void {
  redacted.add(sha256);
  rmSync(join(folder(), sha256), { force: true });
}

async function removeExpired(): Promise<void> {
  for (const name of await readdir(folder()))
    if ((await stat(join(folder(), name))).mtimeMs < Date.now() - MAX_AGE_MS) await rm(join(folder(), name));
}
