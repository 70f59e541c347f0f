// Doubt never becomes a pass, and nothing is dropped unsaid.
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { exhibit, newPackage, ok, shown } from '../../testing/cli';
import { fileWith, scratch } from '../../testing/files';
import { png } from '../../testing/images';
import { folderWith, imported, like } from '../../testing/imports';
import { makeZip } from '../../testing/zips';
import { readImport } from './read';

const suite = (name, tests, totals = '') => `<testsuite name="${name}" ${totals}>${tests}</testsuite>`;
const PASS = '<testcase name="pays" classname="Shop"/>';
const FAILURE = '<testcase name="refunds" classname="Shop"><failure message="not 2"/></testcase>';
const statuses = async (path, options) => (await readImport(path, options)).cases.map(({ status }) => status);

describe('JUnit XML', () => {
  test.each([
    ['status="failed"', 'fail'],
    ['status="ERROR"', 'fail'],
    ['result="timeout"', 'fail'],
    ['status="notrun"', null],
    ['status="perhaps"', null],
    ['status="run" result="completed"', 'pass'],
  ])('a test with %s has the status %s', async (attributes, status) => {
    const path = fileWith('r.xml', suite('Shop', `<testcase name="t" ${attributes}/>`));
    expect(await statuses(path)).toEqual([status]);
  });

  test('a failure that is only counted becomes a case, and the totals are compared', async () => {
    expect(await imported(fileWith('r.xml', suite('Shop', PASS, 'tests="3" errors="1"')))).toEqual({
      pays: ['pass', ''],
      Shop: ['fail', like(/counts 1 failure/)],
      notes: [like(/counts 3 tests, but holds 1/), like(/counts 1 failure/)],
    });
  });

  test('a flaky attempt is no such failure', async () => {
    const flaky = '<testcase name="pays"><flakyFailure message="once"/></testcase>';
    expect(await statuses(fileWith('r.xml', suite('Shop', flaky, 'tests="1" failures="1"')))).toEqual([
      'pass',
    ]);
  });
});

describe('Allure', () => {
  const result = (uuid, status, start, more) => ({
    uuid,
    historyId: 'h',
    name: 'pays',
    status,
    start,
    ...more,
  });
  const browser = (value, excluded) => ({ parameters: [{ name: 'browser', value, excluded }] });

  test.each([
    [false, ['fail', 'pass']],
    [true, ['pass']],
  ])('runs are told apart by their parameters, unless excluded: %s', async (excluded, expected) => {
    const folder = folderWith({
      'a-result.json': result('a', 'failed', 1, browser('firefox', excluded)),
      'b-result.json': result('b', 'passed', 2, browser('chrome', excluded)),
    });
    expect(await statuses(folder)).toEqual(expected);
  });

  test('a broken fixture is evidence of its test', async () => {
    const broken = { name: 'tidy up', status: 'broken', statusDetails: { message: 'database is locked' } };
    const folder = folderWith({
      'a-result.json': result('a', 'passed', 1),
      'c-container.json': { uuid: 'c', children: ['a'], afters: [broken] },
    });
    expect(await imported(folder)).toEqual({
      pays: ['pass', like(/tidy up.*database is locked/s)],
      notes: [like(/fixtures broke/)],
    });
  });
});

describe('Playwright', () => {
  const report = (test) => ({
    config: { projects: [{ outputDir: 'C:\\ci\\work\\out' }] },
    suites: [{ title: 'a.spec.ts', specs: [{ title: 'pays', tags: ['fees'], tests: [test] }] }],
  });

  test('attachments of another machine are found beside the report', async () => {
    const attachments = [{ name: 'shot', path: 'C:\\ci\\work\\out\\pays\\shot.png' }];
    const folder = folderWith({
      'results.json': report({ status: 'unexpected', results: [{ status: 'failed', attachments }] }),
      'pays/shot.png': png(2, 2),
    });
    expect(await imported(join(folder, 'results.json'))).toEqual({ pays: ['fail', like(/PNG/)], notes: [] });
  });

  test('an expected failure is marked, with its tags and annotations', async () => {
    const annotations = [{ type: 'fail', description: 'known defect' }];
    const expected = {
      status: 'expected',
      expectedStatus: 'failed',
      annotations,
      results: [{ status: 'failed' }],
    };
    const { cases } = await readImport(fileWith('r.json', JSON.stringify(report(expected))));
    expect(Object.fromEntries(cases[0].values)).toMatchObject({
      'Expected failure': 'yes',
      Tags: 'fees',
      Annotations: 'fail: known defect',
    });
  });
});

