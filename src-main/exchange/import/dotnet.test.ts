import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fileWith } from '../../testing/files';
import { png } from '../../testing/images';
import { folderWith, imported, like } from '../../testing/imports';

const read = (xml) => imported(fileWith('results', xml));

test('TRX, with output, files and rows of data', async () => {
  const folder = folderWith({
    'run/In/e1/HOST/shot.png': png(2, 2),
    'a.trx': `<TestRun xmlns="http://microsoft.com/schemas/VisualStudio/TeamTest/2010">
      <TestSettings><Deployment runDeploymentRoot="run"/></TestSettings>
      <Results>
        <UnitTestResult testName="pays" outcome="Passed" executionId="e1">
          <Output><StdOut>total 42</StdOut></Output><ResultFiles><ResultFile path="HOST\\shot.png"/></ResultFiles>
        </UnitTestResult>
        <UnitTestResult testName="hangs" outcome="Timeout"/>
        <UnitTestResult testName="doubts" outcome="Inconclusive"/>
        <UnitTestResult testName="adds" outcome="Failed"><InnerResults>
          <UnitTestResult testName="adds (1)" outcome="Passed"/>
          <UnitTestResult testName="adds (2)" outcome="Failed"><Output><ErrorInfo><Message>not 2</Message></ErrorInfo></Output></UnitTestResult>
        </InnerResults></UnitTestResult>
      </Results></TestRun>`,
  });
  expect(await imported(join(folder, 'a.trx'))).toEqual({
    pays: ['pass', like(/total 42.*shot\.png.*PNG/s)],
    hangs: ['fail', ''],
    doubts: [null, ''],
    'adds (1)': ['pass', ''],
    'adds (2)': ['fail', like(/not 2/)],
    notes: [like(/Inconclusive/)],
  });
});

test('a TRX run whose host crashed after its last pass is a failure', async () => {
  expect(
    await read(`<TestRun><Results><UnitTestResult testName="pays" outcome="Passed"/></Results>
      <ResultSummary outcome="Failed"><RunInfos><RunInfo><Text>Test host crashed</Text></RunInfo></RunInfos></ResultSummary></TestRun>`),
  ).toMatchObject({ pays: ['pass', ''], 'The run as a whole': ['fail', like(/host crashed/)] });
});

test('NUnit 3, where a fixture’s teardown fails after its tests passed', async () => {
  expect(
    await read(`<test-run total="3" failed="1" result="Failed">
      <test-suite fullname="Shop" result="Failed" site="Child">
        <test-case name="fails" result="Failed"><failure><message>not 2</message></failure><output>total 42</output></test-case>
        <test-case name="skips" result="Skipped" label="Ignored"><reason><message>later</message></reason></test-case>
      </test-suite>
      <test-suite fullname="Stock" result="Failed" site="TearDown">
        <failure><message>database is locked</message></failure><test-case name="counts" result="Passed"/>
      </test-suite></test-run>`),
  ).toEqual({
    fails: ['fail', like(/not 2.*total 42/s)],
    skips: [null, like(/later/)],
    counts: ['pass', ''],
    Stock: ['fail', like(/database is locked/)],
    notes: [],
  });
});

test('NUnit 2, whose total leaves out what did not run', async () => {
  expect(
    await read(`<test-results total="3" not-run="1" failures="1" errors="1"><test-suite name="Shop" success="False"><results>
      <test-case name="pays" executed="True" success="True"/>
      <test-case name="fails" executed="True" success="False"/>
      <test-case name="breaks" executed="True" result="Error"/>
      <test-case name="skips" executed="False"/></results></test-suite></test-results>`),
  ).toEqual({ pays: ['pass', ''], fails: ['fail', ''], breaks: ['fail', ''], skips: [null, ''], notes: [] });
});

test('xUnit.net, with an error outside its tests', async () => {
  expect(
    await read(`<assemblies><assembly name="C:\\Shop.dll" total="3" failed="1" errors="1">
      <errors><error type="fixture-cleanup" name="Database"><failure><message>locked</message></failure></error></errors>
      <collection>
        <test name="pays" result="Pass"><output>total 42</output></test>
        <test name="fails" result="Fail"><failure><message>not 2</message></failure></test>
        <test name="skips" result="Skip"><reason>later</reason></test>
      </collection></assembly></assemblies>`),
  ).toEqual({
    pays: ['pass', like(/total 42/)],
    fails: ['fail', like(/not 2/)],
    skips: [null, like(/later/)],
    Database: ['fail', like(/locked/)],
    notes: [],
  });
});
