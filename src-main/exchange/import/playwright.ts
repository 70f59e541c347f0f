import { asObjects, asString, asText, type Json, type JsonObject } from '@shared/json';
import { bufferSource } from '../../archive/byte-source';
import { type Attachments, declaredType } from './attachments';
import {
  type ImportPlan,
  keywordOf,
  type PlannedCase,
  type PlannedItem,
  type Step,
  stepsItem,
  textItem,
  timeOf,
} from './plan';

const errorText = ({ stack, message }: JsonObject): string => asText(stack ?? message);

export async function readPlaywright(report: JsonObject, attachments: Attachments): Promise<ImportPlan> {
  const cases: PlannedCase[] = [];

  async function evidenceOf(result: JsonObject, prefix: string): Promise<PlannedItem[]> {
    const output = (chunks: Json | undefined): string =>
      asObjects(chunks)
        .map((chunk) => asString(chunk.text) ?? Buffer.from(asText(chunk.buffer), 'base64').toString())
        .join('');
    const items = [
      ...stepsItem(stepsOf(result), `${prefix}Steps`),
      ...textItem(
        `${prefix}Failure`,
        asObjects(result.errors ?? [result.error ?? null])
          .map(errorText)
          .join('\n\n'),
      ),
      ...textItem(`${prefix}Output`, output(result.stdout)),
      ...textItem(`${prefix}Error output`, output(result.stderr)),
    ];
    for (const { name, contentType, path, body } of asObjects(result.attachments)) {
      const caption = prefix + asText(name);
      if (typeof path === 'string')
        items.push(...(await attachments.item(path, caption, asString(contentType))));
      else
        items.push({
          caption,
          type: declaredType(asString(contentType)),
          content: bufferSource(Buffer.from(asText(body), 'base64')),
        });
    }
    return items;
  }

  async function readSuite(suite: JsonObject, parents: string[]): Promise<void> {
    const path = [...parents, asText(suite.title)].filter(Boolean);
    for (const spec of asObjects(suite.specs)) {
      for (const { results, status: outcome, projectName } of asObjects(spec.tests)) {
        const status = keywordOf(outcome);
        const attempts = asObjects(results);
        const items: PlannedItem[] = [];
        for (const [at, attempt] of attempts.entries())
          items.push(...(await evidenceOf(attempt, attempts.length > 1 ? `Attempt ${at + 1}: ` : '')));
        cases.push({
          title: asText(spec.title),
          status:
            status === 'expected' || status === 'flaky' ? 'pass' : status === 'unexpected' ? 'fail' : null,
          executedAt: timeOf(asString(attempts[0]?.startTime)),
          values: [
            ['Suite', path.join(' › ')],
            ['Project', asText(projectName)],
            ['Flaky', status === 'flaky' ? 'yes' : ''],
          ],
          items,
        });
      }
    }
    for (const inner of asObjects(suite.suites)) await readSuite(inner, path);
  }

  await readSuite(report, []);
  const outside = textItem('Error', asObjects(report.errors).map(errorText).join('\n\n'));
  if (outside.length > 0)
    cases.push({ title: 'Errors outside any test', status: 'fail', values: [], items: outside });
  return { format: 'Playwright JSON report', cases, notes: attachments.notes };
}

function stepsOf(parent: JsonObject): Step[] {
  return asObjects(parent.steps).map((step) => ({
    title: asText(step.title),
    isFailed: step.error !== undefined,
    steps: stepsOf(step),
  }));
}
