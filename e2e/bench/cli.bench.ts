import { execSync } from 'node:child_process';
import { copyFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { test } from '@playwright/test';
import { newPackage, ok } from '../../src-main/testing/cli';
import { fileWith, removeScratch, scratch } from '../../src-main/testing/files';
import { beside, cli, report, shell, timed } from './measure';
import { generated, withScreenshots } from './packages';

test.beforeEach(() => (process.env.EXHIBIT_HOME = scratch()));
test.afterEach(removeScratch);

for (const [size, cases, rounds] of [
  ['usual', 200, 7],
  ['tenfold', 2000, 3],
]) {
  test(`CLI, ${size} size`, () => {
    const [images, out] = [scratch(), scratch()];
    const path = generated(cases, 5, images);
    beside('verify', rounds, () => cli('verify', path), ['openssl', 'dgst', '-sha256', path], 2);
    beside(
      'edit one title',
      rounds,
      (round) => cli('case', 'set', path, `Case ${round}`, '--title', 'Edited'),
      shell(`cp ${path} ${out}/new && sync ${out}/new && mv ${out}/new ${out}/copy`),
      2,
    );
    const adding = () => (execSync(`rm -rf ${out}/*; sync`), cli('add', newPackage('A'), 'A', images));
    beside(
      'add the images',
      Math.min(3, rounds),
      adding,
      shell(`openssl dgst -sha256 ${images}/* && cp -r ${images} ${out}/images && sync -f ${out}`),
      3,
    );
  });
}

test('CLI, real screenshots', () => {
  const path = withScreenshots(3000);
  const name = `verify ${Math.round(statSync(path).size / 2 ** 20)} MiB of screenshots`;
  beside(name, 7, () => cli('verify', path), ['unzip', '-tqq', path], 0.8);
});

test('CLI, small package', () => {
  const path = generated(3, 1);
  beside('show', 21, () => cli('show', path), [process.execPath, '-e', ''], 3);
});

test('CLI, one 5 GB file', () => {
  const [path, big] = [newPackage('A'), join(scratch(), 'big.bin')];
  execSync(`head -c 5000000000 /dev/zero | openssl enc -aes-128-ctr -K 00 -iv 00 > ${big}`, {
    stdio: 'ignore',
  });
  for (const args of [
    ['add', path, 'A', big],
    ['verify', path],
    ['case', 'set', path, 'A', '--title', 'B'],
  ]) {
    const { seconds, mebibytes } = timed(cli(...args));
    report(`5 GB: ${args[0]}`, `${seconds.toFixed(1)} s, ${mebibytes} MiB`, mebibytes < 200);
    rmSync(big, { force: true });
  }
});

test('CLI, a 100 MB report', () => {
  const output = (at) => `line of output ${at} `.repeat(500).slice(0, 10_000);
  const each = (write) => Array.from({ length: 10_000 }, (_, at) => write(at));
  const request = (at) => ({
    request: { method: 'GET', url: `https://a.example/${at}?token=secret-${at}-value` },
    response: { status: 200, content: { text: output(at) } },
  });
  const reports = {
    'JUnit XML': `<testsuite>${each((at) => `<testcase name="t${at}"><system-out>${output(at)}</system-out></testcase>`).join('')}</testsuite>`,
    CTRF: JSON.stringify({ results: { tests: each((at) => ({ name: `t${at}`, stdout: [output(at)] })) } }),
    HAR: JSON.stringify({ log: { entries: each(request) } }),
  };
  for (const [format, text] of Object.entries(reports)) {
    const { seconds, mebibytes } = timed(cli('import', newPackage(), fileWith('report', text)));
    report(`import 100 MB of ${format}`, `${seconds.toFixed(1)} s, ${mebibytes} MiB`, mebibytes < 400);
  }
});

test('CLI, growth', () => {
  process.env.EXHIBIT_PASSPHRASE = '';
  const key = ok('key', 'generate', '--name', 'A', '--email', 'a@example.com');
  const [small, large] = [1000, 10_000].map((cases) => {
    const [path, other, out] = [generated(cases), generated(cases), join(scratch(), 'out')];
    const junit = fileWith(
      'r.xml',
      `<testsuite>${Array.from({ length: cases }, (_, at) => `<testcase name="t${at}"><system-out>output ${at}</system-out></testcase>`).join('')}</testsuite>`,
    );
    copyFileSync(path, `${out}.evp`);
    const exports = ['html', 'xlsx', 'zip', 'epack'].map((format) => [
      `export ${format}`,
      cli('export', path, '--format', format, '--out', `${out}.${format}`),
    ]);
    const commands = {
      import: cli('import', newPackage(), junit),
      ...Object.fromEntries(exports),
      'attest all': cli('attest', `${out}.evp`, '--key', key),
      merge: cli('merge', path, other, '--out', out),
      diff: cli('diff', path, other),
    };
    return Object.entries(commands).map(([name, command]) => ({
      name,
      ...timed(command, name === 'diff' ? [0, 1] : [0]),
    }));
  });
  for (const [at, { name, seconds, mebibytes }] of large.entries()) {
    const growth = seconds / small[at].seconds;
    report(
      `${name}, 1,000 → 10,000 cases`,
      `${small[at].seconds.toFixed(2)} → ${seconds.toFixed(2)} s, ${growth.toFixed(1)}×, ${mebibytes} MiB`,
      growth <= 12,
    );
  }
});
