import { SaxesParser } from 'saxes';
import { ExhibitError } from '@shared/errors';
import { assertCount, limitExceeded, LIMITS } from '@shared/limits';
import type { Attachments } from './attachments';
import { type ImportPlan, type PlannedCase, type PlannedItem, textItem, timeOf } from './plan';

interface XmlElement {
  name: string;
  attributes: Record<string, string | undefined>;
  children: XmlElement[];
  text: string;
}

const ATTACHMENT = /\[\[ATTACHMENT\|([^\]|\n]+)[^\]\n]*\]\]/g;
const CAPTIONS = new Map(
  Object.entries({
    failure: 'Failure',
    error: 'Error',
    skipped: 'Skipped',
    'system-out': 'Output',
    'system-err': 'Error output',
    flakyFailure: 'Failure of an earlier attempt',
    flakyError: 'Error of an earlier attempt',
    rerunFailure: 'Failure of a rerun',
    rerunError: 'Error of a rerun',
  }),
);

export async function readJUnit(text: string, name: string, attachments: Attachments): Promise<ImportPlan> {
  const root = parseXml(text, name);
  if (!/^testsuites?$/.test(root.name))
    throw new ExhibitError(
      'usage',
      'unknown-format',
      `${name} is XML, but no JUnit report: it begins with <${root.name}>.`,
    );
  const cases: PlannedCase[] = [];

  async function evidenceOf({ children }: XmlElement, prefix = ''): Promise<PlannedItem[]> {
    const items: PlannedItem[] = [];
    for (const child of children) {
      const caption = CAPTIONS.get(child.name);
      if (!caption) continue;
      const body = allText(child);
      const { message = '' } = child.attributes;
      items.push(
        ...textItem(
          prefix + caption,
          (body.includes(message) ? body : `${message}\n\n${body}`).replace(ATTACHMENT, ''),
        ),
      );
      for (const [, path = ''] of body.matchAll(ATTACHMENT))
        items.push(...(await attachments.item(path.trim())));
    }
    return items;
  }

  async function readSuite(suite: XmlElement, parents: string[], inherited?: string): Promise<void> {
    const path =
      suite.name === 'testsuite' && suite.attributes.name ? [...parents, suite.attributes.name] : parents;
    const executedAt = timeOf(suite.attributes.timestamp) ?? inherited;
    const first = cases.length;
    for (const child of suite.children) {
      if (/^testsuites?$/.test(child.name)) await readSuite(child, path, executedAt);
      if (child.name === 'testcase')
        cases.push({ ...describe(child, path), executedAt, items: await evidenceOf(child) });
    }
    // A suite's own output has no case of its own, unless the suite broke before any test ran.
    const own = await evidenceOf(suite, 'Whole suite: ');
    const isBroken = statusOf(suite) === 'fail';
    if (!isBroken && cases[first]) cases[first].items.push(...own);
    else if (isBroken || own.length > 0)
      cases.push({
        title: path.at(-1) ?? name,
        status: isBroken ? 'fail' : null,
        executedAt,
        values: [],
        items: own,
      });
  }

  await readSuite(root, []);
  return { format: 'JUnit XML', cases, notes: attachments.notes };
}

function describe(testCase: XmlElement, suites: string[]): Pick<PlannedCase, 'title' | 'status' | 'values'> {
  const { name = '', classname = '', time = '' } = testCase.attributes;
  const suite = [...new Set([...suites, classname])].filter(Boolean).join(' › ');
  const properties = testCase.children
    .filter((child) => child.name === 'properties')
    .flatMap(({ children }) => children);
  return {
    title: name || classname,
    status: statusOf(testCase),
    values: [
      ['Suite', suite],
      ['Duration', time && `${time} s`],
      ...properties.map(({ attributes, text }): [string, string] => [
        attributes.name ?? 'Property',
        attributes.value ?? text,
      ]),
    ],
  };
}

function statusOf({ children, attributes }: XmlElement): PlannedCase['status'] {
  const has = (name: string): boolean => children.some((child) => child.name === name);
  if (has('failure') || has('error') || /^fail/.test(attributes.status ?? '')) return 'fail';
  return has('skipped') || /^(notrun|disabled|skipped)$/.test(attributes.status ?? '') ? null : 'pass';
}

function allText({ text, children }: XmlElement): string {
  return [text, ...children.map(allText)].join('\n');
}

/** saxes expands no entity that a document defines, and fetches nothing. */
function parseXml(text: string, name: string): XmlElement {
  const top: XmlElement = { name: '', attributes: {}, children: [], text: '' };
  const open = [top];
  const parser = new SaxesParser();
  let elementCount = 0;
  const addText = (piece: string): void => void ((open.at(-1) ?? top).text += piece);
  parser.on('error', ({ message }) => {
    // Runners copy a test's output into the report, control characters and all.
    if (/disallowed character\.|malformed character entity/.test(message)) return;
    throw new ExhibitError('usage', 'malformed-xml', `${name} is not well-formed XML, at line ${message}`);
  });
  parser.on('opentag', (tag) => {
    if (open.length > LIMITS.jsonDepth)
      throw limitExceeded(`The nesting of ${name}`, `${LIMITS.jsonDepth} levels`);
    assertCount(++elementCount, LIMITS.xmlElements, `elements in ${name}`);
    const element = {
      name: tag.name.slice(tag.name.indexOf(':') + 1),
      attributes: tag.attributes,
      children: [],
      text: '',
    };
    open.at(-1)?.children.push(element);
    open.push(element);
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.write(text.trimStart()).close();
  return top.children[0] ?? top;
}