describe('a folder', () => {
  const files = {
    'TEST-a.xml': suite('a', PASS),
    'shard 2/deep/TEST-b.xml': suite('b', FAILURE),
    'failsafe-summary.xml': '<failsafe-summary><failures>1</failures></failsafe-summary>',
    'jest.json': { numFailedTestSuites: 0 },
    'index.html': '<html></html>',
  };

  test.each([
    ['on disk', () => folderWith(files)],
    ['in a ZIP', () => makeZip(files, join(scratch(), 'results.zip'))],
  ])('%s is searched to any depth, and what is not taken is named', async (_where, make) => {
    expect(await imported(make())).toEqual({
      pays: ['pass', ''],
      refunds: ['fail', like(/not 2/)],
      notes: [like(/jest\.json is Jest’s own JSON.*jest-junit/), like(/not imported: index\.html/)],
    });
  });

  test('a failure that only Maven’s summary knows of is a case', async () => {
    expect(await statuses(folderWith({ ...files, 'shard 2/deep/TEST-b.xml': suite('b', '') }))).toEqual([
      'pass',
      'fail',
    ]);
  });

  test('a failure is kept even if another format’s copy of that test passed', async () => {
    const copy = { results: { tests: [{ suite: 'Shop', name: 'pays', status: 'failed' }] } };
    expect(
      (await statuses(folderWith({ 'TEST-a.xml': suite('a', PASS), 'ctrf.json': copy }))).sort(),
    ).toEqual(['fail', 'pass']);
  });

  test('a broken report stops the import, unless the user skips it', () => {
    const [path, folder] = [newPackage(), folderWith({ 'TEST-a.xml': suite('a', PASS), 'TEST-b.xml': '' })];
    expect(exhibit('import', path, folder)).toMatchObject({
      status: 2,
      stderr: like(/TEST-b\.xml is empty.*--skip-unreadable/),
    });
    expect(exhibit('import', path, folder, '--skip-unreadable').stderr).toMatch(/Skipped: TEST-b\.xml/);
    expect(shown(path).cases).toHaveLength(1);
  });
});

test('importing the same results twice is noticed', () => {
  const [path, report] = [newPackage(), fileWith('r.xml', suite('Shop', PASS + FAILURE))];
  ok('import', path, report);
  expect(exhibit('import', path, report).stderr).toMatch(/All 2 cases to import are in the package already/);
});

describe('HAR', () => {
  const read = (...entries) => imported(fileWith('a.har', JSON.stringify({ log: { entries } })));
  const get = (url, more) => ({ request: { method: 'GET', url }, response: { status: 200 }, ...more });

  test('WebSocket messages and network errors are kept', async () => {
    expect(
      await read(
        get('wss://a.example/', { _webSocketMessages: [{ type: 'send', data: 'ping' }] }),
        get('https://a.example/', { response: { status: 0, _error: 'net::ERR_TIMED_OUT' } }),
      ),
    ).toMatchObject({
      'GET wss://a.example/ → 200': [null, like(/→ ping/)],
      'GET https://a.example/ → net::ERR_TIMED_OUT': [null, like(/Network error/)],
    });
  });

  test('a secret that a later request shows is masked in an earlier one’s caption too', async () => {
    const result = await read(
      get('https://a.example/reset/LEAK_4711_abc'),
      get('https://a.example/?access_token=LEAK_4711_abc'),
    );
    expect(JSON.stringify(result)).not.toContain('LEAK');
    expect(result.notes).toEqual([like(/masked in 2 requests.*not every secret can be recognised/)]);
  });
});

test('a skip that only the totals count is noted', async () => {
  const notesOf = async (tests) =>
    (await imported(fileWith('a.xml', suite('Shop', tests, 'tests="1" skipped="1"')))).notes;
  expect(await notesOf(PASS)).toEqual([like(/counts 1 skipped test, but its tests show none/)]);
  expect(await notesOf('<testcase name="pays"><skipped/></testcase>')).toEqual([]);
});

test.each([
  ['Passed', 'The collector stopped', ['pass', 'fail']],
  ['Failed', 'pays [FAIL]', ['fail']],
  ['Failed', 'Class Cleanup method Shop.Close failed', ['fail', 'fail']],
])(
  'an error of a completed TRX run is a failed case, unless a test shows it: %s, %s',
  async (outcome, error, wanted) => {
    const run = `<TestRun><Results><UnitTestResult testName="pays" outcome="${outcome}"/></Results>
    <ResultSummary outcome="Completed"><RunInfos><RunInfo outcome="Error"><Text>${error}</Text></RunInfo></RunInfos></ResultSummary></TestRun>`;
    expect(await statuses(fileWith('run.trx', run))).toEqual(wanted);
  },
);

test('a Robot test that passed on a rerun is flaky, and its message is plain text', async () => {
  const html =
    '*HTML* <span>New status:</span> <span class="pass">PASS</span><br><hr><span>Old status:</span> FAIL<br>1 &lt; 2';
  const path = fileWith(
    'output.xml',
    `<robot><suite><test name="pays"><status status="PASS"><![CDATA[${html}]]></status></test></suite></robot>`,
  );
  expect((await readImport(path)).cases[0].values).toContainEqual(['Flaky', 'yes']);
  expect((await imported(path)).pays[1]).toContain('New status: PASS\nOld status: FAIL\n1 < 2');
});
