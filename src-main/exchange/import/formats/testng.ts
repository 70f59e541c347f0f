import type { Importer } from '../importer';
import type { PlannedItem } from '../plan';
import type { Report } from '../report';
import { identityOf, outcomeOf, seconds, suitePath, sumOf, timeOf, withMessage } from '../values';
import { elementsAt, allText, ancestors, textAt, type XmlElement, streamElements } from '../xml';

export const testng: Importer = {
  format: 'TestNG XML',
  kind: 'results',
  recognises: ({ root }) => root === 'testng-results',

  async read(document, report) {
    /** Holds the evidence of retried attempts until the final attempt is read. */
    const retried = new Map<string, { method: XmlElement; items: PlannedItem[] }>();
    for await (const element of streamElements(document, ({ name }) => name === 'test-method')) {
      const { name = '', status, passed, failed, skipped } = element.attributes;
      if (!element.parent) {
        for (const { method, items } of retried.values()) addMethod(method, 'fail', items, report);
        report.checkTotals(report.name, {
          tests: sumOf(passed, failed, skipped),
          failed: sumOf(failed),
          skipped: sumOf(skipped),
        });
      } else if (element.attributes['is-config'] === 'true') {
        if (outcomeOf(status).status !== 'fail') continue;
        const failure = report.addFailure(name, evidenceOf(element, report), startOf(element));
        failure.identity = identityOf(element.parent.attributes.name, name);
      } else {
        // Java prints some parameters with an address, as in `User@1b6d3586`. The address changes with each
        // attempt, so it is removed from the key.
        const key = JSON.stringify([suiteOf(element), name, parametersOf(element).replace(/@[\da-f]+/g, '')]);
        const earlier = retried.get(key)?.items ?? [];
        retried.delete(key);
        if (element.attributes.retried !== 'true')
          addMethod(
            element,
            status,
            [...earlier, ...evidenceOf(element, report)],
            report,
            earlier.length > 0,
          );
        else
          retried.set(key, {
            method: element,
            items: [...earlier, ...evidenceOf(element, report, 'Earlier attempt: ')],
          });
      }
    }
  },
};

function addMethod(
  method: XmlElement,
  status: string | undefined,
  items: PlannedItem[],
  report: Report,
  wasRetried = false,
): void {
  const { name = '', description = '' } = method.attributes;
  const outcome = outcomeOf(status);
  report.add({
    title: name,
    ...outcome,
    executedAt: startOf(method),
    identity: identityOf(method.parent?.attributes.name, name),
    values: [
      ['Suite', suiteOf(method)],
      ['Duration', seconds(method.attributes['duration-ms'], 1000)],
      ['Parameters', parametersOf(method)],
      ['Description', description],
      ['Flaky', wasRetried && outcome.status === 'pass' ? 'yes' : ''],
    ],
    items,
  });
}

function evidenceOf(method: XmlElement, report: Report, prefix = ''): PlannedItem[] {
  const exception = withMessage(
    textAt(method, 'exception', 'message').trim(),
    textAt(method, 'exception', 'full-stacktrace').trim(),
  );
  const output = elementsAt(method, 'reporter-output', 'line').map((line) => allText(line).trim());
  return [
    ...report.text(
      `${prefix}Exception`,
      exception || (elementsAt(method, 'exception')[0]?.attributes.class ?? ''),
    ),
    ...report.text(`${prefix}Output`, output.join('\n')),
  ];
}

function suiteOf(method: XmlElement): string {
  return suitePath(...ancestors(method, /^(suite|test|class)$/).map(({ attributes }) => attributes.name));
}

function parametersOf(method: XmlElement): string {
  return elementsAt(method, 'params', 'param')
    .map((parameter) => allText(parameter).trim())
    .join(', ');
}

/**
 * Reads the start time. Time zone abbreviations such as IST are ambiguous, so all except UTC and GMT are read
 * as local time.
 */
function startOf({ attributes }: XmlElement): string | undefined {
  return timeOf(attributes['started-at']?.replace(/ (UTC|GMT)$/, 'Z').replace(/ [A-Z]+$/, ''));
}
