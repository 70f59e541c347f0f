import { readdir, readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { ROOT } from './run';

interface Notice {
  title: string;
  text: string;
}

/** The bundles hold other people's code, whose licences must travel with it. `modules` are the bundled files. */
export async function noticesFor(modules: readonly string[]): Promise<string> {
  const folders = modules.flatMap(
    (path) => /^[^\0]*node_modules[/\\](@[^/\\]+[/\\])?[^/\\]+/.exec(path)?.[0] ?? [],
  );
  const notices = await Promise.all(
    [...new Set(folders.map((folder) => resolve(ROOT, folder)))].map(noticeOf),
  );
  // Most licences differ only in whom they name, so each paragraph stands once.
  const paragraphs = new Map<string, string>();
  const withoutRepeats = ({ title, text }: Notice): string => {
    const kept = text.split(/\n\s*\n/).map((paragraph) => {
      const words = paragraph.replace(/\s+/g, ' ').trim();
      const first = paragraphs.get(words);
      if (first === undefined) paragraphs.set(words, title);
      return first === undefined || words.length < 120
        ? paragraph.trim()
        : `[As in ${first}: “${words.slice(0, 40)}…”]`;
    });
    return [title, ...kept].join('\n\n');
  };
  return notices
    .sort((a, b) => (a.title < b.title ? -1 : 1))
    .map(withoutRepeats)
    .join(`\n${'='.repeat(40)}\n`);
}

async function noticeOf(folder: string): Promise<Notice> {
  const read = (name: string): Promise<string> => readFile(join(folder, name), 'utf8');
  const { name, version, license } = JSON.parse(await read('package.json')) as Record<
    'name' | 'version' | 'license',
    string
  >;
  const files = (await readdir(folder)).filter((file) => /^(licen[sc]e|copying|notice)/i.test(file));
  return {
    title: `${name} ${version} (${license})`,
    text: (await Promise.all(files.map(read))).join('\n\n'),
  };
}
