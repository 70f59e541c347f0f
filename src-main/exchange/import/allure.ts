import { groupBy } from '@shared/group-by';
import { asArray, asObject, asObjects, asString, asText, type Json, type JsonObject } from '@shared/json';
import { MARKDOWN } from '@shared/media-types';
import type { Attachments } from './attachments';
import {
  type ImportPlan,
  keywordOf,
  numberOf,
  type PlannedCase,
  type PlannedItem,
  type Step,
  stepsItem,
  textItem,
  timeOf,
} from './plan';

const isFailure = ({ status }: JsonObject): boolean => ['failed', 'broken'].includes(keywordOf(status));

/** `results` and `containers` are the folder's `*-result.json` and `*-container.json` files. */
export async function readAllure(
  results: JsonObject[],
  containers: JsonObject[],
  attachments: Attachments,
): Promise<ImportPlan> {
  const fixtures = new Map<Json, JsonObject[]>();
  for (const { children, befores, afters } of containers) {
    for (const child of asArray(children))
      fixtures.set(child, [...(fixtures.get(child) ?? []), ...asObjects(befores), ...asObjects(afters)]);
  }
  // Retries of one test share a history id, and the last one counts.
  const inOrder = results.toSorted((a, b) => (numberOf(a.start) ?? 0) - (numberOf(b.start) ?? 0));
  const tests = groupBy(inOrder, (result) => asString(result.historyId) ?? result);

  async function attachedTo(node: JsonObject, prefix: string): Promise<PlannedItem[]> {
    const items: PlannedItem[] = [];
    for (const step of asObjects(node.steps)) items.push(...(await attachedTo(step, prefix)));
    for (const { source, name, type } of asObjects(node.attachments))
      items.push(...(await attachments.item(asText(source), prefix + asText(name), asString(type))));
    return items;
  }

  const cases: PlannedCase[] = [];
  for (const attempts of tests.values()) {
    const last = attempts.at(-1) ?? {};
    const items = textItem('Description', asText(last.description), MARKDOWN);
    for (const [at, attempt] of attempts.entries()) {
      const prefix = attempts.length > 1 ? `Attempt ${at + 1}: ` : '';
      const [message = '', trace = ''] = ['message', 'trace'].map((key) =>
        asText(asObject(attempt.statusDetails)[key]),
      );
      items.push(...stepsItem(stepsOf(attempt), `${prefix}Steps`));
      items.push(
        ...textItem(
          prefix + (isFailure(attempt) ? 'Failure' : 'Details'),
          trace.includes(message) ? trace : `${message}\n\n${trace}`,
        ),
      );
      for (const node of [attempt, ...(fixtures.get(attempt.uuid ?? null) ?? [])])
        items.push(...(await attachedTo(node, prefix)));
    }
    const status = keywordOf(last.status) === 'passed' ? 'pass' : isFailure(last) ? 'fail' : null;
    cases.push({
      title: asText(last.name ?? last.fullName),
      status,
      executedAt: timeOf(numberOf(last.start)),
      values: valuesOf(last),
      items,
    });
  }
  return { format: 'Allure results', cases, notes: attachments.notes };
}

function valuesOf({ labels, parameters }: JsonObject): [string, string][] {
  const label = (name: string): string[] =>
    asObjects(labels)
      .filter((other) => other.name === name)
      .map(({ value }) => asText(value));
  const shown = asObjects(parameters).filter(({ mode }) => mode !== 'hidden' && mode !== 'masked');
  return [
    ['Suite', ['parentSuite', 'suite', 'subSuite'].flatMap(label).filter(Boolean).join(' › ')],
    [
      'Parameters',
      shown
        .filter(({ value }) => asText(value) !== '')
        .map(({ name, value }) => `${asText(name)} = ${asText(value)}`)
        .join(', '),
    ],
  ];
}

function stepsOf(parent: JsonObject): Step[] {
  return asObjects(parent.steps).map((step) => ({
    title: asText(step.name),
    isFailed: isFailure(step),
    steps: stepsOf(step),
  }));
}
