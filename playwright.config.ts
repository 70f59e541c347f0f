import { defineConfig } from '@playwright/test';

// A display has one keyboard focus and one clipboard, so each worker takes its own. Every worker reads this file.
const displays = process.env.EXHIBIT_TEST_DISPLAYS?.split(',') ?? [];
const own = displays[Number(process.env.TEST_PARALLEL_INDEX)];
if (own) process.env.DISPLAY = own;

// One rebuilds what the others run. The other's pictures come late while both cores are busy.
const ALONE = ['install.spec.ts', 'step-recorder.spec.ts'];

export default defineConfig({
  workers: Math.max(1, displays.length),
  timeout: 90_000,
  expect: { timeout: 15_000 },
  reporter: 'list',
  retries: process.env.CI ? 1 : 0,
  forbidOnly: Boolean(process.env.CI),
  projects: [
    { name: 'tests', testDir: 'e2e', testMatch: '*.spec.ts', testIgnore: ALONE },
    { name: 'alone', testDir: 'e2e', testMatch: ALONE },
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
