// Remembers how the user had a plan read, for the next plan with the same headers.
import { isDeepStrictEqual } from 'node:util';
import type { PlanTable } from '@shared/package/exchange';
import { DEFAULT_CHOICES, type PlanChoices, rememberedPlansSchema } from '@shared/package/plan-choices';
import { sha256 } from '../../archive/byte-source';
import { changeSettings, readSettings } from '../../workspace/settings';

const MAX_PLANS = 50;
/** Choices that take more characters than this as JSON are not remembered. */
const MAX_LENGTH = 8000;

/** Identifies plans with the same headers, in any order. */
export function headersOf({ columns }: PlanTable): string {
  return sha256(JSON.stringify(columns.map(({ name }) => name.toLowerCase()).sort()));
}

export async function recallChoices(headers: string): Promise<PlanChoices | undefined> {
  const { data } = rememberedPlansSchema.safeParse((await readSettings()).planChoices);
  return data?.plans.find((plan) => plan.headers === headers)?.choices;
}

export async function rememberChoices(headers: string, given: PlanChoices): Promise<void> {
  const earlier = await recallChoices(headers);
  // A plan whose dates need no order does not make the earlier answer wrong.
  const { dateOrder = earlier?.dateOrder, ...rest } = given;
  const choices = { ...rest, ...(dateOrder && { dateOrder }) };
  if (!isDeepStrictEqual(choices, DEFAULT_CHOICES) && JSON.stringify(choices).length <= MAX_LENGTH)
    await store(headers, choices);
  else if (earlier) await forgetChoices(headers);
}

export function forgetChoices(headers: string): Promise<void> {
  return store(headers, null);
}

function store(headers: string, choices: PlanChoices | null): Promise<void> {
  return changeSettings(({ planChoices }) => {
    const { data } = rememberedPlansSchema.safeParse(planChoices);
    if (!data) return {};
    const others = data.plans.filter((plan) => plan.headers !== headers);
    const plans = choices ? [{ headers, choices }, ...others] : others;
    return { planChoices: { ...data, plans: plans.slice(0, MAX_PLANS) } };
  });
}
