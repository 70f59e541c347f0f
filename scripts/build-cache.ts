import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { lock } from 'proper-lockfile';

/**
 * Paths that do not affect the build. All other files count as inputs, so that a new input cannot be
 * forgotten.
 */
const NOT_INPUTS =
  /^(\..*|node_modules|dist|release|test-results|e2e|src-main\/testing|[^/]+\.(evp|tgz))$|\.test\.tsx?$/;

/**
 * npm's record of the installed packages. The build depends on these, and they can differ from
 * `package-lock.json` until the next install.
 */
const INSTALLED_PACKAGES = 'node_modules/.package-lock.json';

function filesUnder(root: string, path: string, ignored?: RegExp): string[] {
  const stats = ignored?.test(path) ? undefined : statSync(join(root, path), { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.isFile() ? [path] : [];
  return readdirSync(join(root, path))
    .sort()
    .flatMap((name) => filesUnder(root, path ? `${path}/${name}` : name, ignored));
}

/** Hashes names, permissions and contents. Modification times are not used, since a copy can preserve them. */
function hashFiles(root: string, paths: string[]): string {
  const hash = createHash('sha256');
  for (const path of paths) {
    const { mode, size } = statSync(join(root, path));
    hash.update(`${path}\0${mode}\0${size}\0`).update(readFileSync(join(root, path)));
  }
  return hash.digest('hex');
}

/** Calls `build` to fill an empty `dist`, unless `dist` is exactly what the last build made from the same inputs. */
export async function buildIfChanged(root: string, build: () => Promise<void>): Promise<void> {
  const stamp = join(root, '.cache', 'build-stamp');
  const hashInputs = (): string =>
    hashFiles(root, [...filesUnder(root, '', NOT_INPUTS), ...filesUnder(root, INSTALLED_PACKAGES)]);
  const stampFor = (inputs: string): string => `${inputs} ${hashFiles(root, filesUnder(root, 'dist'))}`;

  mkdirSync(join(root, '.cache'), { recursive: true });
  // Take a lock, so that two builds cannot run at once. Otherwise one could mark the half-written output of
  // the other as up to date.
  const unlock = await lock(stamp, {
    realpath: false,
    retries: { retries: 1200, factor: 1, minTimeout: 500 },
  });
  try {
    const inputs = hashInputs();
    if (existsSync(stamp) && readFileSync(stamp, 'utf8') === stampFor(inputs)) return;
    rmSync(stamp, { force: true });
    rmSync(join(root, 'dist'), { recursive: true, force: true });
    await build();
    // Mark the build as up to date only if no input changed while it ran. Otherwise `dist` may have been
    // built from either the old or the new inputs.
    if (hashInputs() === inputs) writeFileSync(stamp, stampFor(inputs));
  } finally {
    await unlock();
  }
}
