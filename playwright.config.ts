import { defineConfig } from '@playwright/test';

export default defineConfig({
  // The tests share one X display, with its keyboard focus and its clipboard.
  workers: 1,
  timeout: 90_000,
  expect: { timeout: 15_000 },
  reporter: 'list',
  retries: process.env.CI ? 1 : 0,
  forbidOnly: Boolean(process.env.CI),
  projects: [
    { name: 'tests', testDir: 'e2e', testMatch: '*.spec.ts' },
    {
      name: 'bench',
      testDir: 'e2e/bench',
      testMatch: '*.bench.ts',
      timeout: 900_000,
      expect: { timeout: 120_000 },
    },
    { name: 'assets', testDir: 'e2e/assets', testMatch: '*.make.ts' },
  ],
});
