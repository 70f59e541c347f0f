import { readdir, readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { type Supplement, SUPPLEMENTS } from './notice-supplements';
import { ROOT } from './run';

interface Notice {
  title: string;
  /** Who wrote the library, and where its source code is. */
  note: string;
  licences: string[];
}

interface Manifest {
  name: string;
  version: string;
  license?: string;
  licenses?: { type: string }[];
  author?: string | { name: string };
  repository?: string | { url: string };
}

/**
 * A licence text of at least this many characters is printed only once. Shorter texts, such as copyright
 * lines, are repeated for each library.
 */
const MIN_SHARED_LENGTH = 500;
/**
 * Matches where the terms of an MIT or ISC licence begin. The terms are the same for many libraries, whereas
 * the copyright lines above them differ.
 */
const START_OF_TERMS = /^(?=Permission is hereby granted, free|Permission to use, copy, modify, and\/or)/m;

/**
 * Returns the licence notices of the npm packages that the bundled files (`modules`) belong to.
 * Throws if a package has no licence text.
 */
export async function noticesFor(modules: readonly string[]): Promise<string> {
  const folders = modules.flatMap(
    (path) => /^[^\0]*node_modules[/\\](@[^/\\]+[/\\])?[^/\\]+/.exec(path)?.[0] ?? [],
  );
  const notices = await Promise.all(
    [...new Set(folders.map((folder) => resolve(ROOT, folder)))].map(packageNotices),
  );
  return format(notices.sort(([a], [b]) => (a.title < b.title ? -1 : 1)).flat());
}

/**
 * Joins the licence notices into one text. The terms of each licence are printed once and referred to after
 * that, because the browser viewer, which embeds this text, has a size limit.
 */
function format(notices: Notice[]): string {
  const printedUnder = new Map<string, string>();
  const sections = notices.map(({ title, note, licences }) => {
    const texts = licences
      .flatMap((text) => text.split(START_OF_TERMS))
      .map((text) => {
        const words = text.replace(/\s+/g, ' ').trim();
        const earlier = printedUnder.get(words);
        if (earlier !== undefined) return `[“${words.slice(0, 50)}…” is printed in full under ${earlier}.]`;
        if (words.length >= MIN_SHARED_LENGTH) printedUnder.set(words, title);
        return text.trimEnd();
      });
    return [title, note, ...texts].filter(Boolean).join('\n\n');
  });
  return `${sections.join(`\n\n${'='.repeat(40)}\n`)}\n`;
}

/** Returns the package's own notice, followed by one for each library that is built into it. */
async function packageNotices(folder: string): Promise<[Notice, ...Notice[]]> {
  const manifest = JSON.parse(await readText(folder, 'package.json')) as Manifest;
  const { name, version, license = manifest.licenses?.[0]?.type ?? 'see below' } = manifest;
  const supplements = SUPPLEMENTS[name] ?? [];
  const files = (await readdir(folder)).filter((file) => /^(licen[sc]e|copying|notice)/i.test(file));
  const licences = [
    ...(await Promise.all(files.map((file) => readText(folder, file)))),
    ...(await Promise.all(supplements.filter(({ library }) => !library).map(supplementTexts))).flat(),
  ].filter((text) => text.trim() !== '');
  if (licences.length === 0)
    throw new Error(`${name} has no licence text. Add one in scripts/notice-supplements.ts.`);
  // LGPL-3 is a list of additions to GPL-3, and requires a copy of both.
  if (license.includes('LGPL-3')) licences.push(await storedText('GPL-3'));

  const note = [
    ...(files.length === 0 ? authorLine(manifest) : []),
    ...(/GPL|MPL/.test(license) ? [sourceLine(manifest)] : []),
  ].join('\n');
  const builtIn = supplements
    .filter(({ library }) => library)
    .map(async (supplement) => ({
      title: `${supplement.library ?? ''}, built into ${name} ${version}`,
      note: supplement.note ?? '',
      licences: await supplementTexts(supplement),
    }));
  return [{ title: `${name} ${version} (${license})`, note, licences }, ...(await Promise.all(builtIn))];
}

function authorLine({ author }: Manifest): string[] {
  return author ? [`Author: ${typeof author === 'string' ? author : author.name}`] : [];
}

/**
 * Returns a line that says where a package's source code is. Copyleft licences require that users are told
 * where to get the source code.
 */
function sourceLine({ name, version, repository }: Manifest): string {
  const url = typeof repository === 'string' ? repository : repository?.url;
  if (!url) throw new Error(`${name} has a copyleft licence, but does not say where its source code is.`);
  return `Source code: ${url.replace(/^git\+/, '')} (version ${version})`;
}

function supplementTexts({ headers = [], files = [], texts = [] }: Supplement): Promise<string[]> {
  return Promise.all([
    ...headers.map(licenceComment),
    ...files.map((file) => readText(ROOT, 'node_modules', file)),
    ...texts.map(storedText),
  ]);
}

async function licenceComment(file: string): Promise<string> {
  const comments = (await readText(ROOT, 'node_modules', file)).match(/\/\*[^]*?\*\/|(^\/\/.*\n)+/gm);
  const comment = comments?.find((text) => /copyright|\(c\)/i.test(text));
  if (!comment) throw new Error(`${file} no longer states its licence in a comment.`);
  return comment;
}

function storedText(name: string): Promise<string> {
  return readText(ROOT, 'scripts', 'licences', `${name}.txt`);
}

function readText(...path: string[]): Promise<string> {
  return readFile(join(...path), 'utf8');
}
