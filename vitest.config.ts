import { defineConfig } from 'vitest/config';

export default defineConfig({
  resolve: { alias: { '@shared': new URL('./src-shared', import.meta.url).pathname } },
  cacheDir: '.cache/vitest',
  test: {
    include: ['{src-shared,src-main,src-renderer,scripts}/**/*.test.{ts,tsx}'],
    globalSetup: ['src-main/testing/build-cli.ts'],
    setupFiles: ['src-main/testing/setup.ts'],
    css: true,
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
