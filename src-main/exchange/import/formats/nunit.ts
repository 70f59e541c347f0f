import type { Importer } from '../importer';
import type { PlannedItem } from '../plan';
import type { Report } from '../report';
import {
  identityOf,
  keywordOf,
  type Outcome,
  outcomeOf,
  seconds,
  sumOf,
  timeOf,
  withMessage,
} from '../values';
import { elementsAt, ancestors, textAt, type XmlElement, streamElements } from '../xml';

const SUITE = /^test-(suite|run|results)$/;

/** NUnit's XML report. The root element is `test-results` in NUnit 2, and `test-run` in NUnit 3. */
export const nunit: Importer = {
  format: 'NUnit XML',
  kind: 'results',
  recognises: ({ root }) => SUITE.test(root),

  async read(document, report) {
    const firstCases = new WeakMap<XmlElement, number>();
    for await (const element of streamElements(document, ({ name }) => /^test-(case|suite)$/.test(name))) {
      const suites = ancestors(element, SUITE);
      for (const suite of suites) if (!firstCases.has(suite)) firstCases.set(suite, report.cases.length);
      if (element.name === 'test-case') await addCase(element, suites, report);
      else await endSuite(element, suites, firstCases.get(element) ?? report.cases.length, report);
    }
  },
};

async function addCase(test: XmlElement, suites: XmlElement[], report: Report): Promise<void> {
  const { name = '', fullname = name, classname, duration, time, description = '' } = test.attributes;
  const fixture = suites.findLast(
    ({ attributes }) => !/Parameterized|Theory/.test(attributes.type ?? ''),
  )?.attributes;
  const { date, time: clock } = suites[0]?.attributes ?? {};
  const properties = elementsAt(test, 'properties', 'property').filter(
    ({ attributes }) => !attributes.name?.startsWith('_'),
  );
  report.add({
    title: name,
    ...outcomeOfElement(test),
    executedAt: timeOf(test.attributes['start-time'] ?? (date && `${date} ${clock ?? ''}`)),
    identity: identityOf(fullname),
    values: [
      ['Suite', classname ?? fixture?.fullname ?? fixture?.name ?? ''],
      ['Duration', seconds(duration ?? time?.replace(',', '.'))],
      ['Description', description],
      [
        'Category',
        elementsAt(test, 'categories', 'category')
          .map(({ attributes }) => attributes.name)
          .join(', '),
      ],
      ...properties.map(({ attributes }): [string, string] => [
        attributes.name ?? 'Property',
        attributes.value ?? '',
      ]),
    ],
    items: await evidenceOf(test, suites, report),
  });
}

async function endSuite(
  suite: XmlElement,
  outer: XmlElement[],
  first: number,
  report: Report,
): Promise<void> {
  const {
    name = report.name,
    fullname = name,
    site = '',
    total,
    failed,
    failures,
    errors,
  } = suite.attributes;
  const cases = report.cases.slice(first);
  // NUnit marks a suite as failed whenever one of its tests fails. So a failed case is added for the suite
  // itself only if none of its tests failed.
  const hasFailed = outcomeOfElement(suite).status === 'fail';
  const failedCases = cases.filter(({ status }) => status === 'fail');
  const evidence = (withFailure: boolean): Promise<PlannedItem[]> =>
    evidenceOf(suite, outer, report, 'Whole suite: ', withFailure);
  if (hasFailed && failedCases.length === 0)
    report.addFailure(fullname, await evidence(true), cases[0]?.executedAt);
  else if (cases.length > 0)
    report.addToSuite(fullname, [...failedCases, ...cases], await evidence(/SetUp|TearDown/.test(site)));
  if (suite.parent) return;
  // NUnit 2 leaves the tests that did not run out of `total`, so their number is added.
  const tests = sumOf(total, suite.attributes['not-run']);
  report.checkTotals(report.name, {
    tests: tests === report.cases.length ? tests : sumOf(total),
    failed: sumOf(failed, failures, errors),
    skipped: sumOf(suite.attributes.skipped),
  });
}

function outcomeOfElement(element: XmlElement): Outcome {
  const { result, label, success, executed } = element.attributes;
  if (outcomeOf(label).status === 'fail') return { status: 'fail' };
  if (result !== undefined && !(outcomeOf(result).status === 'pass' && keywordOf(success) === 'false'))
    return outcomeOf(result);
  // Before version 2.5, NUnit wrote only the `executed` and `success` attributes.
  if (keywordOf(executed) === 'false') return { status: null };
  if (keywordOf(success) === 'false' || elementsAt(element, 'failure').length > 0) return { status: 'fail' };
  return keywordOf(success) === 'true' ? { status: 'pass' } : { status: null, original: success ?? 'none' };
}

async function evidenceOf(
  element: XmlElement,
  suites: XmlElement[],
  report: Report,
  prefix = '',
  withFailure = true,
): Promise<PlannedItem[]> {
  const detailsOf = (part: XmlElement): string =>
    withMessage(textAt(part, 'message'), textAt(part, 'stack-trace'));
  const failure = withFailure ? elementsAt(element, 'failure').map(detailsOf).join('\n\n') : '';
  const assertions = elementsAt(element, 'assertions', 'assertion').filter(
    (each) => !failure.includes(textAt(each, 'message').trim()),
  );
  const items = [
    ...report.text(`${prefix}Failure`, failure),
    ...report.text(`${prefix}Assertions`, assertions.map(detailsOf).join('\n\n')),
    ...report.text(`${prefix}Reason`, textAt(element, 'reason')),
    ...report.text(`${prefix}Output`, textAt(element, 'output')),
  ];
  const settings = suites.flatMap((suite) => elementsAt(suite, 'settings', 'setting'));
  const bases = settings.flatMap(
    ({ attributes }) => (attributes.name === 'WorkDirectory' && attributes.value) || [],
  );
  for (const attachment of elementsAt(element, 'attachments', 'attachment'))
    items.push(
      ...(await report.attachment(textAt(attachment, 'filePath').trim(), {
        caption: textAt(attachment, 'description'),
        bases,
      })),
    );
  return items;
}
