import { defineConfig } from '@playwright/test';
import { POLL_INTERVALS } from './e2e/support/expect';

// A display has one keyboard focus and one clipboard, so each worker uses its own. Every worker loads this file.
const displays = process.env.EXHIBIT_TEST_DISPLAYS?.split(',') ?? [];
const workerDisplay = displays[Number(process.env.TEST_PARALLEL_INDEX)];
if (workerDisplay) process.env.DISPLAY = workerDisplay;

// These check which moment a picture shows, and pictures come too late while another test keeps both cores busy.
const ALONE = ['step-recorder.spec.ts', 'wayland.spec.ts'];
const INSTALLERS = 'install.spec.ts';

// Every other test is run by `npm run test:system` if it has this tag, and by `npm test` if it does not.
const SYSTEM_TAG = /@system/;
const parallelTests = {
  testDir: 'e2e',
  testMatch: '*.spec.ts',
  testIgnore: [...ALONE, INSTALLERS],
  // Tests are handed out singly, so that no worker is idle while another finishes a long file.
  fullyParallel: true,
};

export default defineConfig({
  workers: Math.max(1, displays.length),
  timeout: 90_000,
  expect: { timeout: 15_000, toPass: { intervals: POLL_INTERVALS } },
  reporter: 'list',
  retries: process.env.CI ? 1 : 0,
  forbidOnly: Boolean(process.env.CI),
  projects: [
    { name: 'tests', ...parallelTests, grepInvert: SYSTEM_TAG },
    { name: 'system', ...parallelTests, grep: SYSTEM_TAG },
    { name: 'alone', testDir: 'e2e', testMatch: ALONE },
    { name: 'installers', testDir: 'e2e', testMatch: INSTALLERS },
    {
      name: 'bench',
      testDir: 'e2e/bench',
      testMatch: '*.bench.ts',
      timeout: 900_000,
      expect: { timeout: 120_000 },
    },
    { name: 'assets', testDir: 'e2e/assets', testMatch: '*.make.ts' },
  ].map((project) => ({
    ...project,
    // Playwright empties this folder when a project starts, which would delete an earlier project's failures.
    outputDir: `test-results/${project.name}`,
  })),
});
