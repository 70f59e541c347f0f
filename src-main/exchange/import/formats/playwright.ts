import { asArray, asObject, asObjects, asString, asText, type Json, type JsonObject } from '@shared/json';
import { pace } from '../../../archive/pacing';
import type { Importer } from '../importer';
import type { JsonPart } from '../json-part';
import type { PlannedItem } from '../plan';
import type { Report, ReportedStep } from '../report';
import { identityOf, keywordOf, type Outcome, outcomeOf, sumOf, timeOf, withMessage } from '../values';

const errorText = ({ stack, message, value }: JsonObject): string =>
  withMessage(asText(message ?? value), asText(stack));

export const playwright: Importer = {
  format: 'Playwright JSON report',
  kind: 'results',
  recognises: (_probe, json) => json.get('suites').isList,

  async read({ json }, report) {
    const bases = asObjects(json.get('config').get('projects').value()).flatMap(
      ({ outputDir }) => asString(outputDir) ?? [],
    );
    async function readSuite(suite: JsonPart, parents: string[]): Promise<void> {
      const path = [...parents, asText(suite.get('title').value())].filter(Boolean);
      for (const part of suite.get('specs').elements()) {
        const spec = part.object();
        for (const test of asObjects(spec.tests)) await addTest(test, spec, path, bases, report);
        await pace();
      }
      for (const inner of suite.get('suites').elements()) await readSuite(inner, path);
    }
    await readSuite(json, []);

    const { expected, unexpected, flaky, skipped } = json.get('stats').object();
    report.checkTotals(report.name, {
      tests: sumOf(expected, unexpected, flaky, skipped),
      failed: sumOf(unexpected),
      skipped: sumOf(skipped),
    });
    const outside = report.text('Error', asObjects(json.get('errors').value()).map(errorText).join('\n\n'));
    if (outside.length > 0) report.addFailure('Errors outside any test', outside);
  },
};

async function addTest(
  test: JsonObject,
  spec: JsonObject,
  path: string[],
  bases: string[],
  report: Report,
): Promise<void> {
  const attempts = asObjects(test.results);
  const items: PlannedItem[] = [];
  for (const [index, attempt] of attempts.entries()) {
    const prefix = attempts.length > 1 ? `Attempt ${index + 1}: ` : '';
    const earlier = index < attempts.length - 1 ? asObjects(attempt.steps).map(stepOf) : [];
    items.push(
      ...report.outline(earlier, `${prefix}Steps`),
      ...(await evidenceOf(attempt, prefix, bases, report)),
    );
  }

  const annotations = [test, ...attempts].flatMap((each) => asObjects(each.annotations));
  const describe = ({ type, description }: JsonObject): string =>
    [type, description].map(asText).filter(Boolean).join(': ');
  const outcome = outcomeOfTest(test, attempts.at(-1));
  const isExpectedFailure = outcome.status === 'pass' && keywordOf(test.expectedStatus) === 'failed';
  report.add({
    title: asText(spec.title),
    ...outcome,
    executedAt: timeOf(asString(attempts[0]?.startTime)),
    identity: identityOf(...path, asText(spec.title)),
    values: [
      ['Suite', path.join(' › ')],
      ['Project', asText(test.projectName)],
      ['Flaky', keywordOf(test.status) === 'flaky' ? 'yes' : ''],
      ['Expected failure', isExpectedFailure ? 'yes' : ''],
      ['Tags', asArray(spec.tags).map(asText).join(', ')],
      ['Annotations', [...new Set(annotations.map(describe))].join('\n')],
    ],
    items,
    steps: asObjects(attempts.at(-1)?.steps).map((step) =>
      report.step(stepOf(step), asText(asObject(step.error).message)),
    ),
  });
}

/**
 * Returns a test's outcome from its `status` and its `last` attempt. The status alone is not enough: it says
 * only whether the test ended as expected, and it is "skipped" for an interrupted test.
 */
function outcomeOfTest({ status }: JsonObject, last: JsonObject | undefined): Outcome {
  const word = keywordOf(status);
  if (word === 'unexpected') return { status: 'fail' };
  const ended = outcomeOf(last?.status ?? (word === 'skipped' ? word : 'passed'));
  if (word === 'expected' || word === 'flaky') return ended.status === null ? ended : { status: 'pass' };
  return word === 'skipped' || (word === '' && last)
    ? { ...ended, status: ended.status === 'pass' && word ? null : ended.status }
    : outcomeOf(status);
}

async function evidenceOf(
  result: JsonObject,
  prefix: string,
  bases: string[],
  report: Report,
): Promise<PlannedItem[]> {
  const output = (chunks: Json | undefined): string =>
    asObjects(chunks)
      .map((chunk) => asString(chunk.text) ?? Buffer.from(asText(chunk.buffer), 'base64').toString())
      .join('');
  const items = [
    ...report.text(
      `${prefix}Failure`,
      asObjects(result.errors ?? [result.error ?? null])
        .map(errorText)
        .join('\n\n'),
    ),
    ...report.text(`${prefix}Output`, output(result.stdout)),
    ...report.text(`${prefix}Error output`, output(result.stderr)),
  ];
  for (const { name, contentType, path, body } of asObjects(result.attachments)) {
    const [caption, type] = [prefix + asText(name), asString(contentType)];
    if (typeof path === 'string') items.push(...(await report.attachment(path, { caption, type, bases })));
    else items.push(report.content(caption, Buffer.from(asText(body), 'base64'), type));
  }
  return items;
}

function stepOf({ title, error, steps }: JsonObject): ReportedStep {
  return {
    title: asText(title),
    status: error === undefined ? 'pass' : 'fail',
    steps: asObjects(steps).map(stepOf),
  };
}
