import {
  asArray,
  asObject,
  asObjects,
  asString,
  asText,
  entriesOf,
  type Json,
  type JsonObject,
} from '@shared/json';
import { pace } from '../../../archive/pacing';
import type { Importer } from '../importer';
import type { PlannedItem } from '../plan';
import type { Report } from '../report';
import { identityOf, numberOf, outcomeOf, seconds, suitePath, sumOf, timeOf, withMessage } from '../values';

/** The Common Test Report Format. */
export const ctrf: Importer = {
  format: 'CTRF',
  kind: 'results',
  recognises: (_probe, json) => json.get('results').get('tests').isList,

  async read({ json }, report) {
    const summary = json.get('results').get('summary').object();
    for (const part of json.get('results').get('tests').elements()) {
      await addTest(part.object(), summary, report);
      await pace();
    }
    report.checkTotals(report.name, {
      tests: sumOf(summary.tests),
      failed: sumOf(summary.failed),
      skipped: sumOf(summary.skipped),
    });
  },
};

async function addTest(test: JsonObject, summary: JsonObject, report: Report): Promise<void> {
  const items: PlannedItem[] = [];
  for (const attempt of asObjects(test.retryAttempts))
    items.push(...(await evidenceOf(attempt, report, `Attempt ${numberOf(attempt.attempt) ?? '?'}: `)));
  items.push(...(await evidenceOf(test, report)));
  const suites = [test.suite].flat().map(asText);
  // `start` should be in milliseconds, but some tools write seconds. Below, a value under 1e11 (the year 1973
  // in milliseconds) is read as seconds.
  const start = numberOf(test.start ?? summary.start);
  const { status, original } = outcomeOf(test.status);
  const pairs = (value: Json | undefined): string =>
    entriesOf(asObject(value))
      .map(([key, each]) => `${key} = ${asString(each) ?? JSON.stringify(each)}`)
      .join(', ');
  report.add({
    title: asText(test.name),
    status,
    original: original && (asString(test.rawStatus) ?? original),
    executedAt: timeOf(start !== null && start < 1e11 ? 1000 * start : start),
    identity: identityOf(...suites, asText(test.name)),
    values: [
      ['Suite', suitePath(...suites)],
      ['Duration', seconds(numberOf(test.duration), 1000)],
      ['Tags', asArray(test.tags).map(asText).join(', ')],
      ['Labels', pairs(test.labels)],
      ['Parameters', pairs(test.parameters)],
      ['Browser', asText(test.browser)],
      ['Device', asText(test.device)],
      ['Flaky', test.flaky === true ? 'yes' : ''],
    ],
    items,
    steps: asObjects(test.steps).map((step) =>
      report.step({ title: asText(step.name), ...outcomeOf(step.status) }),
    ),
  });
}

async function evidenceOf(attempt: JsonObject, report: Report, prefix = ''): Promise<PlannedItem[]> {
  const lines = (value: Json | undefined): string =>
    asString(value) ??
    asArray(value)
      .map((line) => asText(line).replace(/\n$/, ''))
      .join('\n');
  const { status, message, trace, snippet, stdout, stderr, screenshot } = attempt;
  const items = [
    ...report.text(
      prefix + (outcomeOf(status).status === 'fail' ? 'Failure' : 'Message'),
      withMessage(asText(message), asText(trace)),
    ),
    ...report.text(`${prefix}Code`, asText(snippet)),
    ...report.text(`${prefix}Output`, lines(stdout)),
    ...report.text(`${prefix}Error output`, lines(stderr)),
  ];
  const picture = asText(screenshot).replace(/^data:[^,]*,/, '');
  if (/\.\w{3,4}$/.test(picture))
    items.push(...(await report.attachment(picture, { caption: `${prefix}Screenshot` })));
  else if (picture !== '') items.push(report.content(`${prefix}Screenshot`, Buffer.from(picture, 'base64')));
  for (const { name, contentType, path } of asObjects(attempt.attachments))
    items.push(
      ...(await report.attachment(asText(path), {
        caption: prefix + asText(name),
        type: asString(contentType),
      })),
    );
  return items;
}
