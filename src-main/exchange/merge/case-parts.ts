import { isDeepStrictEqual } from 'node:util';
import { asObject, type Json, type JsonObject, setIn } from '@shared/json';
import type { Step } from '@shared/package/steps';
import { type CaseContent, evidenceOf } from '../../formats/evp/model/document';
import { stepsOf } from '../../formats/evp/model/steps';

/** A step with its evidence, or the evidence of the case as a whole. */
export interface Block {
  step: (Step & { element: JsonObject }) | null;
  items: readonly Json[];
}

export const isSame: (a: unknown, b: unknown) => boolean = isDeepStrictEqual;

export function blocksOf(content: CaseContent): Block[] {
  const [evidence, steps] = [evidenceOf(content), stepsOf(content)];
  return [
    { step: null, items: evidence.slice(0, steps[0]?.start) },
    ...steps.map(({ id, start, end, ...step }) => ({
      step: { ...step, element: asObject(evidence[start]) },
      items: evidence.slice(start + 1, end),
    })),
  ];
}

export function valuesOf({ json }: CaseContent): JsonObject {
  return asObject(asObject(json.metadata).custom);
}

const OWN_MEMBERS = ['version', 'blocked', 'executed_by', 'stand_in_time'];

/** A case file without the parts that have merging rules of their own: its title, and what Exhibit does not know. */
export function restOf({ json }: CaseContent): JsonObject {
  const { passed, execution_datetime, custom, x_exhibit, ...metadata } = asObject(json.metadata);
  const extension = OWN_MEMBERS.reduce((rest, key) => setIn(rest, [key], undefined), asObject(x_exhibit));
  const { evidence, $schema, ...rest } = json;
  return { ...rest, metadata: { ...metadata, x_exhibit: extension } };
}
