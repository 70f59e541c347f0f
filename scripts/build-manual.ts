import { cp, readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Heading, Nodes, Root } from 'mdast';
import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import Markdown from 'react-markdown';
import remarkGfm from 'remark-gfm';
import { visit } from 'unist-util-visit';
import { ROOT } from './run';

/** The pages of the manual that are for users, in reading order. Any other page in `docs` follows them. */
const FIRST_PAGES = [
  'tester',
  'plans',
  'reviewer',
  'customer',
  'trust',
  'cli',
  'install',
  'languages',
  'formats',
];
const STYLE_SHEETS = ['src-shared/document/tokens.css', 'scripts/manual.css'];

/**
 * Builds the user manual from `docs` into `outDir`, the renderer's output folder, from which the app serves
 * its files.
 */
export async function buildManual(outDir: string): Promise<void> {
  const docs = join(ROOT, 'docs');
  const styles = await Promise.all(STYLE_SHEETS.map((path) => readFile(join(ROOT, path), 'utf8')));
  await cp(join(docs, 'images'), join(outDir, 'assets'), { recursive: true });
  await writeFile(join(outDir, 'assets', 'manual.css'), styles.join('\n'));
  await writeFile(join(outDir, 'manual.html'), await manualHtml(docs));
}

/**
 * Returns all Markdown pages of a folder as one HTML document, because Exhibit's windows cannot navigate. The
 * style sheet shows only the page that the URL's fragment points into.
 */
export async function manualHtml(folder: string): Promise<string> {
  const found = (await readdir(folder)).flatMap((file) => /^.+(?=\.md$)/.exec(file) ?? []);
  const names = new Set([...FIRST_PAGES.filter((name) => found.includes(name)), ...found]);
  const pages = await Promise.all(
    [...names].map(async (name) => ({ name, source: await readFile(join(folder, `${name}.md`), 'utf8') })),
  );
  const links = pages.map(({ name, source }) =>
    createElement('a', { key: name, href: `#${name}` }, /^# (.+)/.exec(source)?.[1] ?? name),
  );
  const articles = pages.map(({ name, source }) =>
    createElement(
      'article',
      { key: name, id: name },
      createElement(Markdown, { remarkPlugins: [remarkGfm, [rewriteLinks, name]] }, source),
    ),
  );
  return [
    '<!doctype html><html lang="en"><meta charset="utf-8"><title>Exhibit Manual</title>',
    '<link rel="stylesheet" href="assets/manual.css">',
    renderToStaticMarkup(createElement('nav', null, links)),
    renderToStaticMarkup(createElement('main', null, articles)),
    '</html>',
  ].join('\n');
}

/** A remark plugin that turns `other.md#heading` into `#other.heading`, and gives headings those ids. */
function rewriteLinks(page: string): (tree: Root) => void {
  return (tree) =>
    visit(tree, (node) => {
      if (node.type === 'heading') node.data = { hProperties: { id: `${page}.${slugOf(node)}` } };
      else if (node.type === 'image') node.url = node.url.replace(/^images\//, 'assets/');
      else if (node.type === 'link') {
        const [isInternal, target = page, heading] = /^(?:([\w-]+)\.md)?(?:#(.+))?$/.exec(node.url) ?? [];
        if (isInternal) node.url = heading ? `#${target}.${heading}` : `#${target}`;
      }
    });
}

/** The anchor that GitHub gives a heading, which is what the links in `docs` use. */
function slugOf(heading: Heading): string {
  return textOf(heading)
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');
}

function textOf(node: Nodes): string {
  if ('value' in node) return node.value;
  return 'children' in node ? node.children.map(textOf).join('') : '';
}
