import { asObject, asText, type Json, type JsonObject, setIn } from '@shared/json';
import type { Step } from '@shared/package/steps';
import { type CaseContent, evidenceOf } from '../../formats/evp/model/document';
import { kindOf } from '../../formats/evp/model/evidence-kind';
import { stepOf } from '../../formats/evp/model/steps';
import { without } from './three-way';

/** One element of a case's `evidence` array (a step or an evidence item), and its index in that array. */
export interface Part {
  index: number;
  element: Json;
}

export interface StepPart extends Part {
  step: Step;
  items: ItemPart[];
}

export interface ItemPart extends Part {
  /** The step that the item belongs to, or null if it belongs to the case itself. */
  parent: StepPart | null;
  /** The item's index among its parent's items. */
  position: number;
}

export interface CaseParts {
  steps: StepPart[];
  /** All evidence items of the case, including those that belong to a step. */
  items: ItemPart[];
  /** The items that belong to the case itself and not to a step. They are stored before the first step. */
  ownItems: ItemPart[];
}

export function partsOf(content: CaseContent): CaseParts {
  const parts: CaseParts = { steps: [], items: [], ownItems: [] };
  for (const [index, element] of evidenceOf(content).entries()) {
    const step = stepOf(element);
    if (step) {
      parts.steps.push({ index, element, step, items: [] });
      continue;
    }
    const parent = parts.steps.at(-1) ?? null;
    const siblings = parent?.items ?? parts.ownItems;
    const item = { index, element, parent, position: siblings.length };
    siblings.push(item);
    parts.items.push(item);
  }
  return parts;
}

export function wordingOf({ step }: StepPart): string {
  return JSON.stringify([step.action, step.data, step.expected]);
}

/**
 * Returns a step's JSON without its text and result, which are stored in both `value` and `x_exhibit.step`.
 * What remains is its caption and any unknown properties.
 */
export function otherStepMembers({ element }: StepPart): JsonObject {
  const rest = without(asObject(element), 'value');
  return { ...rest, x_exhibit: without(asObject(rest.x_exhibit), 'step') };
}

/**
 * Returns an evidence item's stored `value`, which holds either its inline content or its media file's
 * checksum.
 */
export function contentOf(element: Json): string {
  return asText(asObject(element).value);
}

/** Checks for any image type, because redacting a picture can change its exact media type. */
export function isPicture(element: Json): boolean {
  return /^image\b/i.test(kindOf(element));
}

export function valuesOf({ json }: CaseContent): JsonObject {
  return asObject(asObject(json.metadata).custom);
}

/**
 * Returns the parts of a case file that have no special merge rule: its title and any unknown JSON
 * properties.
 */
export function otherCaseMembers({ json }: CaseContent): { file: JsonObject; metadata: JsonObject } {
  const metadata = without(asObject(json.metadata), 'passed', 'execution_datetime', 'custom');
  const extension = without(asObject(metadata.x_exhibit), 'blocked', 'executed_by', 'stand_in_time');
  const isEmpty = Object.keys(extension).every((key) => key === 'version');
  return {
    file: without(json, '$schema', 'metadata', 'evidence'),
    metadata: setIn(metadata, ['x_exhibit'], isEmpty ? undefined : extension),
  };
}
