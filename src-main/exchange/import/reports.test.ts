import { spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { fileWith, ROOT, scratch } from '../../testing/files';
import { png } from '../../testing/images';
import { imported, like } from '../../testing/imports';
import { readImport } from './read';
import { tool } from '../../testing/tools';

const FIXTURES = join(import.meta.dirname, 'fixtures');

/** Runs a real test runner on one file, and returns the folder that it wrote its reports to. */
function runWith(name, source, command, args, env = {}) {
  const folder = dirname(fileWith(name, source));
  fileWith('shot.png', png(2, 2), folder);
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'));
  spawnSync(command, args, { cwd: folder, env: { PATH: process.env.PATH, HOME: folder, ...env } });
  return folder;
}

test('JUnit XML from pytest', async () => {
  const source = `import pytest\ndef test_pays(): print("total 42 €\\n[[ATTACHMENT|shot.png]]")\ndef test_fails(): assert 1 == 2\ndef test_breaks(absent): pass\n@pytest.mark.skip(reason="later")\ndef test_skips(): pass\n`;
  const folder = runWith(
    'test_a.py',
    source,
    tool('pytest-3'),
    ['--junitxml=report.xml', '-o', 'junit_logging=all'],
    { LANG: 'C.UTF-8' },
  );
  expect(await imported(join(folder, 'report.xml'))).toEqual({
    test_pays: ['pass', like(/total 42 €.*shot\.png.*PNG/s)],
    test_fails: ['fail', like(/assert 1 == 2/)],
    test_breaks: ['fail', like(/'absent' not found/)],
    test_skips: [null, like(/later/)],
    notes: [],
  });
});

test('JUnit XML from Vitest', async () => {
  const source = `describe('shop', () => { test('pays', () => console.log('total 42')); test('fails', () => expect(1).toBe(2)); test.skip('skips', () => {}); });`;
  const folder = runWith('a.test.js', source, 'node', [
    'node_modules/vitest/vitest.mjs',
    'run',
    '--globals',
    '--reporter=junit',
    '--outputFile=report.xml',
  ]);
  expect(await imported(join(folder, 'report.xml'))).toMatchObject({
    'shop > pays': ['pass', like(/total 42/)],
    'shop > fails': ['fail', like(/expected 1 to be 2/)],
    'shop > skips': [null, ''],
  });
});

test('JUnit XML and JSON from Playwright', async () => {
  const source = `const { test, expect } = require('@playwright/test');
    test('pays', ({}, info) => test.step('Press Pay', () => info.attach('screenshot', { path: 'shot.png' })));
    test('fails', () => test.step('Ask', () => expect(1).toBe(2)));
    test.skip('skips', () => {});`;
  const env = { PLAYWRIGHT_JUNIT_OUTPUT_FILE: 'report.xml', PLAYWRIGHT_JSON_OUTPUT_FILE: 'report.json' };
  const folder = runWith(
    'a.spec.js',
    source,
    'node',
    ['node_modules/@playwright/test/cli.js', 'test', '--reporter=junit,json'],
    env,
  );
  const common = {
    pays: ['pass', like(/PNG/)],
    fails: ['fail', like(/Expected: 2/)],
    skips: [null, expect.any(String)],
    notes: [],
  };
  expect(await imported(join(folder, 'report.xml'))).toEqual(common);
  expect(await imported(join(folder, 'report.json'))).toEqual({
    ...common,
    fails: ['fail', like(/Expected: 2.*1\. Ask \[fail\] .*toBe/s)],
  });
});

test('a folder of JUnit XML from Surefire', async () => {
  expect(await imported(join(FIXTURES, 'surefire'))).toEqual({
    adds: ['pass', ''],
    fails: ['fail', like(/expected:<1>/)],
    breaks: ['fail', like(/IllegalState/)],
    skips: [null, like(/later/)],
    notes: [],
  });
});

test('Allure results, with steps, attachments and retries', async () => {
  expect(await imported(join(FIXTURES, 'allure'))).toEqual({
    pays: [
      'pass',
      like(/Open the basket \[pass\] \nInner steps undefined 1\. Press Pay.*screenshot.*PNG.*video.*webm/s),
    ],
    refunds: ['fail', like(/Attempt 1: Steps.*Attempt 2: Failure/s)],
    invoices: [null, expect.any(String)],
    notes: [],
  });
});

test('Cucumber JSON, with tables, hooks and undefined steps', async () => {
  expect(await imported(join(FIXTURES, 'cucumber.json'))).toEqual({
    pays: ['pass', like(/When I add.*tea.*total 42 €.*PNG/s)],
    fails: [
      'fail',
      like(
        /2\. When the bank refuses \[fail\] Error: card declined\nFailure.*3\. Then I see the total \[null\]/s,
      ),
    ],
    'is not written yet': [null, expect.any(String)],
    'breaks afterwards': ['fail', like(/database is locked/)],
    notes: [like(/“undefined”/)],
  });
});

test('CTRF from Jest', async () => {
  expect(await imported(join(FIXTURES, 'ctrf.json'))).toMatchObject({
    'Basket pays': ['pass', ''],
    'Basket fails': ['fail', like(/Expected: 2/)],
    'Basket skips': [null, ''],
  });
});

test('Robot Framework, where a suite’s teardown fails the tests that had passed', async () => {
  expect(await imported(join(FIXTURES, 'robot'))).toEqual({
    Pays: ['pass', like(/total 42 €.*shot\.png.*PNG/s)],
    Fails: ['fail', like(/1\. Should Be Equal {2}1 {2}2 \[fail\] 1 != 2/)],
    Skips: [null, like(/later/)],
    Counts: ['fail', like(/database is locked/)],
    notes: [],
  });
});

test('TestNG writes each test three times, and it is taken once', async () => {
  const { cases } = await readImport(join(FIXTURES, 'testng'));
  expect(cases.map(({ title, status }) => [title, status])).toEqual([
    ['adds', 'pass'],
    ['adds', 'fail'],
    ['skips', null],
    ['cleansUp', 'fail'],
  ]);
});

test('nested suites keep their path, and a suite that broke is a failed case', async () => {
  const xml =
    '<testsuites><testsuite name="a"><testsuite name="b"><testcase name="t"/></testsuite></testsuite><testsuite name="c"><error message="no database"/></testsuite></testsuites>';
  expect((await readImport(fileWith('r.xml', xml))).cases).toMatchObject([
    { title: 't', values: expect.arrayContaining([['Suite', 'a › b']]) },
    { title: 'c', status: 'fail' },
  ]);
});

test('attachments come only from the report’s folder or the working folder', async () => {
  const [folder, workingFolder, secret] = [
    scratch(),
    dirname(fileWith('work.txt', 'from work')),
    fileWith('secret', 'SECRET'),
  ];
  symlinkSync(secret, join(folder, 'link'));
  const paths = ['work.txt', secret, `../${secret.split('/').slice(-2).join('/')}`, 'link', 'absent'];
  const report = fileWith(
    'r.xml',
    `<testsuite><testcase name="t"><system-out>${paths.map((path) => `[[ATTACHMENT|${path}]]`).join('\n')}</system-out></testcase></testsuite>`,
    folder,
  );
  expect(await imported(report, { workingFolder })).toEqual({
    t: ['pass', 'undefined work.txt from work'],
    notes: [like(/outside/), like(/outside/), like(/leads outside/), like(/not found/)],
  });
});

test('entities that a report defines are not expanded', async () => {
  const xml =
    '<!DOCTYPE t [<!ENTITY e SYSTEM "file:///etc/passwd">]><testsuite><testcase name="&e;"/></testsuite>';
  await expect(readImport(fileWith('r.xml', xml))).rejects.toThrow('undefined entity');
});

test('HAR requests become HTTP pairs, masked unless the user says otherwise', async () => {
  const request = {
    method: 'POST',
    url: 'https://example.com/?token=s3cret',
    httpVersion: 'h2',
    headers: [{ name: 'cookie', value: 'id=s3cret' }],
    postData: { text: '{"password":"s3cret"}' },
  };
  const response = {
    status: 200,
    statusText: 'OK',
    headers: [],
    content: { text: Buffer.from('{"a":"é"}').toString('base64'), encoding: 'base64' },
  };
  const path = fileWith('a.har', JSON.stringify({ log: { entries: [{ request, response }] } }));
  const masked = JSON.stringify(await imported(path));
  expect(masked).toMatch(
    /POST https:\/\/example.com\/\?token=\[masked\] HTTP\/2.*\\u001eHTTP\/1.1 200 OK.*é/,
  );
  expect(masked).not.toContain('s3cret');
  expect(JSON.stringify(await imported(path, { keepCredentials: true }))).toContain('id=s3cret');
});

test('statuses in capitals and numbers in quotes are understood', async () => {
  const allure = fileWith('A-RESULT.JSON', '{"name":"a","status":" PASSED","start":"1774432800000"}');
  for (const source of [allure, dirname(allure)]) {
    const [{ status, executedAt }] = (await readImport(source)).cases;
    expect([status, Date.parse(executedAt)]).toEqual(['pass', 1774432800000]);
  }
  const har = fileWith(
    'a.har',
    '{"log":{"entries":[{"request":{"method":"GET","url":"/"},"response":{"status":"404"}}]}}',
  );
  expect((await readImport(har)).cases[0].title).toBe('GET / → 404');
});
