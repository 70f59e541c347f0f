// A step is a Markdown item that says its fields in words, so that every other tool shows it too.
import { MARKDOWN } from '@shared/evidence/media-types';
import { asObject, asString, isObject, type Json, type JsonObject, setIn } from '@shared/json';
import { RESULTS } from '@shared/package/package-view';
import type { Step } from '@shared/package/steps';
import { escapeMarkdown } from '@shared/text/markdown-text';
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
  const part = (label: string, text: string): string =>
    text === '' ? '' : `\n\n**${label}:** ${escapeMarkdown(text)}`;
  const result = status === null ? '' : RESULT_WORDS[status];
  return `**Step:** ${escapeMarkdown(action)}${part('Expected', expected)}${part('Actual', actual)}${part('Result', result)}`;
}

/** Stored JSON never changes, so each element is read once. */
const readSteps = new WeakMap<JsonObject, Step | null>();

/** Null where it never was a step, or another tool has changed its words. */
export function stepOf(evidence: Json | undefined): Step | null {
  if (!isObject(evidence) || extensionOf(evidence).step === undefined) return null;
  if (!readSteps.has(evidence)) readSteps.set(evidence, readStep(evidence));
  return readSteps.get(evidence) ?? null;
}

function readStep(evidence: JsonObject): Step | null {
  const fields = asObject(extensionOf(evidence).step);
  const step = {
    action: asString(fields.action) ?? '',
    expected: asString(fields.expected) ?? '',
    actual: asString(fields.actual) ?? '',
    status: RESULTS.find((result) => result === fields.status) ?? null,
  };
  const { kind, value } = evidence;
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
    steps.push({ id: content.itemIds[start] ?? '', start, end: evidence.length, ...step });
  }
  return steps;
}
