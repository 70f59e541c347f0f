import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { ROOT } from './run';

/** The bundles hold other people's code, whose licences must travel with it. `modules` are the bundled files. */
export async function writeNotices(modules: readonly string[]): Promise<void> {
  const folders = modules.flatMap(
    (path) => /^[^\0]*node_modules[/\\](@[^/\\]+[/\\])?[^/\\]+/.exec(path)?.[0] ?? [],
  );
  const notices = await Promise.all(
    [...new Set(folders.map((folder) => resolve(ROOT, folder)))].map(noticeOf),
  );
  await writeFile(
    join(ROOT, 'dist', 'THIRD-PARTY-NOTICES.txt'),
    notices.sort().join(`\n${'-'.repeat(80)}\n`),
  );
}

async function noticeOf(folder: string): Promise<string> {
  const read = (name: string): Promise<string> => readFile(join(folder, name), 'utf8');
  const { name, version, license } = JSON.parse(await read('package.json')) as Record<
    'name' | 'version' | 'license',
    string
  >;
  const files = (await readdir(folder)).filter((file) => /^(licen[sc]e|copying|notice)/i.test(file));
  return [`${name} ${version} (${license})`, ...(await Promise.all(files.map(read)))].join('\n\n');
}
