import { asArray, asObject, asString, type Json, type JsonObject } from '@shared/json';
import { bufferSource } from '../../archive/byte-source';
import { type Attachments, declaredType } from './attachments';
import {
  type ImportPlan,
  type PlannedCase,
  type PlannedItem,
  type Step,
  stepsItem,
  textItem,
  timeOf,
} from './plan';

const text = (value: Json | undefined): string => asString(value) ?? '';
const objects = (value: Json | undefined): JsonObject[] => asArray(value).map(asObject);
const errorText = ({ stack, message }: JsonObject): string => text(stack ?? message);

export async function readPlaywright(report: JsonObject, attachments: Attachments): Promise<ImportPlan> {
  const cases: PlannedCase[] = [];

  async function evidenceOf(result: JsonObject, prefix: string): Promise<PlannedItem[]> {
    const output = (chunks: Json | undefined): string =>
      objects(chunks)
        .map((chunk) => asString(chunk.text) ?? Buffer.from(text(chunk.buffer), 'base64').toString())
        .join('');
    const items = [
      ...stepsItem(stepsOf(result), `${prefix}Steps`),
      ...textItem(
        `${prefix}Failure`,
        objects(result.errors ?? [result.error ?? null])
          .map(errorText)
          .join('\n\n'),
      ),
      ...textItem(`${prefix}Output`, output(result.stdout)),
      ...textItem(`${prefix}Error output`, output(result.stderr)),
    ];
    for (const { name, contentType, path, body } of objects(result.attachments)) {
      const caption = prefix + text(name);
      if (typeof path === 'string')
        items.push(...(await attachments.item(path, caption, asString(contentType))));
      else
        items.push({
          caption,
          type: declaredType(asString(contentType)),
          content: bufferSource(Buffer.from(text(body), 'base64')),
        });
    }
    return items;
  }

  async function readSuite(suite: JsonObject, parents: string[]): Promise<void> {
    const path = [...parents, text(suite.title)].filter(Boolean);
    for (const spec of objects(suite.specs)) {
      for (const { results, status, projectName } of objects(spec.tests)) {
        const attempts = objects(results);
        const items: PlannedItem[] = [];
        for (const [at, attempt] of attempts.entries())
          items.push(...(await evidenceOf(attempt, attempts.length > 1 ? `Attempt ${at + 1}: ` : '')));
        cases.push({
          title: text(spec.title),
          status:
            status === 'expected' || status === 'flaky' ? 'pass' : status === 'unexpected' ? 'fail' : null,
          executedAt: timeOf(asString(attempts[0]?.startTime)),
          values: [
            ['Suite', path.join(' › ')],
            ['Project', text(projectName)],
            ['Flaky', status === 'flaky' ? 'yes' : ''],
          ],
          items,
        });
      }
    }
    for (const inner of objects(suite.suites)) await readSuite(inner, path);
  }

  await readSuite(report, []);
  const outside = textItem('Error', objects(report.errors).map(errorText).join('\n\n'));
  if (outside.length > 0)
    cases.push({ title: 'Errors outside any test', status: 'fail', values: [], items: outside });
  return { format: 'Playwright JSON report', cases, notes: attachments.notes };
}

function stepsOf(parent: JsonObject): Step[] {
  return objects(parent.steps).map((step) => ({
    title: text(step.title),
    isFailed: step.error !== undefined,
    steps: stepsOf(step),
  }));
}
