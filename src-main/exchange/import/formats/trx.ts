import type { Importer } from '../importer';
import type { PlannedCase, PlannedItem } from '../plan';
import type { Report } from '../report';
import { identityOf, outcomeOf, seconds, sumOf, timeOf, withMessage } from '../values';
import { elementsAt, ancestors, textAt, type XmlElement, streamElements } from '../xml';

const RESULT = /TestResult(Aggregation)?$/;
const FIXTURE_FAILURE = /\b(teardown|setup|cleanup|initialize)\b.{0,200}\b(failed|failure)/i;

/**
 * Imports TRX, Visual Studio's result format, which `dotnet test --logger trx` writes for any test framework.
 */
export const trx: Importer = {
  format: 'TRX',
  kind: 'results',
  recognises: ({ root }) => root === 'TestRun',

  async read(document, report) {
    const byTestId = new Map<string | undefined, PlannedCase[]>();
    const definitions = new Map<string | undefined, Pick<PlannedCase, 'identity' | 'values'>>();
    let dataDrivenCount = 0;
    const isUnit = ({ name, parent }: XmlElement): boolean =>
      /^(Results|TestDefinitions|TestEntries)$/.test(parent?.name ?? '') && name !== 'Results';

    for await (const element of streamElements(document, isUnit)) {
      if (element.parent?.name === 'TestDefinitions')
        definitions.set(structuredClone(element.attributes.id), definitionOf(element));
      else if (!element.parent) endRun(element, dataDrivenCount, report);
      else if (RESULT.test(element.name)) {
        const first = report.cases.length;
        dataDrivenCount += await addResult(element, report);
        const { testId } = element.attributes;
        byTestId.set(structuredClone(testId), [
          ...(byTestId.get(testId) ?? []),
          ...report.cases.slice(first),
        ]);
      }
    }
    for (const [testId, cases] of byTestId) {
      const { identity, values = [] } = definitions.get(testId) ?? {};
      for (const each of cases) Object.assign(each, { identity, values: [...values, ...each.values] });
    }
  },
};

/**
 * Adds a result. A data-driven test becomes one case per data row. Returns the number of data-driven tests.
 */
async function addResult(result: XmlElement, report: Report): Promise<number> {
  const { testName = '', outcome, startTime, duration } = result.attributes;
  const rows = elementsAt(result, 'InnerResults').flatMap(({ children }) => children);
  const first = report.cases.length;
  let dataDrivenCount = Number(rows.length > 0);
  for (const row of rows) dataDrivenCount += await addResult(row, report);
  const cases = report.cases.slice(first);

  const items = await evidenceOf(result, report);
  const own = outcomeOf(outcome);
  if (rows.length === 0) {
    const length = duration?.split(':').reduce((sum, part) => 60 * sum + Number(part), 0);
    report.add({
      title: testName,
      ...own,
      executedAt: timeOf(startTime),
      values: [['Duration', seconds(length)]],
      items,
    });
  } else if (own.status === 'fail' && !cases.some(({ status }) => status === 'fail'))
    report.addFailure(testName, items, timeOf(startTime));
  else report.addToSuite(testName, cases, items);
  return dataDrivenCount;
}

async function evidenceOf(result: XmlElement, report: Report): Promise<PlannedItem[]> {
  const [output] = elementsAt(result, 'Output');
  const items = [
    ...report.text(
      'Failure',
      withMessage(textAt(output, 'ErrorInfo', 'Message'), textAt(output, 'ErrorInfo', 'StackTrace')),
    ),
    ...report.text('Output', textAt(output, 'StdOut')),
    ...report.text('Error output', textAt(output, 'StdErr')),
    ...report.text('Trace', `${textAt(output, 'DebugTrace')}\n${textAt(output, 'TextMessages')}`),
  ];
  const [run] = ancestors(result, /^TestRun$/);
  const deployment = elementsAt(run, 'TestSettings', 'Deployment')[0]?.attributes.runDeploymentRoot ?? '.';
  const { relativeResultsDirectory, executionId = '' } = result.attributes;
  for (const {
    attributes: { path = '' },
  } of elementsAt(result, 'ResultFiles', 'ResultFile')) {
    const isAbsolute = /^([a-z]:)?[/\\]/i.test(path);
    items.push(
      ...(await report.attachment(
        isAbsolute ? path : `${deployment}/In/${relativeResultsDirectory ?? executionId}/${path}`,
      )),
    );
  }
  return items;
}

function definitionOf(test: XmlElement): Pick<PlannedCase, 'identity' | 'values'> {
  const { className = '', name = '' } = elementsAt(test, 'TestMethod')[0]?.attributes ?? {};
  const [suite = ''] = className.split(',');
  const categories = elementsAt(test, 'TestCategory', 'TestCategoryItem').map(
    ({ attributes }) => attributes.TestCategory,
  );
  const values: PlannedCase['values'] = [
    ['Suite', suite],
    ['Tags', categories.join(', ')],
    ['Description', textAt(test, 'Description')],
  ];
  return structuredClone({ identity: identityOf(suite, name), values });
}

function endRun(run: XmlElement, dataDrivenCount: number, report: Report): void {
  const [summary] = elementsAt(run, 'ResultSummary');
  const { total, failed, error, timeout, aborted } = elementsAt(summary, 'Counters')[0]?.attributes ?? {};
  const remarks = textAt(summary, 'RunInfos');
  const items = [
    ...report.text('Whole run: Messages', remarks),
    ...report.text('Whole run: Output', textAt(summary, 'Output')),
  ];
  const shown = report.cases.filter(({ status }) => status === 'fail').length;
  const tests = sumOf(total);
  // If the test host crashes, the report may list only passed tests, so the run's own outcome is checked too.
  const errors = elementsAt(summary, 'RunInfos', 'RunInfo').filter(
    ({ attributes }) => attributes.outcome === 'Error',
  );
  const hasFailed = errors.length > 0 || outcomeOf(summary?.attributes.outcome).status === 'fail';
  // Some frameworks repeat each failed test as an error of the run, which is no further failure.
  const isOutsideTests =
    errors.some((each) => FIXTURE_FAILURE.test(textAt(each, 'Text'))) || /run was aborted/i.test(remarks);
  if (hasFailed && (shown === 0 || isOutsideTests))
    report.addFailure(
      'The run as a whole',
      items.length > 0 ? items : report.text('Failure', 'The report says that the run failed.'),
    );
  else if (report.cases.length > 0) report.addToSuite('The run as a whole', report.cases, items);
  // Skip the totals if there are data-driven tests, because only some versions of the test runner count each
  // data row as a test.
  if (dataDrivenCount === 0)
    report.checkTotals(report.name, { tests, failed: sumOf(failed, error, timeout, aborted) });
}
