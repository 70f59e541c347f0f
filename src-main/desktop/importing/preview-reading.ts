// Reads a source for the import preview, which asks about a plan where the command line would refuse it.
import { codeOf, isCancellation, messageOf } from '@shared/errors';
import { t } from '@shared/language/translate';
import { DEFAULT_CHOICES, type PlanChoices } from '@shared/package/plan-choices';
import { NoTitleColumn } from '../../exchange/import/formats/plans';
import type { ImportOptions, ImportPlan } from '../../exchange/import/plan';
import { readImport } from '../../exchange/import/read';
import { headersOf, recallChoices } from './remembered-choices';

export interface Reading {
  plan: ImportPlan;
  /** Set if the user must choose the order of dates. Until then, the plan's times are a guess. */
  ambiguousDate?: string;
  /** What the plan's choices are remembered under. */
  headers?: string;
  remembered?: PlanChoices;
}

/** Reads a source with the choices that are remembered for its headers, if it is a plan and there are any. */
export async function readAsRemembered(path: string, options: ImportOptions): Promise<Reading> {
  const first = await readWithChoices(path, options, DEFAULT_CHOICES);
  const headers = first.plan.table && headersOf(first.plan.table);
  const stored = headers === undefined ? undefined : await recallChoices(headers);
  if (!stored) return { ...first, headers };
  await first.plan.close();
  try {
    return { ...(await readWithStored(path, options, stored)), headers };
  } catch (error) {
    if (isCancellation(error)) throw error;
    const reading = await readWithChoices(path, options, DEFAULT_CHOICES);
    const cause = messageOf(error);
    reading.plan.notes.unshift(t('Your choices for an earlier plan do not fit this one: {cause}', { cause }));
    return { ...reading, headers };
  }
}

/** The remembered order of dates is used only if this plan's dates do not show their own. */
async function readWithStored(path: string, options: ImportOptions, stored: PlanChoices): Promise<Reading> {
  const { dateOrder, ...remembered } = stored;
  const reading = await readWithChoices(path, options, remembered);
  if (reading.ambiguousDate === undefined || !dateOrder) return { ...reading, remembered };
  await reading.plan.close();
  return { ...(await readWithChoices(path, options, stored)), remembered: stored };
}

export async function readWithChoices(
  path: string,
  options: ImportOptions,
  choices: PlanChoices,
): Promise<Reading> {
  try {
    return { plan: await readImport(path, { ...options, ...choices }) };
  } catch (error) {
    if (error instanceof NoTitleColumn) {
      const close = (): Promise<void> => Promise.resolve();
      return { plan: { format: t('Test plan'), cases: [], table: error.table, notes: [], close } };
    }
    if (codeOf(error) !== 'ambiguous-date') throw error;
    const plan = await readImport(path, { ...options, ...choices, dateOrder: 'dmy' });
    return { plan, ambiguousDate: messageOf(error) };
  }
}
