// A step is a Markdown item that says its fields in words, so that every other tool shows it too.
import { asObject, asString, type Json, type JsonObject, setIn } from '@shared/json';
import { escapeMarkdown } from '@shared/markdown-text';
import { MARKDOWN } from '@shared/media-types';
import { RESULTS } from '@shared/package-view';
import type { Step } from '@shared/steps';
import { extensionOf, withMember } from './case-extension';
import { type CaseContent, evidenceOf } from './document';

/** A step, and the stretch of its case's items that it and its evidence take. */
export interface PlacedStep extends Step {
  id: string;
  start: number;
  end: number;
}

const RESULT_WORDS = { pass: 'Passed', fail: 'Failed', blocked: 'Blocked' };

/** These words are a stored format: a step whose value differs from them is read as an ordinary note. */
function wordsOf({ action, expected, actual, status }: Step): string {
  const parts = { Expected: expected, Actual: actual, Result: status === null ? '' : RESULT_WORDS[status] };
  return [['Step', action], ...Object.entries(parts).filter(([, text]) => text !== '')]
    .map(([label = '', text = '']) => `**${label}:** ${escapeMarkdown(text)}`)
    .join('\n\n');
}

/** Null where it never was a step, or another tool has changed its words. */
export function stepOf(evidence: Json | undefined): Step | null {
  const stored = extensionOf(evidence).step;
  if (stored === undefined) return null;
  const fields = asObject(stored);
  const step = {
    action: asString(fields.action) ?? '',
    expected: asString(fields.expected) ?? '',
    actual: asString(fields.actual) ?? '',
    status: RESULTS.find((result) => result === fields.status) ?? null,
  };
  const { kind, value } = asObject(evidence);
  return (kind === MARKDOWN || kind === 'RichText') && value === `plain:${wordsOf(step)}` ? step : null;
}

export function withStep(evidence: JsonObject, { action, expected, actual, status }: Step): JsonObject {
  const step = { action, expected, actual, status };
  const stored = { ...asObject(extensionOf(evidence).step), ...step };
  return withMember(setIn(evidence, ['value'], `plain:${wordsOf(step)}`), 'step', stored);
}

/** Fields that are no longer shown must not linger, with whatever was deleted from the words. */
export function withoutStep(evidence: JsonObject): JsonObject {
  return withMember(evidence, 'step', undefined);
}

export function stepsOf(content: CaseContent): PlacedStep[] {
  const evidence = evidenceOf(content);
  const steps: PlacedStep[] = [];
  for (const [start, element] of evidence.entries()) {
    const step = stepOf(element);
    if (!step) continue;
    const previous = steps.at(-1);
    if (previous) previous.end = start;
    steps.push({ ...step, id: content.itemIds[start] ?? '', start, end: evidence.length });
  }
  return steps;
}
