import { t } from '@shared/language/translate';
import type { Importer } from '../importer';
import type { PlannedItem, PlannedStep } from '../plan';
import type { Report, ReportedStep } from '../report';
import { identityOf, keywordOf, type Outcome, outcomeOf, suitePath, sumOf, timeOf } from '../values';
import { elementsAt, allText, ancestors, textAt, type XmlElement, streamElements } from '../xml';

const PICTURE = /<img[^>]* src="([^"]+)"/g;
const ENTITIES = { lt: '<', gt: '>', quot: '"', amp: '&' };

/** Robot Framework's `output.xml`, from version 2 to 7. */
export const robot: Importer = {
  format: 'Robot Framework XML',
  kind: 'results',
  recognises: ({ root }) => root === 'robot',

  async read(document, report) {
    const firstCases = new WeakMap<XmlElement, number>();
    const isUnit = ({ name, parent }: XmlElement): boolean =>
      name === 'test' || (name === 'suite' && parent?.name !== 'statistics');
    for await (const element of streamElements(document, isUnit)) {
      const suites = ancestors(element, /^suite$/);
      for (const suite of suites) if (!firstCases.has(suite)) firstCases.set(suite, report.cases.length);
      if (element.name === 'test') await addTest(element, suites, report);
      else if (element.name === 'suite')
        await endSuite(element, firstCases.get(element) ?? report.cases.length, report);
      else endRun(element, report);
    }
  },
};

async function addTest(test: XmlElement, suites: XmlElement[], report: Report): Promise<void> {
  const { name = '' } = test.attributes;
  const names = suites.map(({ attributes }) => attributes.name);
  const outcome = outcomeOfElement(test);
  const { start, starttime = '' } = elementsAt(test, 'status')[0]?.attributes ?? {};
  const steps: PlannedStep[] = [];
  for (const step of test.children.filter(isStep)) {
    const failures = elementsAt(step, 'msg').filter(({ attributes }) => attributes.level === 'FAIL');
    const failure = plainMessage(textAt(step, 'status')) || failures.map(allText).join('\n');
    steps.push(report.step(stepOf(step), failure, await messagesOf(step, report)));
  }
  const message = plainMessage(textAt(test, 'status'));
  report.add({
    title: name,
    ...outcome,
    executedAt: timeOf(start ?? starttime.replace(/^(\d{4})(\d\d)(\d\d) /, '$1-$2-$3T')),
    identity: identityOf(...names, name),
    values: [
      ['Suite', suitePath(...names)],
      ['Tags', [...elementsAt(test, 'tag'), ...elementsAt(test, 'tags', 'tag')].map(allText).join(', ')],
      ['Flaky', outcome.status === 'pass' && /Old status: *FAIL/.test(message) ? 'yes' : ''],
    ],
    items: [
      ...report.text('Description', textAt(test, 'doc')),
      ...report.text(outcome.status === 'fail' ? 'Failure' : 'Message', message),
      ...(await messagesOf({ ...test, children: test.children.filter((child) => !isStep(child)) }, report)),
    ],
    steps,
  });
}

/**
 * Finishes a suite whose cases start at index `first` of the report. If the suite's teardown failed, its
 * tests are marked as failed, as in Robot Framework's own report, although the XML file lists them as passed.
 */
async function endSuite(suite: XmlElement, first: number, report: Report): Promise<void> {
  const { name = report.name } = suite.attributes;
  const cases = report.cases.slice(first);
  const teardown = elementsAt(suite, 'kw').find(
    ({ attributes }) => keywordOf(attributes.type) === 'teardown',
  );
  if (teardown && outcomeOfElement(teardown).status === 'fail') {
    const teardownFailure = report.text(
      'Failure of the suite’s teardown',
      textAt(teardown, 'status') || `The teardown of ${name} failed.`,
    );
    for (const each of cases)
      Object.assign(each, { status: each.status && 'fail', items: [...each.items, ...teardownFailure] });
  }
  const own = await messagesOf(suite, report, 'Whole suite: ');
  if (outcomeOfElement(suite).status === 'fail' && !cases.some(({ status }) => status === 'fail'))
    report.addFailure(name, [...report.text('Failure', textAt(suite, 'status')), ...own]);
  else report.addToSuite(name, cases, own);
}

function endRun(run: XmlElement, report: Report): void {
  const { pass, fail, skip } = elementsAt(run, 'statistics', 'total', 'stat').at(-1)?.attributes ?? {};
  report.checkTotals(report.name, {
    tests: sumOf(pass, fail, skip),
    failed: sumOf(fail),
    skipped: sumOf(skip),
  });
  const errors = elementsAt(run, 'errors', 'msg').filter(({ attributes }) => attributes.level === 'ERROR');
  if (errors.length > 0)
    report.notes.push(
      t('{name} reports errors outside its tests. They are with its first case.', { name: report.name }),
    );
  report.addToSuite(
    report.name,
    report.cases,
    report.text('Whole run: Errors and warnings', textAt(run, 'errors')),
  );
}

/** Robot Framework marks a message that is HTML, such as the one that merging reruns writes. */
function plainMessage(message: string): string {
  if (!message.startsWith('*HTML*')) return message;
  return message
    .slice('*HTML*'.length)
    .replace(/(<[bh]r\s*\/?>)+/gi, '\n')
    .replace(/<[^<>]*>/g, '')
    .replace(/&(lt|gt|quot|amp);/g, (_entity, name: keyof typeof ENTITIES) => ENTITIES[name])
    .trim();
}

function outcomeOfElement(element: XmlElement): Outcome {
  return outcomeOf(elementsAt(element, 'status').at(-1)?.attributes.status);
}

/** A step is any element with its own status: a keyword, a loop or a branch. */
function isStep(element: XmlElement): boolean {
  return elementsAt(element, 'status').length > 0;
}

function stepOf(step: XmlElement): ReportedStep {
  const { name, type = step.name, condition } = step.attributes;
  const values = [...elementsAt(step, 'arg'), ...elementsAt(step, 'arguments', 'arg')].map(allText);
  return {
    title: [name ?? type.toUpperCase(), condition, ...values].filter(Boolean).join('  '),
    ...outcomeOfElement(step),
    steps: step.children.filter(isStep).map(stepOf),
  };
}

async function messagesOf(element: XmlElement, report: Report, prefix = ''): Promise<PlannedItem[]> {
  const within = ({ children }: XmlElement): XmlElement[] =>
    children.flatMap((child) => (child.name === 'msg' ? child : within(child)));
  const lines: string[] = [];
  const pictures: PlannedItem[] = [];
  for (const { attributes, text } of within(element)) {
    const sources = /^(yes|true)$/.test(attributes.html ?? '')
      ? [...text.matchAll(PICTURE)].map(([, source = '']) => source)
      : [];
    if (sources.length === 0) lines.push(`${attributes.level ?? 'INFO'}  ${text}`);
    for (const source of sources) {
      const [, type, base64] = /^data:([^;,]*);base64,(.*)/s.exec(source) ?? [];
      if (base64 === undefined) pictures.push(...(await report.attachment(source.replaceAll('%20', ' '))));
      else pictures.push(report.content('Screenshot', Buffer.from(base64, 'base64'), type));
    }
  }
  return [...report.text(`${prefix}Log`, lines.join('\n')), ...pictures];
}
