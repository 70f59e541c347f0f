import type { Importer } from '../importer';
import type { PlannedItem } from '../plan';
import type { Report } from '../report';
import { identityOf, outcomeOf, seconds, sumOf, timeOf, withMessage } from '../values';
import { elementsAt, ancestors, textAt, type XmlElement, streamElements } from '../xml';

export const xunit: Importer = {
  format: 'xUnit.net XML',
  kind: 'results',
  recognises: ({ root, start }) =>
    /^assembl(y|ies)$/.test(root) && /<(collection|class|test|errors)\b|run-date=|<assemblies/.test(start),

  async read(document, report) {
    let first = 0;
    for await (const element of streamElements(
      document,
      ({ name }) => name === 'test' || name === 'assembly',
    )) {
      if (element.name === 'test') addTest(element, report);
      if (element.name !== 'assembly') continue;
      const { name = report.name, total, failed, errors } = element.attributes;
      const title = name.split(/[/\\]/).at(-1) ?? name;
      // These errors belong to no test. An example is a fixture whose clean-up failed.
      for (const error of elementsAt(element, 'errors', 'error'))
        report.addFailure(
          error.attributes.name ?? error.attributes.type ?? title,
          failureOf(error, report),
          startOf(element),
        );
      report.checkTotals(
        title,
        { tests: sumOf(total), failed: sumOf(failed, errors), skipped: sumOf(element.attributes.skipped) },
        report.cases.slice(first),
      );
      first = report.cases.length;
    }
  },
};

function addTest(test: XmlElement, report: Report): void {
  const { name = '', type = '', method, result, time } = test.attributes;
  const failure = failureOf(test, report);
  const attachments = elementsAt(test, 'attachments', 'attachment').map(({ attributes, text }) => {
    const mediaType = attributes['media-type'];
    return report.content(
      attributes.name ?? 'Attachment',
      mediaType ? Buffer.from(text, 'base64') : text,
      mediaType ?? 'text/plain',
    );
  });
  report.add({
    title: name,
    ...outcomeOf(elementsAt(test, 'failure').length > 0 ? 'fail' : result),
    executedAt: timeOf(test.attributes['start-rtf']) ?? startOf(ancestors(test, /^assembly$/)[0]),
    identity: method === undefined ? identityOf(name) : identityOf(type, method),
    values: [
      ['Suite', type],
      ['Duration', seconds(time)],
      ...elementsAt(test, 'traits', 'trait').map(({ attributes }): [string, string] => [
        attributes.name ?? 'Trait',
        attributes.value ?? '',
      ]),
    ],
    items: [
      ...failure,
      ...report.text('Skipped', textAt(test, 'reason')),
      ...report.text('Warnings', textAt(test, 'warnings')),
      ...report.text('Output', textAt(test, 'output')),
      ...attachments,
    ],
  });
}

function failureOf(element: XmlElement, report: Report): PlannedItem[] {
  return report.text(
    'Failure',
    withMessage(textAt(element, 'failure', 'message'), textAt(element, 'failure', 'stack-trace')),
  );
}

function startOf(assembly: XmlElement | undefined): string | undefined {
  const { 'run-date': date, 'run-time': time = '' } = assembly?.attributes ?? {};
  return timeOf(date && `${date} ${time}`);
}
