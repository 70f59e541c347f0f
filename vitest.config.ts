import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { IS_LONG_RUN } from './src-main/testing/long-run.ts';

export default defineConfig({
  resolve: { alias: { '@shared': fileURLToPath(new URL('./src-shared', import.meta.url)) } },
  cacheDir: '.cache/vitest',
  test: {
    include: ['{src-shared,src-main,src-renderer,scripts}/**/*.test.{ts,tsx}'],
    globalSetup: ['src-main/testing/build-cli.ts'],
    setupFiles: ['src-main/testing/setup.ts'],
    css: true,
    maxWorkers: '100%',
    testTimeout: IS_LONG_RUN ? 0 : 120_000,
    hookTimeout: 120_000,
  },
});
