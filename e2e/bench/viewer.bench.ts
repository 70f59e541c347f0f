import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { test } from '@playwright/test';
import { ok } from '../../src-main/testing/cli';
import { removeScratch, scratch } from '../../src-main/testing/files';
import { BROWSERS, launchBrowser, ViewerPage } from '../support/browsers';
import { report } from './measure';
import { generated } from './packages';

test.afterEach(removeScratch);

/** Of the largest process that descends from the browser's first. */
function largestMebibytes(root) {
  const rows = execFileSync('ps', ['-eo', 'pid=,ppid=,rss='], { encoding: 'utf8' })
    .trim()
    .split('\n')
    .map((row) => row.trim().split(/\s+/).map(Number));
  const below = (pid) =>
    rows.filter(([, parent]) => parent === pid).flatMap((row) => [row, ...below(row[0])]);
  return Math.round(Math.max(...below(root).map(([, , rss]) => rss)) / 1024);
}

test('the viewer', async () => {
  const [path, page] = [generated(200, 5), join(scratch(), 'viewer.html')];
  ok('viewer', '--out', page);
  for (const name of BROWSERS) {
    const browser = await launchBrowser(name, scratch());
    const viewer = await ViewerPage.open(browser, page);
    const memory = () => largestMebibytes(browser.process().pid);
    const samples = [memory()];
    const start = performance.now();
    const verifying = viewer.choose(path);
    await viewer.page.waitForSelector('.case-row');
    const listed = (performance.now() - start) / 1000;
    const timer = setInterval(() => samples.push(memory()), 500);
    await verifying;
    const verified = (performance.now() - start) / 1000;
    clearInterval(timer);
    await viewer.shows(/Intact/, '.verdict');
    report(
      `${name}: 500 MiB`,
      `list ${listed.toFixed(2)} s, verdict ${verified.toFixed(1)} s, ${samples[0]} → ${Math.max(...samples)} MiB`,
      listed < 2,
    );
    await browser.close();
  }
});
