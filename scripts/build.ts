import { chmod, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import react from '@vitejs/plugin-react';
import * as esbuild from 'esbuild';
import * as vite from 'vite';
import { buildHelpers } from './build-helpers';
import { buildViewer } from './build-viewer';
import { noticesFor } from './notices';
import { ROOT } from './run';

type BundledFiles = string[];

/** openpgp loads its helper for Brainpool and secp256k1 keys in a way that a bundler cannot follow. */
const bundleCurveHelper: esbuild.Plugin = {
  name: 'bundle-curve-helper',
  setup(build) {
    build.onLoad({ filter: /[/\\]openpgp\.mjs$/ }, async ({ path }) => ({
      contents: (await readFile(path, 'utf8')).replaceAll(
        "util.nodeRequire('eckey-utils')",
        "require('eckey-utils')",
      ),
    }));
  },
};

const FOR_NODE = {
  absWorkingDir: ROOT,
  bundle: true,
  platform: 'node',
  target: 'node20',
  // jsonc-parser's `main` is a UMD build that a bundler cannot follow.
  mainFields: ['module', 'main'],
  external: ['electron'],
  // The reports carry their style sheets inside them.
  loader: { '.css': 'text' },
  plugins: [bundleCurveHelper],
  logLevel: 'warning',
} satisfies esbuild.BuildOptions;

/** The CLI and the main process, split into chunks so that a command loads only what it uses. */
export async function buildNode(): Promise<BundledFiles> {
  const outdir = join(ROOT, 'dist', 'node');
  await rm(outdir, { recursive: true, force: true });
  const { metafile } = await esbuild.build({
    ...FOR_NODE,
    entryPoints: { cli: 'src-main/cli/main.ts', desktop: 'src-main/desktop/entry.ts' },
    outdir,
    format: 'esm',
    splitting: true,
    metafile: true,
    // Less to parse at each start. Names stay, so that a profile can be read.
    minifyWhitespace: true,
    minifySyntax: true,
    define: { 'process.env.NODE_ENV': '"production"' },
    banner: {
      js: [
        '#!/usr/bin/env node',
        // Bundled CommonJS libraries still call require() for Node's own modules.
        "import { createRequire as createRequireForBundle } from 'node:module';",
        'const require = createRequireForBundle(import.meta.url);',
      ].join('\n'),
    },
  });
  await chmod(join(outdir, 'cli.js'), 0o755);
  // A sandboxed preload script must be a single CommonJS file.
  await esbuild.build({
    ...FOR_NODE,
    entryPoints: ['src-main/desktop/page/preload.ts'],
    outfile: join(outdir, 'preload.cjs'),
    format: 'cjs',
  });
  return Object.keys(metafile.inputs);
}

async function buildRenderer(): Promise<BundledFiles> {
  const built = await vite.build({
    configFile: false,
    root: join(ROOT, 'src-renderer'),
    plugins: [react()],
    resolve: { alias: { '@shared': join(ROOT, 'src-shared') } },
    logLevel: 'warn',
    build: {
      outDir: join(ROOT, 'dist', 'renderer'),
      emptyOutDir: true,
      rolldownOptions: {
        input: ['index.html', 'overlay.html'].map((page) => join(ROOT, 'src-renderer', page)),
      },
      target: 'chrome130',
      modulePreload: { polyfill: false },
    },
  });
  const files = 'output' in built ? built.output : [];
  return files.flatMap((file) => (file.type === 'chunk' ? file.moduleIds : []));
}

export async function build(): Promise<void> {
  const modules = (await Promise.all([buildNode(), buildRenderer(), buildViewer(), buildHelpers()])).flat();
  await writeFile(join(ROOT, 'dist', 'THIRD-PARTY-NOTICES.txt'), await noticesFor(modules));
}
