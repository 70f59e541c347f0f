import { join } from 'node:path';
import { defineConfig } from 'vitest/config';
import { groupTests } from './scripts/test-groups.ts';
import { IS_LONG_RUN } from './src-main/testing/long-run.ts';

const groups = groupTests(import.meta.dirname);
const helpers = (...names) => names.map((name) => `src-main/testing/${name}.ts`);
const project = (name, options) => ({ extends: true, test: { name, include: groups[name], ...options } });

export default defineConfig({
  resolve: { alias: { '@shared': join(import.meta.dirname, 'src-shared') } },
  cacheDir: '.cache/vitest',
  test: {
    maxWorkers: '100%',
    testTimeout: IS_LONG_RUN ? 0 : 120_000,
    hookTimeout: 120_000,
    projects: [
      // Sharing a process saves loading the same modules for each file. A test must undo any global change.
      project('unit', { css: true, isolate: false, setupFiles: helpers('setup', 'setup-quick') }),
      // Style sheets are not loaded here, because jsdom cannot parse nested CSS.
      project('component', {
        environment: 'jsdom',
        setupFiles: helpers('setup', 'setup-quick', 'setup-components'),
      }),
      ...['integration', 'system'].map((name) =>
        project(name, {
          css: true,
          isolate: false,
          globalSetup: helpers('build-first'),
          setupFiles: helpers('setup'),
        }),
      ),
    ],
  },
});
