import { test } from '@playwright/test';
import { exhibit, newPackage, ok } from '../../src-main/testing/cli';
import { fileWith, removeScratch, scratch } from '../../src-main/testing/files';
import { launchBrowser } from '../support/browsers';
import { isAt, plantedScreenshot } from '../support/planted-pages';
import { report } from './measure';

const FIRST_SEED = Number(process.env.EXHIBIT_TEST_SEED ?? 1000);

test.afterEach(removeScratch);

test('numbers in screenshots', async () => {
  process.env.EXHIBIT_HOME = scratch();
  const [path, browser] = [newPackage('Pages'), await launchBrowser('Chromium', scratch())];
  const page = await browser.newPage();
  const shots = [];
  for (let at = 0; at < 48; at++) {
    const [theme, scale] = [at % 2 ? 'dark' : 'light', at % 4 < 2 ? 1 : 2];
    shots.push({
      group: `${theme} ${100 * scale}%`,
      ...(await plantedScreenshot(page, FIRST_SEED + at, theme, scale)),
    });
  }
  await browser.close();
  ok(
    'add',
    path,
    'Pages',
    ...shots.map(({ png }, at) => fileWith(`${at}.png`, png, process.env.EXHIBIT_TEST_SCREENS)),
  );
  const start = performance.now();
  const { findings } = JSON.parse(exhibit('scan', path, '--json').stdout);
  const seconds = (performance.now() - start) / 1000;

  const judged = shots.flatMap(({ group, planted }, at) =>
    planted.map((each, place) => ({
      group,
      name: `${at}.${place}`,
      isFound: findings.some((found) => found.item === at + 1 && isAt(found, each)),
    })),
  );
  const alarms = findings.filter((found) => !shots[found.item - 1].planted.some((each) => isAt(found, each)));
  const share = (some) => `${some.filter(({ isFound }) => isFound).length}/${some.length}`;
  const groups = [...new Set(shots.map(({ group }) => group))].map(
    (group) => `${group} ${share(judged.filter((each) => each.group === group))}`,
  );
  const missed = judged.filter(({ isFound }) => !isFound).map(({ name }) => name);
  report(
    `${shots.length} screenshots`,
    `found ${share(judged)} (${groups.join(', ')}), ${alarms.length} false alarms, ${seconds.toFixed(0)} s; missed ${missed.join(' ')}`,
    missed.length <= 0.1 * judged.length,
  );
});
